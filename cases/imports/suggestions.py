"""Guesses which of our names another spreadsheet means. A person always confirms the guess."""

from collections.abc import Collection, Mapping
from difflib import SequenceMatcher

from cases.imports.kinds import Column
from cases.imports.table import keyword

CLOSE_ENOUGH = 0.8
FILLERS = frozenset({"a", "an", "the", "of", "to", "was"})


def _stems(name: str) -> str:
    """“Charges issued” and `issue_charges` have the same."""
    words = (word.strip("#.:()") for word in keyword(name[:100]).split("_"))
    return " ".join(sorted(word[:4] for word in words if word and word not in FILLERS))


def _likeness(theirs: str, *ours: str) -> float:
    """Our own name, which comes first, beats any alias."""
    if keyword(theirs) == ours[0]:
        return 2
    return max(SequenceMatcher(None, _stems(theirs), _stems(name)).ratio() for name in ours if name)


def suggest_headers(columns: Collection[Column], headers: Collection[str]) -> dict[str, str]:
    """A header for each column that seems to have one. The best pairs are made first."""
    pairs = [
        (_likeness(header, column.name, *column.aliases.split(", ")), column.name, header)
        for column in columns
        for header in headers
    ]
    chosen: dict[str, str] = {}
    for likeness, column, header in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= CLOSE_ENOUGH and header not in chosen.values():
            chosen.setdefault(column, header)
    return chosen


def suggest_action(theirs: str, titles: Mapping[str, str]) -> str:
    likeness, name = max((_likeness(theirs, name, title), name) for name, title in titles.items())
    return name if likeness >= CLOSE_ENOUGH else ""
