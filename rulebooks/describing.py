"""A rulebook's settings in plain words."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from rulebooks.counting import Changes
from rulebooks.schema import METHODS, Counting, Period, Rulebook
from rulebooks.wording import listed, words

ROLLS = {
    "following": "It moves on to the next business day",
    "preceding": "It moves back to the preceding business day",
    "none": "It stays there",
}
FORMAL = {
    "always": "Yes",
    "by_agreement": "Not the first paper. Later ones, if the party has agreed",
    "never": "No",
}


class Version(NamedTuple):
    since: date | None
    changes: list[str]
    shown: bool


def versions(book: Rulebook, day: date) -> list[Version]:
    shown = book.in_force(day)
    return [
        Version(None, [], shown is book),
        *(
            Version(since, list(_changes(before, after)), shown is after)
            for before, (since, after) in zip(book.versions(), book.amended, strict=False)
        ),
    ]


def _changes(before: Rulebook, after: Rulebook) -> Iterator[str]:
    for name, period in after.periods.items():
        was = before.periods.get(name)
        if period != was:
            earlier = f" (was {was.length})" if was and was.length != period.length else ""
            yield f"{_title(name, period)}: {period.length}{earlier}, {period.cite}"
    for key in Rulebook.model_fields:
        if key not in ("periods", "amended") and getattr(before, key) != getattr(after, key):
            yield f"{words(key).capitalize()}: amended"


def _title(name: str, period: Period) -> str:
    return period.title or words(name).capitalize()


def _roll(rule: Counting) -> str:
    return ROLLS[rule.roll] + (f" ({rule.cite})." if rule.cite else ".")


def counting(book: Rulebook, year: int, changes: Changes) -> Iterator[tuple[str, str]]:
    calendar = book.calendar.build(changes)
    days = calendar.listed_days(year)
    closed = [f"{day.day} {day:%B} ({why})" for day in days if day.weekday() < 5 and (why := calendar.why_closed(day))]
    yield "Time zone", book.zone
    yield f"Closed in {year}", f"{listed(['Saturdays', 'Sundays', *closed])}."
    if opened := [f"{day.day} {day:%B}" for day in days if not calendar.why_closed(day)]:
        yield "Open after all", f"{listed(opened)}."
    yield "First day", "The day of the trigger is not counted."
    backward = "A period counted backward only ever moves earlier, and a minimum notice never moves."
    yield "If the last day is closed", f"{_roll(book.counting)} {backward if book.counting.roll != 'none' else ''}"
    if short := book.counting.short_period:
        yield "Short periods", f"A period of {short} or less skips closed days."
    for name, regime in book.regimes.items():
        own = f"They use the {regime.calendar.holidays} holidays. If the last day is closed: {_roll(regime.counting)}"
        yield f"{words(name).capitalize()} periods", own


def service(book: Rulebook) -> Iterator[tuple[str, str, str, str, str]]:
    """Each method: when it takes effect, the days that it adds, whether it serves formal papers, and its rule."""
    for method in METHODS:
        rule = book.service_by(method)
        effect = "On hand-over" if method == "personal" else f"On {rule.effect}"
        effect = f"{rule.deemed_after} after sending" if rule.deemed_after else effect
        cite = rule.cite or book.cite("service")
        yield (
            method.capitalize().replace("Email", "E-mail"),
            effect,
            str(rule.adds or "None"),
            FORMAL[rule.formal],
            cite,
        )


def periods(book: Rulebook) -> list[tuple[str, str, Period]]:
    """Each with its title and its span. A timer with no citation is only machinery."""
    return [
        (_title(name, period), period.span[0].upper() + period.span[1:], period)
        for name, period in book.periods.items()
        if period.cite or period.sort != "timer"
    ]
