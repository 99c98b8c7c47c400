"""Opens a case for writing, and stores what was written."""

from datetime import datetime
from uuid import UUID

from django.db.models import Subquery

from cases.actions.act import Journal
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.notifications.notices import notify
from cases.people.venues import Venue, lock_calendars, venue_named
from cases.rows.reading import prepared
from cases.webhooks.queueing import queue_case_events

_locked = prepared(lambda case: Case.objects.select_for_update().filter(id=case))
_locked_with = prepared(
    lambda matter: Case.objects.select_for_update().filter(id=Subquery(Matter.objects.filter(id=matter).values("case")))
)
_locked_if_free = prepared(lambda case: Case.objects.select_for_update(skip_locked=True).filter(id=case))


def lock(case_id: UUID, now: datetime, *, skip_locked: bool = False, quiet: bool = False) -> Journal | None:
    """Call it inside a transaction. With `skip_locked`, a case that another worker holds gives None."""
    return _opened(_locked_if_free if skip_locked else _locked, case_id, now, quiet)


def lock_case_of(matter_id: UUID, now: datetime, *, quiet: bool = False) -> Journal | None:
    return _opened(_locked_with, matter_id, now, quiet)


def _opened(locking: prepared[Case], key: UUID, now: datetime, quiet: bool) -> Journal | None:
    lock_calendars()
    for case in locking(key):
        [case.venue] = venue_named(case.venue_id)
        return Journal(CaseFile(case, stored=True), case.venue, now, quiet, quiet)
    return None


def new_case(venue: Venue, case_id: UUID, now: datetime, *, quiet: bool = False) -> Journal:
    return Journal(CaseFile(Case(id=case_id, venue_id=venue.id), stored=False), venue, now, quiet, quiet)


def commit(journal: Journal) -> None:
    if journal.recorded:
        journal.store()
        if not journal.quiet:
            notify(journal)
            queue_case_events(journal)
