"""Opens a case for writing, and stores what was written."""

from datetime import datetime
from uuid import UUID

from cases.actions.act import Journal
from cases.matters.file import CaseFile
from cases.matters.models import Case
from cases.notifications.notices import notify
from cases.people.venues import Venue, lock_calendars
from cases.webhooks.queueing import queue_case_events


def lock(case_id: UUID, now: datetime, *, skip_locked: bool = False, quiet: bool = False) -> Journal | None:
    """Call it inside a transaction. With `skip_locked`, a case that another worker holds gives None."""
    lock_calendars()
    cases = Case.objects.select_for_update(skip_locked=skip_locked, of=("self",)).select_related("venue")
    case = cases.filter(id=case_id).first()
    return Journal(CaseFile(case, stored=True), case.venue, now, quiet, quiet) if case else None


def new_case(venue: Venue, case_id: UUID, now: datetime, *, quiet: bool = False) -> Journal:
    return Journal(CaseFile(Case(id=case_id, venue_id=venue.id), stored=False), venue, now, quiet, quiet)


def commit(journal: Journal) -> None:
    if journal.recorded:
        journal.store()
        if not journal.quiet:
            notify(journal)
            queue_case_events(journal)
