"""Keeps a confidential source's name from being typed where others could read it."""

import re
from collections.abc import Collection, Iterator

from cases.refusals import Refusal


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _texts(inner)


def check_unnamed(protected: Collection[str], value: object) -> None:
    """`value` is text, or holds some at any depth. A name matches in any case, and however its words are joined."""
    for name in protected:
        if words := re.findall(r"[^\W_]+", name):
            pattern = re.compile(r"(?<![^\W_])" + r"[\W_]*".join(words) + r"(?![^\W_])", re.IGNORECASE)
            if any(map(pattern.search, _texts(value))):
                raise Refusal(
                    f"This names a confidential source (“{name}”), and would be read outside the investigation file. "
                    "Take the name out of the text and of any file's name."
                )
