"""An operator closes a day, opens one, or takes such a change back."""

from datetime import date, datetime

from django.db import transaction
from django.db.models import Q

from cases.actions.locking import commit, lock
from cases.deadlines.events import DeadlineRecounted
from cases.deadlines.expiry import catch_up
from cases.deadlines.models import Deadline, Status
from cases.deadlines.recount import counted_again, recount_file
from cases.deadlines.sweep import bring_up_to_date
from cases.log.administration import log_change
from cases.log.events import Source
from cases.matters.models import Matter
from cases.people.models import Account
from cases.people.venues import ClosedDay, Venue, lock_calendars
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from rulebooks.counting import check_year
from rulebooks.errors import RulebookError
from rulebooks.wording import full_date, long_date

PASSED = (Status.MISSED, Status.LAPSED)
LONGEST_REASON = 200


def is_closed(venue: Venue, day: date) -> bool:
    """By the calendar as it is stored now, not as `venue` first read it."""
    changes = Venue.objects.get(id=venue.id).calendar_changes
    return bool(venue.rulebook.in_force(day).calendar.build(changes).why_closed(day))


@transaction.atomic
def change_day(venue: Venue, day: date, *, closed: bool, reason: str, by: Account | None, now: datetime) -> int:
    """Returns how many deadlines were counted again."""
    try:
        check_year(day)
    except RulebookError as error:
        raise Refusal(str(error), field="day") from None
    if not (reason := " ".join(reason.split())) or len(reason) > LONGEST_REASON:
        raise Refusal(
            f"Give a reason of up to {LONGEST_REASON} characters. Explanations of dates quote it.", field="reason"
        )
    lock_calendars(to_change=True)
    # What had passed under the old calendar has passed, whether or not a sweep had noticed.
    bring_up_to_date(Deadline.objects.filter(venue=venue), now)
    rule = venue.rulebook.in_force(day).calendar
    if is_closed(venue, day) == closed:
        raise Refusal(f"{full_date(day)} is {'closed' if closed else 'a business day'} already.", field="day")
    ClosedDay.objects.filter(venue=venue, day=day).delete()
    if bool(rule.build({}).why_closed(day)) != closed:
        ClosedDay.objects.create(venue=venue, day=day, closed=closed, reason=reason)
    what = f"{long_date(day)} is now {'closed' if closed else 'a business day'}"
    log_change(venue, by, now, what, subject=day, values={"Reason": reason})
    affected = Q(status=Status.OPEN) | Q(status__in=PASSED, started_on__lte=day, due__gte=day)
    cases = Deadline.objects.filter(affected, venue=venue).values_list("case", flat=True)
    recounted = 0
    for journal in filter(None, (lock(case, now) for case in sorted(set(cases)))):
        act = journal.begin("recount", Source.SYSTEM, now)
        recount_file(act, f"{what} ({reason}).")
        for deadline in list(journal.file.deadlines):
            spanned = deadline.has_passed and deadline.started_on <= day <= deadline.due
            if spanned and (counted := counted_again(act, deadline)) and counted.due > deadline.due:
                raise_alert(
                    act,
                    journal.file.matter(deadline.matter_id, Matter),
                    f"“{deadline.title}” passed after {long_date(deadline.due)}, but {what}, which would make its "
                    f"last day {long_date(counted.due)}. Decide whether what followed should stand.",
                )
        catch_up(journal, now)
        commit(journal)
        recounted += sum(isinstance(recorded.event, DeadlineRecounted) for recorded in journal.recorded)
    return recounted
