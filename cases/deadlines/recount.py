"""Counts open deadlines again under the present calendar."""

from collections.abc import Collection, Sequence
from datetime import date, datetime
from typing import NamedTuple
from uuid import UUID

from django.db import connection
from django.db.models import QuerySet, Value

from cases.access.roles import OUTSIDERS, READERS
from cases.actions.act import Act, Journal
from cases.deadlines import clocks
from cases.deadlines.events import DeadlineRecounted
from cases.deadlines.expiry import catch_up
from cases.deadlines.models import Deadline
from cases.log.events import Source
from cases.matters.models import Matter
from cases.people.venues import PendingRecount, Venue
from cases.requests.alerts import raise_alert
from cases.rows.plain import made
from cases.rows.writing import insert
from rulebooks import counting
from rulebooks.counts import Count
from rulebooks.errors import RulebookError, Unusable
from rulebooks.lengths import Length
from rulebooks.wording import listed, long_date

MOST_NAMED = 3  # Days, in the reason for a recount.


class DayChanged(NamedTuple):
    day: date
    what: str


def _described(days: Sequence[DayChanged], now: datetime) -> dict[str, object]:
    first, last = min(days).day, max(days).day
    many = f"{len(days)} days from {long_date(first)} to {long_date(last)} were closed or opened"
    what = listed(changed.what for changed in sorted(days)) if len(days) <= MOST_NAMED else many
    return {"changed_at": now, "first_day": first, "last_day": last, "what": what}


def queue_recounts(deadlines: QuerySet[Deadline], days: Sequence[DayChanged], now: datetime) -> None:
    """For the cases of `deadlines`. It is one statement, as actions wait for it."""
    values = {name: Value(value) for name, value in _described(days, now).items()}
    select, params = deadlines.annotate(**values).values_list("case", *values).distinct().query.sql_with_params()
    with connection.cursor() as cursor:
        cursor.execute(f"INSERT INTO {PendingRecount._meta.db_table} (case_id, {', '.join(values)}) {select}", params)


def queue_if_calendar_changed(venue: Venue, cases: Collection[UUID], now: datetime) -> None:
    """For the end of a transaction that counted dates in `cases`, which a change made meanwhile could not see."""
    if changed := venue.days_changed_since_read():
        values = _described([DayChanged(day, f"the calendar changed for {long_date(day)}") for day in changed], now)
        insert(made(PendingRecount, case_id=case, **values) for case in cases)


def recount_for(journal: Journal, pending: Sequence[PendingRecount]) -> None:
    # What had passed under the old calendar has passed, whether or not a sweep had noticed.
    catch_up(journal, min(journal.now, *(change.changed_at for change in pending)))
    act = journal.begin("recount", Source.SYSTEM, journal.now)
    what = listed(dict.fromkeys(change.what for change in pending))
    try:
        recount_file(act, f"{what[:1].upper()}{what[1:]}.")
        _alert_if_passed(act, pending, what)
    except Unusable:
        raise
    except RulebookError as error:
        # Whoever locks the case does this first, so a refusal here would stop all its filings.
        problem = f"Its deadlines could not be counted again after {what}. {error} Check each date."
        raise_alert(act, journal.file.roots[0], problem)


def _alert_if_passed(act: Act, pending: Sequence[PendingRecount], what: str) -> None:
    for deadline in list(act.file.deadlines):
        spanned = any(deadline.started_on <= change.last_day and change.first_day <= deadline.due for change in pending)
        if deadline.has_passed and spanned and (new := counted_again(act, deadline)) and new.due > deadline.due:
            raise_alert(
                act,
                act.file.matter(deadline.matter_id, Matter),
                f"“{deadline.title}” passed after {long_date(deadline.due)}, but {what}, which would make its "
                f"last day {long_date(new.due)}. Decide whether what followed should stand.",
            )


def counted_again(act: Act, deadline: Deadline) -> Count | None:
    """The new count, where it gives another date."""
    if deadline.count.stated or act.venue.rulebook.in_force(deadline.started_on).period(deadline.name).length.elapsed:
        return None
    if term := deadline.count.term:
        counted = counting.term(
            act.venue.rulebook, deadline.started_on, Length.parse(term), changes=act.venue.calendar_changes
        )
    else:
        counted = clocks.count(act, deadline.name, deadline.started_on, deadline.method)
    return None if counted.due == deadline.due else counted


def recount_file(act: Act, why: str) -> None:
    reading = act.rulebook.readings.get("given_dates")
    for deadline in list(act.file.deadlines):
        counted = counted_again(act, deadline) if deadline.is_open else None
        if counted is None:
            continue
        given = bool(READERS[deadline.audience] & OUTSIDERS)
        if counted.due < deadline.due and given and reading and reading.value == "never_earlier":
            kept = f"Counted again it would be {long_date(counted.due)}, but it stays. Reading: {reading.text}"
            if deadline.count.steps[-1].endswith(kept):
                continue
            counted = deadline.count.model_copy(update={"steps": (*deadline.count.steps, f"{why} {kept}")})
        act.record(
            DeadlineRecounted(
                matter=deadline.matter_id,
                deadline=deadline.id,
                what=deadline.title,
                why=why,
                started_on=deadline.started_on,
                count=counted,
                reminders=clocks.reminders(act, deadline.name, counted),
            )
        )
