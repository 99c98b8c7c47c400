"""What happens when a deadline passes, and how timely paper undoes it."""

from collections.abc import Collection
from datetime import datetime
from itertools import dropwhile

from cases.access.roles import Audience
from cases.actions.act import Act, Journal
from cases.deadlines.events import DeadlinePassed, ExpiryVacated, ReminderSent
from cases.deadlines.models import Status
from cases.log.events import Source
from cases.matters.endings import overtake
from cases.matters.hooks import Hook
from cases.matters.models import Matter
from cases.requests.alerts import raise_alert
from cases.requests.models import Alert, LateFiling
from rulebooks.wording import listed, words

when_passed = Hook()  # By the deadline's name.
when_vacated = Hook()  # What the clock did to the matter has been undone.


def catch_up(journal: Journal, by: datetime) -> None:
    """Expires, in order, all that has passed. Each takes effect at its deadline, whenever this runs."""
    moment = journal.file.moment
    while deadline := journal.file.next_expiry(by):
        act = journal.begin("expire", Source.CLOCK, max(deadline.passes_at, deadline.started_at))
        status = Status.MISSED if deadline.sort == "duty" else Status.LAPSED
        act.record(
            DeadlinePassed(
                matter=deadline.matter_id,
                deadline=deadline.id,
                what=deadline.title,
                status=status,
                timer=deadline.is_timer,
            )
        )
        when_passed.run(act, journal.file.matter(deadline.matter_id, Matter), name=deadline.name)
    journal.file.moment = moment


def remind(journal: Journal) -> None:
    """After downtime several reminders may be due for one deadline. One is sent, and stands for them all."""
    for deadline in journal.file.deadlines:
        if deadline.is_open and deadline.remind_at and deadline.remind_at <= journal.now:
            act = journal.begin("remind", Source.CLOCK, journal.now)
            act.record(ReminderSent(matter=deadline.matter_id, deadline=deadline.id, what=deadline.title))


def vacate(act: Act, matter: Matter, names: Collection[str]) -> None:
    """Reopens a deadline that passed after `act` happened, and undoes what the clock did to its matter since."""
    own = [deadline for deadline in act.file.deadlines if deadline.matter_id == matter.id]
    since = [d for d in own if d.has_passed and d.passes_at > act.at and act.venue.day_of(d.started_at) <= act.today]
    timely = [deadline for deadline in since if deadline.name in names]
    if not timely:
        return
    # Only a step taken after the clock's can rest on it.
    steps = list(dropwhile(lambda step: not (step.by_clock and step.at > act.at), matter.trail))
    by_clock = [step for step in steps if step.by_clock]
    rested_on = 0 < len(by_clock) < len(steps)
    undo = bool(by_clock) and not rested_on
    act.vacated = True
    act.record(
        ExpiryVacated(
            matter=matter.id,
            what=listed(deadline.title for deadline in timely),
            # With the matter put back, its other deadlines must pass again to have their effect on it.
            deadlines=tuple(deadline.id for deadline in (since if undo else timely)),
            undo=not rested_on,
            readers=Audience(timely[0].audience),
        )
    )
    raised = [alert for alert in matter.live(Alert) if alert.opened_at in {d.passes_at for d in timely}]
    late = [filing for filing in matter.live(LateFiling) if filing.facts.subject in {d.name for d in timely}]
    overtake(act, [*raised, *late], "it was done in time after all")
    if undo:
        when_vacated.run(act, matter)
    if rested_on:
        problem = (
            f"“{timely[0].title}” was done in time, but entered after the matter had become "
            f"{words(by_clock[0].state)}, and later steps rest on that. Put the matter right, then mark this resolved."
        )
        act.warn(problem)
        raise_alert(act, matter, problem)
