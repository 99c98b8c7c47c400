"""Finds every fault in a rulebook's joined data, and words it for whoever wrote the file."""

from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError

from rulebooks.document import KeyPath
from rulebooks.procedures import NEEDS
from rulebooks.schema import Rulebook
from rulebooks.wording import listed

Problem = tuple[KeyPath, str]
UNKNOWN = "this key is not part of the format"
KEYS, ONE = "give keys here, each with its value, indented or in { }", "give one piece of text here"
PLAINER = {
    "missing": "this key is required",
    "extra_forbidden": UNKNOWN,
    "dict_type": KEYS,
    "model_type": KEYS,
    "tuple_type": "give a list here, like [one, two]",
    "string_type": f"{ONE}, in quotes if it has brackets or a colon",
    "bool_parsing": "give true or false",
    "string_pattern_mismatch": "use up to 40 lowercase letters, digits and hyphens, starting with a letter",
}


def validated(data: dict[str, Any]) -> tuple[Rulebook | None, list[Problem]]:
    problems = list(_unmet(data))
    try:
        return Rulebook.model_validate(data), problems
    except ValidationError as error:
        return None, [*map(_plainly, error.errors()), *problems]


def _plainly(error: Mapping[str, Any]) -> Problem:
    key = tuple(part for part in error["loc"] if part != "[key]")
    message = PLAINER.get(error["type"], error["msg"].removeprefix("Value error, ").replace("Input should be", "give"))
    if message == UNKNOWN and error["input"] == "":
        message += ". If it belongs to the text before it, put that text in quotes"
    return key, message


def suggestion(name: str, known: Collection[str]) -> str:
    near = get_close_matches(name[:100], sorted(known), 1)
    return f". The nearest is “{near[0]}”" if near else ""


def entries(data: Mapping[str, Any], key: str) -> dict[str, Any]:
    """What is under `key`, in data that may have any shape."""
    return found if isinstance(found := data.get(key), dict) else {}


def _unmet(data: dict[str, Any]) -> Iterator[Problem]:
    """Names that lead nowhere."""
    for section, key, among in (("periods", "regime", "regimes"), ("information", "period", "periods")):
        for name in entries(data, section):
            named = entries(data[section], name).get(key)
            if isinstance(named, str) and named not in entries(data, among):
                yield (section, name, key), f"no {key} has this name"
    kinds = data.get("procedures")
    for index, kind in enumerate(map(str, kinds) if isinstance(kinds, list) else ()):
        if kind not in NEEDS:
            advice = suggestion(kind, NEEDS) or f". Choose from {listed(NEEDS)}"
            yield ("procedures", index), f"there is no procedure “{kind}”{advice}"
        elif lacking := [f"{part}.{name}" for part, name in NEEDS[kind] if name not in entries(data, part)]:
            yield ("procedures", index), f"“{kind}” needs {listed(lacking)}, which this rulebook lacks"
    for kind in sorted(entries(data, "cites_for").keys() - NEEDS.keys()):
        yield ("cites_for", kind), f"there is no procedure “{kind}”{suggestion(kind, NEEDS)}"
