"""Counts open deadlines again under the present calendar."""

from cases.access.roles import OUTSIDERS, READERS
from cases.actions.act import Act
from cases.deadlines import clocks
from cases.deadlines.events import DeadlineRecounted
from cases.deadlines.models import Deadline
from rulebooks import counting
from rulebooks.counts import Count
from rulebooks.lengths import Length
from rulebooks.wording import long_date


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
