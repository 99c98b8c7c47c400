"""Opens a case for writing, and stores what was written."""

from contextvars import ContextVar
from datetime import datetime
from uuid import UUID

from django.db.models import Subquery

from cases.actions.act import Journal
from cases.deadlines.events import DeadlineRecounted
from cases.deadlines.recount import queue_if_calendar_changed, recount_for
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.notifications.notices import notify
from cases.people.venues import PendingRecount, Venue, venue_named
from cases.rows.reading import prepared
from cases.webhooks.queueing import queue_case_events

# A batch counts by the calendar as it first read it, and answers for any change once, at its end.
BATCHED = ContextVar("batched", default=False)

_pending = prepared(lambda case: PendingRecount.objects.filter(case_id=case).order_by("id"))
_locked = prepared(lambda case: Case.objects.select_for_update().filter(id=case))
_locked_with = prepared(
    lambda matter: Case.objects.select_for_update().filter(id=Subquery(Matter.objects.filter(id=matter).values("case")))
)
_locked_if_free = prepared(lambda case: Case.objects.select_for_update(skip_locked=True).filter(id=case))


def lock(case_id: UUID, now: datetime, *, skip_locked: bool = False, quiet: bool = False) -> Journal | None:
    """Call it inside a transaction. With `skip_locked`, a case that another worker holds gives None."""
    return lock_and_recount(case_id, now, skip_locked=skip_locked, quiet=quiet)[0]


def lock_and_recount(
    case_id: UUID, now: datetime, *, skip_locked: bool = False, quiet: bool = False
) -> tuple[Journal | None, int]:
    """As `lock`, with the number of deadlines that it had to count again."""
    return _opened(_locked_if_free if skip_locked else _locked, case_id, now, quiet)


def lock_case_of(matter_id: UUID, now: datetime, *, quiet: bool = False) -> Journal | None:
    return _opened(_locked_with, matter_id, now, quiet)[0]


def _opened(locking: prepared[Case], key: UUID, now: datetime, quiet: bool) -> tuple[Journal | None, int]:
    """A change of calendar that has not reached the case yet is entered first, so nothing acts on a stale date."""
    for case in locking(key):
        [case.venue] = venue_named(case.venue_id)
        file, recounted = CaseFile(case, stored=True), 0
        if not BATCHED.get() and (pending := _pending(case.id)):
            recount_for(recount := Journal(file, case.venue, now), pending)
            PendingRecount.objects.filter(id__in=[change.id for change in pending]).delete()
            commit(recount)
            recounted = sum(isinstance(event, DeadlineRecounted) for event, _ in recount.recorded)
        return Journal(file, case.venue, now, quiet, quiet), recounted
    return None, 0


def new_case(venue: Venue, case_id: UUID, now: datetime, *, quiet: bool = False) -> Journal:
    return Journal(CaseFile(Case(id=case_id, venue_id=venue.id), stored=False), venue, now, quiet, quiet)


def commit(journal: Journal) -> None:
    if journal.recorded:
        journal.store()
        if not journal.quiet:
            notify(journal)
            queue_case_events(journal)
        if not BATCHED.get():
            queue_if_calendar_changed(journal.venue, [journal.file.case.id], journal.now)
