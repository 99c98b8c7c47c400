"""What actions do with deadlines: start, move, meet and cancel them."""

from collections.abc import Collection, Mapping
from datetime import UTC, date, datetime, time, timedelta
from typing import Any, cast
from uuid import uuid4

from cases.actions.act import Act
from cases.actions.inputs import WHEN
from cases.deadlines.events import DeadlineCancelled, DeadlineMet, DeadlineMoved, DeadlineNarrowed, DeadlineSet, worded
from cases.deadlines.models import Deadline, Status
from cases.log.events import Source
from cases.matters.models import Matter
from cases.refusals import Refusal
from rulebooks import counting
from rulebooks.counts import Count
from rulebooks.lengths import Unit
from rulebooks.schema import Method
from rulebooks.wording import long_date, words

MORNING = time(8)
LAST_CALL = timedelta(hours=4)  # Before a time of day, which can come sooner than any morning's reminder.


def count(act: Act, name: str, start: date, method: str = "") -> Count:
    how = cast("Method | None", method or None)
    return counting.count(act.venue.rulebook, name, start, method=how, changes=act.venue.calendar_changes)


def reminders(act: Act, name: str, counted: Count) -> tuple[datetime, ...]:
    not_before = act.journal.now if act.journal.quiet else act.at
    if counted.due < act.venue.day_of(not_before):
        return ()
    book = act.rulebook
    period = book.period(name)
    offsets = period.reminders or () if period.sort == "timer" else period.reminders
    days = {
        counting.shifted(book, counted.due, offset, back=True, changes=act.venue.calendar_changes)
        for offset in (book.reminders if offsets is None else offsets)
    }
    times = {datetime.combine(day, MORNING, book.tz).astimezone(UTC) for day in days}
    if days and counted.due_at:
        times.add(counted.due_at.astimezone(UTC) - LAST_CALL)
    return tuple(moment for moment in sorted(times) if moment > not_before)


def latest(matter: Matter, name: str, side: str = "") -> Deadline | None:
    """A period that two sides share splits when one gets more time. `side` then says whose is meant."""
    named = [d for d in reversed(matter.file.deadlines) if d.matter_id == matter.id and d.name == name]
    return next((deadline for deadline in named if side in deadline.sides), named[0] if named else None)


def each_sides(matter: Matter, name: str) -> list[Deadline]:
    """The latest of that name for the party and for staff: one, unless it has split."""
    return list(dict.fromkeys(filter(None, (latest(matter, name, side) for side in ("party", "staff")))))


def is_before_last_day(request: Matter, deadline: Deadline) -> bool:
    return request.file.case.local(request.opened_at).date() < deadline.due


def _warn_about(act: Act, deadline: Deadline) -> None:
    if act.source is not Source.STAFF:
        return
    for doubt in deadline.count.warnings:
        act.warn(doubt)
    if "party" in deadline.sides and deadline.passes_at <= act.journal.now:
        act.warn(
            f"The party's time for “{deadline.title}” is already past: it ended on {worded(deadline.count)}. "
            f"Check the dates. {deadline.if_missed}".strip()
        )


def start(
    act: Act,
    matter: Matter,
    name: str,
    *,
    on: date | None = None,
    method: str = "",
    whose: Collection[str] = (),
    until: date | None = None,
    why: str = "",
    counted: Count | None = None,
    title: str = "",
) -> None:
    """Counts the period from `on`, or today. With `until`, the date is stated instead, for the reason `why`."""
    start_at = on or act.today
    on = act.venue.day_of(start_at) if isinstance(start_at, datetime) else start_at
    period = act.venue.rulebook.in_force(on).period(name)
    if counted is None:
        counted = counting.stated(act.rulebook, on, until, why) if until else count(act, name, start_at, method)
    act.record(
        DeadlineSet(
            matter=matter.id,
            deadline=uuid4(),
            name=name,
            what=title or period.title or words(name).capitalize(),
            cite=period.cite,
            if_missed=period.if_missed,
            sort=period.sort,
            whose=tuple(whose or period.whose),
            started_on=on,
            method=method,
            count=counted,
            reminders=reminders(act, name, counted),
        )
    )
    _warn_about(act, act.file.deadlines[-1])


def begin_on(act: Act, matter: Matter, day: date, title: str, *why: str) -> None:
    """Sets the timer `begins`, which passes as `day` starts."""
    start(act, matter, "begins", counted=counting.beginning(act.rulebook, act.today, day, *why), title=title)


def start_stated(
    act: Act, matter: Matter, name: str, served: tuple[date, str], until: date | None, given: date
) -> None:
    """A period that runs from service of a paper, which was made on the day `given` and states `until`."""
    on, method = served
    if until is None:
        start(act, matter, name, on=on, method=method)
        return
    period, deemed = act.rulebook.period(name), act.rulebook.service.get(cast("Method", method))
    received = on
    if deemed and deemed.deemed_after:
        received = counting.shifted(act.rulebook, on, deemed.deemed_after, changes=act.venue.calendar_changes)
    why = f"{period.title}: the notice states {long_date(until)} ({period.cite})."
    if until <= received:
        # No one can lose a right before being told of it.
        why += f" It was received on {long_date(received)}, so the time that it allowed runs from then."
        until = received + (until - given)
        act.warn(why)
    start(act, matter, name, on=on, until=until, why=why)


def check_stated(act: Act, name: str, until: date | None, field: str = "until") -> None:
    """A period with no length in the rulebook needs a date, and any date given must be ahead."""
    period = act.rulebook.period(name)
    if until is None and period.length.unit is Unit.STATED:
        raise Refusal(
            f"The rules set no length for “{period.title}”, so state its last day ({period.cite}).", field=field
        )
    if until and until <= act.today:
        raise Refusal(f"The last day for “{period.title}” must be after {long_date(act.today)}.", field=field)


def is_running(matter: Matter, name: str) -> bool:
    return bool((deadline := latest(matter, name)) and deadline.is_open)


def move(act: Act, deadline: Deadline, counted: Count, why: str, *, started_on: date | None = None) -> None:
    act.record(
        DeadlineMoved(
            matter=deadline.matter_id,
            deadline=deadline.id,
            what=deadline.title,
            why=why,
            started_on=started_on or deadline.started_on,
            count=counted,
            reminders=reminders(act, deadline.name, counted),
        )
    )
    _warn_about(act, deadline)


def warn_late(act: Act, matter: Matter, name: str, follows: str, *, by_party: bool = True) -> bool:
    """Whether a filing is late. If it is, says so, with what `follows`."""
    deadline = latest(matter, name, "party" if by_party else "staff")
    if deadline is None or act.at < deadline.passes_at:
        return False
    act.late = by_party
    last = "time ended on" if deadline.count.due_at else "last day was"
    act.warn(f"This is late: the {last} {worded(deadline.count)} ({deadline.cite}). {follows}")
    return True


def check_time_given(act: Act, matter: Matter, name: str, form: Mapping[str, Any]) -> None:
    """On a last day that ends at a time of day, a date alone cannot show whether paper was in time."""
    deadline, when = latest(matter, name), form.get(WHEN)
    # A date and time never equals a date.
    if deadline and deadline.count.due_at and when == deadline.due and act.journal.now >= deadline.passes_at:
        raise Refusal(
            f"The time ended on {worded(deadline.count)} ({deadline.cite}), so give the time of day too, "
            f"like {deadline.due} 09:30.",
            field=WHEN,
        )


def meet(act: Act, matter: Matter, name: str, side: str = "") -> None:
    """A missed duty can still be done, and stays missed."""
    deadline = latest(matter, name, side)
    if deadline and deadline.owed:
        late = deadline.passes_at <= act.at and deadline.sort == "duty"
        act.record(DeadlineMet(matter=matter.id, deadline=deadline.id, what=deadline.title, late=late))


def release(act: Act, matter: Matter, name: str, side: str) -> None:
    """`side` is no longer reminded of a shared duty, nor shown as having missed it."""
    deadline = latest(matter, name, side)
    if deadline and deadline.owed and side in deadline.sides:
        rest = tuple(other for other in deadline.sides if other != side)
        act.record(DeadlineNarrowed(matter=matter.id, deadline=deadline.id, what=deadline.title, whose=rest))


def cancel(act: Act, matter: Matter, *names: str) -> None:
    """The named deadlines of `matter`, or all of them, stop mattering."""
    for deadline in list(act.file.deadlines):
        # A backdated action also cancels what passed between its date and its entry.
        live = deadline.owed or (deadline.status == Status.LAPSED and deadline.passes_at > act.at)
        if live and deadline.matter_id == matter.id and (not names or deadline.name in names):
            drop(act, deadline)


def drop(act: Act, deadline: Deadline) -> None:
    missed = deadline.status == Status.MISSED and deadline.passes_at <= act.at
    act.record(
        DeadlineCancelled(matter=deadline.matter_id, deadline=deadline.id, what=deadline.title, stays_missed=missed)
    )
