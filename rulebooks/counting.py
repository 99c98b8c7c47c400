"""Counts a period, and says how. Nothing else in the product counts days."""

from calendar import monthrange
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from rulebooks.calendars import WEEKEND, Calendar, CalendarChanges
from rulebooks.counts import WARNING, Count
from rulebooks.errors import RulebookError
from rulebooks.lengths import Length, Unit
from rulebooks.schema import Counting, Method, Period, Rulebook
from rulebooks.wording import full_date, listed, long_date, long_time, words

Changes = Mapping[date, str | None]
DAY = timedelta(days=1)
INSTANT = timedelta(microseconds=1)
FIRST_YEAR, LAST_YEAR = 1970, 2099  # The holiday lists end with 2100.


def start_of(day: date, zone: ZoneInfo) -> datetime:
    return datetime.combine(day, time.min, zone).astimezone(UTC)


def end_of(day: date, zone: ZoneInfo) -> datetime:
    """The first instant after `day`."""
    return start_of(day + DAY, zone)


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def check_year(day: date) -> None:
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise RulebookError(f"The year {day.year} looks like a typing error. Use one from {FIRST_YEAR} to {LAST_YEAR}.")


@dataclass
class _Walk:
    """A count in progress: the day reached, the closed days stepped over, and the sentences so far."""

    calendar: Calendar
    day: date
    told: list[str] = field(default_factory=list)
    skipped: dict[date, str] = field(default_factory=dict)

    def to_open_day(self, step: timedelta) -> None:
        while reason := self.calendar.why_closed(self.day):
            self.skipped[self.day] = reason
            self.day += step

    def forward(self, length: Length, sign: int = 1) -> None:
        if length.unit is Unit.BUSINESS_DAY:
            for _ in range(length.number):
                self.day += sign * DAY
                self.to_open_day(sign * DAY)
        elif length.unit is Unit.DAY:
            self.day += sign * length.number * DAY
        else:
            self.day = add_months(self.day, sign * length.number * (12 if length.unit is Unit.YEAR else 1))

    def tell_skipped(self) -> None:
        if self.skipped:
            self.told.append(f"Not counted: {listed(map(_closed_day, sorted(self.skipped.items())))}.")


def _closed_day(entry: tuple[date, str]) -> str:
    day, reason = entry
    return f"{day.day} {day:%B} ({reason})"


def count(
    book: Rulebook, name: str, start: date, *, method: Method | None = None, changes: Changes | None = None
) -> Count:
    """The end of period `name`. `start` is a day, or a time; one with no zone is in the rulebook's."""
    check_year(start)
    moment = None
    if isinstance(start, datetime):
        moment = start.astimezone(book.tz) if start.tzinfo else start.replace(tzinfo=book.tz)
        start = moment.date()
    book = book.in_force(start)
    period = book.period(name)
    title = period.title or words(name).capitalize()
    if period.length.unit is Unit.STATED:
        raise RulebookError(
            f"{title} has no length in {book.name} ({period.cite}). Staff state its date in the notice."
        )
    if not period.length.elapsed:
        changes = changes if isinstance(changes, CalendarChanges) else CalendarChanges(changes)
        return _count_days(book, period, title, start, method, changes.of(period.regime))
    if moment is None:
        raise RulebookError(f"{title} is {period.length} ({period.cite}), so give a time too, like {start}T14:30.")
    return _count_elapsed(book, period, title, moment)


def _count_elapsed(book: Rulebook, period: Period, title: str, start: datetime) -> Count:
    span = timedelta(minutes=period.length.number * (60 if period.length.unit is Unit.HOUR else 1))
    end = start.astimezone(UTC) + (-span if period.before else span)
    local = end.astimezone(book.tz)
    told = [
        f"{title}: {period.span} ({period.cite}).",
        f"Counted from {long_time(start)} as elapsed time, whatever daylight saving does.",
        f"The earliest lawful time is {long_time(local)}."
        if period.sort == "notice"
        else f"It ends at {long_time(local)}, and that instant is in time.",
        *([f"Reading: {period.reading}"] if period.reading else []),
    ]
    return Count(start=start.date(), due=local.date(), due_at=local, passes_at=end + INSTANT, steps=tuple(told))


def _count_days(
    book: Rulebook, period: Period, title: str, start: date, method: Method | None, changes: Changes
) -> Count:
    regime = book.regimes[period.regime] if period.regime else book
    walk = _Walk(regime.calendar.build(changes), start)
    length, short = period.length, regime.counting.short_period
    walk.told.append(f"{title}: {period.span} ({period.cite}).")
    readings = [period.reading]
    adds = period.adds.get(method) if method else None
    if method and not period.regime and not period.before:
        rule = book.service_by(method)
        adds = adds or rule.adds
        readings.append(rule.reading)
        if rule.deemed_after and period.sort != "receipt":
            walk.forward(rule.deemed_after)
            walk.told.append(f"Sent by {method} on {long_date(start)}, it takes effect {rule.deemed_after} later.")
    counted_from = walk.day
    walk.told.append(f"It runs from {full_date(walk.day)}" + ("." if length.at else ", which is not counted."))
    if short and length.unit is Unit.DAY and length.number <= short.number:
        length = Length(length.number, Unit.BUSINESS_DAY)
        walk.told.append(f"A period of {short} or less skips closed days.")
    walk.forward(length, -1 if period.before else 1)
    walk.tell_skipped()
    counted_to = walk.day
    if adds and not period.before:
        walk.forward(adds)
        walk.told.append(f"That reaches {long_date(counted_to)}; service by {method} adds {adds}.")
    if period.sort != "notice" and not length.at:
        _roll(walk, regime.counting, backward=period.before)
    if length.unit is Unit.BUSINESS_DAY or walk.skipped or (walk.calendar.unsettled and period.sort != "notice"):
        readings.append(regime.calendar.reading)
    due_at = datetime.combine(walk.day, length.at, book.tz) if length.at else None
    if due_at:
        walk.told.append(f"It ends at {long_time(due_at)}, and that instant is in time.")
    elif period.sort == "notice":
        walk.told.append(f"The earliest lawful date is {full_date(walk.day)}. A minimum notice never rolls.")
    else:
        walk.told.append(f"The last day is {full_date(walk.day)}, until midnight in {book.zone}.")
    if period.sort != "notice" and (closing := walk.calendar.why_unsettled(walk.day)):
        walk.told.append(
            f"{WARNING}“{title}” ends on {long_date(walk.day)}, when government offices are closed ({closing}). "
            "That may or may not be a legal holiday, so the date has not moved. Treat it as the last day."
        )
    return Count(
        start=counted_from,
        due=walk.day,
        due_at=due_at,
        passes_at=due_at.astimezone(UTC) + INSTANT if due_at else end_of(walk.day, book.tz),
        steps=(*walk.told, *(f"Reading: {text}" for text in readings if text)),
        skipped=walk.skipped,
        numbered_to=counted_to if length.unit in (Unit.DAY, Unit.BUSINESS_DAY) else None,
        skips_closed=length.unit is Unit.BUSINESS_DAY,
    )


def _roll(walk: _Walk, counting: Counting, *, backward: bool) -> None:
    reason = walk.calendar.why_closed(walk.day)
    if not reason:
        return
    landed = f"It would end on {full_date(walk.day)}, a closed day" + (
        "" if reason in WEEKEND.values() else f" ({reason})"
    )
    if counting.roll == "none":
        walk.told.append(f"{landed}, and stays there: this rulebook does not roll.")
        return
    cite = f" ({counting.cite})" if counting.cite else ""
    earlier = backward or counting.roll == "preceding"
    known = {*walk.skipped, walk.day}
    walk.to_open_day(-DAY if earlier else DAY)
    if earlier:
        contrast = "" if backward else " Most courts do the opposite."
        walk.told.append(f"{landed}, so it moves back to the preceding business day{cite}.{contrast}")
    else:
        walk.told.append(f"{landed}, so it moves on to the next business day{cite}.")
    if also := [entry for entry in sorted(walk.skipped.items()) if entry[0] not in known]:
        walk.told.append(f"Also closed: {listed(map(_closed_day, also))}.")


def stated(book: Rulebook, start: date, due: date, why: str) -> Count:
    """A date that a person set. It is not counted, so it never rolls."""
    check_year(due)
    last = f"The last day is {full_date(due)}, until midnight in {book.zone}."
    reading = book.readings.get("stated_dates")
    steps = (why, last, *([f"Reading: {reading.text}"] if reading else []))
    return Count(start=start, due=due, passes_at=end_of(due, book.tz), steps=steps, stated=True)


def shifted(book: Rulebook, day: date, length: Length, *, back: bool = False, changes: Changes | None = None) -> date:
    """`day` moved by `length`, with no rolling: for reminders and deemed receipt."""
    walk = _Walk(book.in_force(day).calendar.build(changes or {}), day)
    walk.forward(length, -1 if back else 1)
    return walk.day


def beginning(book: Rulebook, start: date, day: date, *why: str) -> Count:
    """Something that takes effect as `day` begins."""
    first = f"It takes effect at the start of {full_date(day)}, in {book.zone}."
    return Count(start=start, due=day, passes_at=start_of(day, book.tz), steps=(*why, first), stated=True)


def term(book: Rulebook, first: date, length: Length, *, changes: Changes | None = None) -> Count:
    """The last day of a suspension or the like. Unlike a period it counts its first day, and it never rolls."""
    walk = _Walk(book.in_force(first).calendar.build(changes or {}), first - DAY)
    walk.told.append(f"A term of {length} from {full_date(first)}, which is counted.")
    in_days = length.unit in (Unit.DAY, Unit.BUSINESS_DAY)
    if in_days:
        walk.forward(length)
    else:
        walk.day = shifted(book, first, length) - DAY
    check_year(walk.day)
    walk.tell_skipped()
    return Count(
        start=first - DAY,
        due=walk.day,
        passes_at=end_of(walk.day, book.tz),
        steps=(*walk.told, f"The last day is {full_date(walk.day)}, until midnight in {book.zone}."),
        skipped=walk.skipped,
        numbered_to=walk.day if in_days else None,
        skips_closed=length.unit is Unit.BUSINESS_DAY,
        term=str(length),
    )


def month_end(day: date) -> date:
    return day.replace(day=monthrange(day.year, day.month)[1])
