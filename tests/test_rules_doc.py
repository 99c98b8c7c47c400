"""docs/rules.md claims no rule that the product does not cite, and passes over no section of Chapter VI."""

import re
from collections.abc import Iterator
from pathlib import Path

import pytest
from pydantic import BaseModel

from cases.actions.definition import ACTIONS
from rulebooks.library import library

PAGE = (Path(__file__).parents[1] / "docs" / "rules.md").read_text(encoding="utf-8")
NUMBER = r"\d+(?:\.\d+)?"
TOKEN = re.compile(
    rf"\b(?P<source>[IVX]+|\d+ CFR)(?= §)"
    rf"|(?P<mark>§§?|\bP)(?P<first>{NUMBER})(?:[–-][§P]?(?P<last>{NUMBER}))?"
    # A list of citations ends with its cell or sentence.
    r"|\||\.\s"
)


def _span(first: str, last: str) -> list[str]:
    (part, dot, low), (last_part, _, high) = first.rpartition("."), last.rpartition(".")
    if last_part not in ("", part) or int(high) < int(low):
        return [first, last]
    return [f"{part}{dot}{number}" for number in range(int(low), int(high) + 1)]


def sections(text: str) -> set[str]:
    """Each section that `text` cites, like “VI §4”, “17 CFR §9.11” or “P13.3”, whatever paragraph of it is meant."""
    found, source = set(), ""
    for token in TOKEN.finditer(text):
        if not token["first"]:
            source = token["source"] or ""
            continue
        prefix = "P" if token["mark"] == "P" else f"{source} §".lstrip()
        for number in _span(token["first"], token["last"] or token["first"]):
            # In a chapter, §5.01 is an interpretation of §5.
            found.add(prefix + (number if prefix == "P" or "CFR" in prefix else number.partition(".")[0]))
    return found


def _cites_in(value: object) -> Iterator[str]:
    if isinstance(value, BaseModel):
        value = dict(value)
    if isinstance(value, dict):
        for key, inner in value.items():
            if key == "cites":
                yield from inner.values()
            elif key == "cite":
                yield inner
            else:
                yield from _cites_in(inner)
    elif isinstance(value, tuple):
        for inner in value:
            yield from _cites_in(inner)


@pytest.fixture(scope="module")
def books():
    return [library().get(name) for name in library().ids()]


@pytest.fixture(scope="module")
def cited(books):
    cites = {book.cite(action.cite) for book in books for action in ACTIONS} | set(_cites_in(tuple(books)))
    return {section for cite in cites for section in sections(cite)}


def first_cells(page: str) -> list[str]:
    """Of every table's rows, less its header."""
    tables = re.findall(r"(?:^[ \t]*\|.*\n?)+", page, re.MULTILINE)
    return [row.split("|")[1].strip() for table in tables for row in table.splitlines()[2:]]


def unsupported(page: str, cited: set[str]) -> list[str]:
    found = []
    for cell in first_cells(page):
        claimed = sections(cell)
        found += sorted(claimed - cited) if claimed else [f"no citation in “{cell}”"]
    return found


def unmentioned(page: str) -> list[int]:
    mentioned = sections(page)
    return [number for number in range(1, 27) if f"VI §{number}" not in mentioned]


def test_every_rule_in_a_table_is_cited_by_the_product(cited):
    assert first_cells(PAGE)
    assert unsupported(PAGE, cited) == []


def test_every_section_of_chapter_six_is_mentioned():
    assert unmentioned(PAGE) == []


def test_every_key_that_an_action_cites_is_in_some_rulebook(books):
    assert [action.name for action in ACTIONS if action.cite and not any(b.cite(action.cite) for b in books)] == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("VI §10(a)", {"VI §10"}),
        ("VI §4(b), §11(a)", {"VI §4", "VI §11"}),
        ("VI §16–18", {"VI §16", "VI §17", "VI §18"}),
        ("VI §5(b)4–5", {"VI §5"}),
        ("VI §5.01–.03", {"VI §5"}),
        ("VI §18; III §21", {"VI §18", "III §21"}),
        ("VI §2(d); 17 CFR §38.158(c)", {"VI §2", "17 CFR §38.158"}),
        ("17 CFR §9.11–9.13", {"17 CFR §9.11", "17 CFR §9.12", "17 CFR §9.13"}),
        ("P8–P9, P13.3 ¶1.2", {"P8", "P9", "P13.3"}),
        ("VI §3 | §4", {"VI §3", "§4"}),
    ],
)
def test_citations_are_read_by_section(text, expected):
    assert sections(text) == expected


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("VI §1", ["VI §1"]),
        ("VI §100", ["VI §100"]),
        ("II §10", ["II §10"]),
        ("§10", ["§10"]),
        ("VI §9–11", ["VI §11", "VI §9"]),
        ("VI §10(a), §12", ["VI §12"]),
        ("17 CFR §9.1(b)", ["17 CFR §9.1"]),
        ("P1", ["P1"]),
        ("Sanctions", ["no citation in “Sanctions”"]),
        ("VI §10(b) Sanctions", []),
    ],
)
def test_a_near_miss_is_not_taken_for_a_citation(cell, expected):
    page = f"| Rule | Enforces |\n|---|---|\n| {cell} | VI §99 |\n"
    assert unsupported(page, sections("VI §10(a); 17 CFR §9.11; P13.3")) == expected


def test_an_uncited_row_in_a_later_table_fails(cited):
    assert unsupported(f"{PAGE}\n## More\n\n| Rule |\n|---|\n| VI §99 |\n", cited) == ["VI §99"]


def test_a_section_left_out_fails():
    assert unmentioned("VI §2–20, §22–26; III §21; 17 CFR §1.63") == [1, 21]
