import re
from datetime import date
from pathlib import Path

import pytest

from rulebooks.counting import count
from rulebooks.errors import RulebookError
from rulebooks.library import Library, library

PAGE = (Path(__file__).parents[2] / "docs" / "time.md").read_text()
FORMAT = (Path(__file__).parents[2] / "docs" / "rulebooks.md").read_text()
HEAD = "id: example\nname: Example Exchange\nextends: nfx\n"


@pytest.fixture
def load(tmp_path):
    def load(text, name="example"):
        (tmp_path / f"{name}.yaml").write_text(text)
        return Library(tmp_path).get(name)

    return load


@pytest.fixture
def example(load):
    return load(FORMAT.split("```yaml\n")[1].split("```")[0])


def due(book, name, start, method=None):
    return count(book, name, date.fromisoformat(start), method=method).iso


def test_the_documented_example_inherits_what_it_does_not_restate(example):
    assert (example.zone, example.procedures) == ("America/Chicago", library().get("nfx").procedures)
    assert example.period("answer").whose == ("party",)
    assert due(example, "appeal", "2025-06-13") == "2025-06-30"


def test_a_period_rolls_forward_without_citing_the_rule_that_it_replaced(example):
    result = count(example, "answer", date(2025, 6, 13))
    assert result.iso == "2025-07-07"
    assert "I §1" not in result.explanation
    assert "stock-market" not in result.explanation


def test_days_for_mail_are_added_before_the_period_rolls(example):
    assert due(example, "answer", "2025-06-14", "mail") == "2025-07-08"
    assert due(example, "answer", "2025-06-11", "mail") == "2025-07-07"


def test_a_short_period_skips_closed_days(example):
    assert due(example, "transcript", "2025-06-13") == "2025-06-23"


def test_a_period_runs_under_the_version_in_force_on_its_trigger_date(example):
    assert due(example, "answer", "2025-12-31") == "2026-01-21"
    assert due(example, "answer", "2026-01-01") == "2026-01-29"


def test_an_amendment_reaches_a_rulebook_that_extends_the_amended_one(example, load):
    child = load("id: child\nname: Child Exchange\nextends: example\n", "child")
    assert (due(child, "answer", "2025-12-31"), due(child, "answer", "2026-01-01")) == ("2026-01-21", "2026-01-29")
    assert child.in_force(date(2026, 1, 1)).name == "Child Exchange"


def test_a_period_counted_backward_only_rolls_earlier(load):
    book = load(HEAD + "counting: {roll: following}\nperiods: {evidence_exchange: {length: 9 days}}")
    assert due(book, "evidence_exchange", "2025-06-16") == "2025-06-06"


def test_a_rulebook_need_not_roll(load):
    assert due(load(HEAD + "counting: {roll: none}"), "payment", "2025-06-13") == "2025-07-13"


def test_listed_days_override_the_holidays(load):
    book = load(HEAD + "calendar: {closed: [2025-06-16], open: [2025-06-19]}")
    assert due(book, "position_report", "2025-06-13") == "2025-06-17"
    assert due(book, "position_report", "2025-06-18") == "2025-06-19"


def test_a_citation_that_looks_like_a_number_stays_as_typed(load):
    assert load(HEAD + "periods: {answer: {cite: 432.10}}").period("answer").cite == "432.10"


@pytest.mark.parametrize(
    ("rest", "told"),
    [
        ("periods:\n  answer:\n    length: 3 moons", "line 6, periods.answer.length: “3 moons” is not a"),
        ("periods:\n  answer:\n    length: 9000 years", "line 6, periods.answer.length: a period can be at most"),
        ("periods:\n  answer:\n    lenght: 3 days", "line 6, periods.answer.lenght: this key is not part"),
        ("periods:\n  novel: {length: 3 days}", "line 5, periods.novel.cite: this key is required"),
        ("periods:\n  answer: {regime: lunar}", "line 5, periods.answer.regime: no regime"),
        ("zone: Chicago", "line 4, zone: “Chicago” is not a time zone. Use a name like America/Chicago"),
        ("calendar: {holidays: Atlantis}", "line 4, calendar.holidays: “Atlantis” is no country"),
        ("calendar:\n  closed:\n    - 2025-06-16\n    - 2025-06-31", "line 7, calendar.closed.1:"),
        ("counting: {roll: sideways}", "line 4, counting.roll:"),
        ("service:\n  pigeon: {adds: 3 days}", "line 5, service.pigeon:"),
        ("service:\n  mail: {adds: 1 month}", "line 5, service.mail.adds: give it in days"),
        ("name: Twice", "line 4, name: this key is given twice"),
        ("includes: [nothing]", "line 4, includes: list parts"),
        ("versions:\n  - from: 2026-01-01\n  - from: 2025-01-01", "line 6, versions.1.from:"),
        ("versions:\n  - from: 2026-01-01\n    zone: Nowhere", "line 6, versions.0.zone:"),
        ("zone: a: b", "line 4: this is not valid YAML"),
    ],
)
def test_a_mistake_is_named_by_line_and_key(load, rest, told):
    with pytest.raises(RulebookError, match=re.escape(f"example.yaml, {told}")):
        load(HEAD + rest)


@pytest.mark.parametrize("parent", ["example", "nothing"])
def test_a_rulebook_cannot_extend_itself_or_nothing(load, parent):
    with pytest.raises(RulebookError, match="line 3, extends"):
        load(HEAD.replace("nfx", parent))


def test_a_broken_file_leaves_the_other_rulebooks_usable(tmp_path):
    (tmp_path / "broken.yaml").write_text("[")
    (tmp_path / "impostor.yaml").write_text("id: nfx\nname: Another")
    assert Library(tmp_path).get("nfx").name == "NASDAQ Futures"


@pytest.mark.parametrize("book", library().ids())
def test_the_page_on_time_lists_every_reading(book):
    rows = [line.split(" | ") for line in PAGE.splitlines() if line.startswith("| `")]
    for key, text in library().get(book).all_readings():
        listed = [row for row in rows if row[0] == f"| `{key}`" and row[-1] == f"{text} |"]
        assert any(row[1] == "all" or book in row[1].split(", ") for row in listed), f"{key}: {text}"
