"""Keeps a confidential source's name from being typed where others could read it."""

import re
import unicodedata
from collections.abc import Collection, Iterator

from cases.refusals import Refusal

GAP = r"[\W_]*"
TITLES = "mr|mrs|ms|miss|mx|dr"


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _texts(inner)


def _unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def names(name: str, value: object) -> bool:
    """`value` is text, or holds some at any depth. Case, accents and the way that words are joined do not matter."""
    words = re.findall(r"[^\W_]+", _unaccented(name))
    if not words:
        return False
    forms = [GAP.join(words)]
    if len(words) > 1 and "@" not in name and all(word.isalpha() for word in words):
        # A surname alone could be anyone's, or an ordinary word.
        first, last = words[0], words[-1]
        forms += [first + GAP + last, last + GAP + first, rf"(?:(?:{TITLES})[\W_]+|{first[0]}\.\s*){last}"]
    pattern = re.compile(rf"(?<![^\W_])(?:{'|'.join(forms)})(?![^\W_])", re.IGNORECASE)
    return any(pattern.search(_unaccented(text)) for text in _texts(value))


def check_unnamed(protected: Collection[str], value: object) -> None:
    for name in protected:
        if names(name, value):
            raise Refusal(
                f"This names a confidential source (“{name}”), and would be read outside the investigation file. "
                "Take the name out of the text and of any file's name."
            )
