"""Reads which rules a piece of text means: "P3.1", "Rules 6.1 and 7.3", "3.1(a), (b)" or "6.1 to 6.4"."""

import re
import unicodedata
from typing import NamedTuple

Parts = tuple[str, ...]
PARAGRAPH = r"\((?:\d{1,3}|[a-z]{1,2}|[ivx]{3,5})\)"
CITATION = re.compile(
    rf"""
    (?P<number>\d+(?:\.\d+)*)
    (?P<below>(?:[a-z]\b|\s*{PARAGRAPH}|,?\s*(?:¶|para[a-z]*\.?)\s*\d+(?:\.\d+)*)*)
    |(?P<sibling>(?:{PARAGRAPH})+)
    """,
    re.VERBOSE,
)
PART = re.compile(r"para[a-z]*|(\d+|[a-z]+)")
LABEL = r"(?:\b(?:rules?|procedures?|sections?|clauses?|chapters?|nos?|op|[prs])\.?|[§#])\s*"
# What stands between two numbers of one range, and what makes a number with no point in it a rule's.
THROUGH = re.compile(rf"\s*(?:[-–—]|to|through)\s*(?:{LABEL})*")
INTRODUCED = re.compile(rf"{LABEL}$|^\s*(?:[,;&/+]|and|or|\s)*$")


class Citation(NamedTuple):
    """A rule with all its paragraphs, or a run of rules."""

    first: Parts
    last: Parts
    text: str  # As it was typed.

    def covers(self, other: "Citation") -> bool:
        first, last = _ordered(self.first), _ordered(self.last)
        return first <= _ordered(other.first) and _reach(other.last) <= (*last, LAST)

    def touches(self, other: "Citation") -> bool:
        return _ordered(self.first) <= _reach(other.last) and _ordered(other.first) <= _reach(self.last)


LAST = (2, 0, "")  # Sorts after any paragraph.


def _ordered(parts: Parts) -> tuple[tuple[int, int, str], ...]:
    return tuple((0, len(part), part) if part.isdigit() else (1, 0, part) for part in parts)


def _reach(parts: Parts) -> tuple[tuple[int, int, str], ...]:
    return (*_ordered(parts), LAST)


def _parts(text: str) -> Parts:
    return tuple(part.lstrip("0") or "0" for part in PART.findall(text) if part)


def citations(text: str) -> list[Citation]:
    """Words around the numbers are passed over, and so is a number such as that in "3.1 for 30 days"."""
    plain, found, end = unicodedata.normalize("NFKC", text).lower(), list[Citation](), 0
    for match in CITATION.finditer(plain):
        gap, parts, typed = plain[end : match.start()], _parts(match[0]), match[0].strip()
        end, previous = match.end(), found[-1] if found else None
        if match["sibling"]:
            if previous is None or not (INTRODUCED.search(gap) or THROUGH.fullmatch(gap)):
                continue
            parts = (*previous.last[: -len(parts)], *parts) if previous.text.endswith(")") else (*previous.last, *parts)
            typed = typed if THROUGH.fullmatch(gap) else previous.text.partition("(")[0] + typed
        if previous and THROUGH.fullmatch(gap):
            last = (*previous.first[: -len(parts)], *parts) if len(parts) == 1 else parts  # "6.1-4" ends at 6.4.
            if _ordered(last) > _ordered(previous.first):
                found[-1] = Citation(previous.first, last, f"{previous.text} to {typed}")
            elif len(previous.first) == 1:
                whole = (*previous.first, *parts)  # "3-1" can only be 3.1.
                found[-1] = Citation(whole, whole, f"{previous.text}.{typed}")
            else:
                found.append(Citation(parts, parts, typed))
        elif len(parts) > 1 or INTRODUCED.search(gap):
            found.append(Citation(parts, parts, typed))
    return list(dict.fromkeys(found))


def touch(one: str, other: str) -> bool:
    """Whether any rule that one text cites is, holds or is part of any that the other cites."""
    return any(first.touches(second) for first in citations(one) for second in citations(other))
