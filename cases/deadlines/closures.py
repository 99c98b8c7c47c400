"""An operator closes a day, opens one, or takes such a change back.

The change is stored at once, with a list of the cases that it may affect. Each is then counted again by itself.
"""

import time
from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from django.db import OperationalError, connection, transaction
from django.db.models import Q

from cases.access.roles import Audience
from cases.deadlines.models import Deadline, Status
from cases.deadlines.recount import DayChanged, queue_recounts
from cases.deadlines.sweep import recount_pending
from cases.log.administration import ChainEntry, RegisterChanged, append_all, lock_chain
from cases.people.models import Account
from cases.people.venues import ClosedDay, Venue, lock_calendars
from cases.refusals import Refusal
from rulebooks.counting import check_year
from rulebooks.errors import RulebookError
from rulebooks.wording import full_date, long_date

PASSED = (Status.MISSED, Status.LAPSED)
LONGEST_REASON = 200
MOST_TRIES, LOCK_NOT_AVAILABLE = 50, "55P03"


class DayChange(NamedTuple):
    day: date
    closed: bool
    reason: str
    regime: str = ""  # Whose calendar it is, if not the venue's own.

    @property
    def what(self) -> str:
        whose = f" on the {self.regime} calendar" if self.regime else ""
        return f"{long_date(self.day)} is now {'closed' if self.closed else 'a business day'}{whose}"


def is_closed(venue: Venue, day: date, regime: str = "") -> bool:
    """By the calendar as it is stored now, not as `venue` first read it."""
    changes = Venue.objects.get(id=venue.id).calendar_changes.of(regime)
    return bool(venue.rulebook.in_force(day).calendar_of(regime).build(changes).why_closed(day))


def checked_change(day: date, *, closed: bool, reason: str, regime: str = "") -> DayChange:
    try:
        check_year(day)
    except RulebookError as error:
        raise Refusal(str(error), field="day") from None
    if not (reason := " ".join(reason.split())) or len(reason) > LONGEST_REASON:
        raise Refusal(
            f"Give a reason of up to {LONGEST_REASON} characters. Explanations of dates quote it.", field="reason"
        )
    return DayChange(day, closed, reason, regime)


def change_day(
    venue: Venue, day: date, *, closed: bool, reason: str, by: Account | None, now: datetime, regime: str = ""
) -> int:
    """Stores the change and waits for its recount. Returns how many deadlines were counted again."""
    store_changes(venue, [checked_change(day, closed=closed, reason=reason, regime=regime)], by, now)
    return recount_pending(now).recounted


@transaction.atomic
def store_changes(
    venue: Venue, changes: Sequence[DayChange], by: Account | None, now: datetime, importer: str = ""
) -> None:
    """Once this is committed, `recount_pending` does the rest, as does anything that locks one of the cases."""
    _lock_for_change(venue)
    stored, entries, differing = Venue.objects.get(id=venue.id), [], []
    for change in changes:
        day, closed, reason, regime = change
        rule = venue.rulebook.in_force(day).calendar_of(regime)
        if bool(rule.build(stored.calendar_changes.of(regime)).why_closed(day)) == closed:
            raise Refusal(f"{full_date(day)} is {'closed' if closed else 'a business day'} already.", field="day")
        if day in stored.calendar_changes.of(regime):
            ClosedDay.objects.filter(venue=venue, regime=regime, day=day).delete()
        if bool(rule.build({}).why_closed(day)) != closed:
            differing.append(ClosedDay(venue=venue, regime=regime, day=day, closed=closed, reason=reason))
        logged = RegisterChanged(what=change.what, subject=str(day), values={"Reason": reason})
        entries.append(ChainEntry(logged, by, now, Audience.ADMINISTRATION))
    ClosedDay.objects.bulk_create(differing)
    append_all(venue, entries, importer)
    if days := [DayChanged(change.day, f"{change.what} ({change.reason})") for change in changes]:
        spanning = Q(status__in=PASSED, started_on__lte=max(days).day, due__gte=min(days).day)
        queue_recounts(Deadline.objects.filter(Q(status=Status.OPEN) | spanning, venue=venue), days, now)


def _lock_for_change(venue: Venue) -> None:
    """It waits only in short spells, as every action that comes meanwhile queues behind it."""
    if connection.vendor != "postgresql":
        return
    for _ in range(MOST_TRIES):
        try:
            with transaction.atomic(), connection.cursor() as cursor:
                lock_chain(venue)
                cursor.execute("SET LOCAL lock_timeout = '200ms'")
                lock_calendars(to_change=True)
                cursor.execute("SET LOCAL lock_timeout TO DEFAULT")
                return
        except OperationalError as error:
            if getattr(error.__cause__, "sqlstate", "") != LOCK_NOT_AVAILABLE:
                raise
            time.sleep(0.4)
    raise Refusal("The calendar is in use, so nothing was changed. Try again in a minute.")
