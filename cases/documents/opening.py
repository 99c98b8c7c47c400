"""Records that a party opened a document that it was given."""

from datetime import datetime

from django.db import transaction

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience
from cases.actions.locking import commit, lock
from cases.deadlines.expiry import catch_up
from cases.documents.events import DocumentOpened
from cases.documents.models import Document
from cases.log.events import Source
from cases.log.models import StoredEvent


def awaits_opening(document: Document, reader: Reader) -> bool:
    """Each outsider's first opening of each document is recorded, unless their own side filed it."""
    if reader.roles[document.venue_id] - OUTSIDERS:
        return False
    events = StoredEvent.objects.filter(case_id=document.case_id)
    opened = events.filter(type=DocumentOpened.__name__, account=reader.account.pk, payload__contains=str(document.id))
    return not (opened | events.filter(sequence=document.sequence, source=Source.PARTY)).exists()


@transaction.atomic
def record_opening(document: Document, reader: Reader, now: datetime) -> None:
    if not awaits_opening(document, reader):
        return
    journal = lock(document.case_id, now)
    # Another request may have recorded it during the wait for the lock.
    if journal is None or not awaits_opening(document, reader):
        return
    catch_up(journal, now)
    # The Secretary does not read the investigation file, so must not learn its titles from this.
    readers = Audience.FILE if document.audience == Audience.DISCLOSED else Audience.STAFF
    root = next(matter for matter in journal.file.roots if matter.party_id == document.party_id)
    act = journal.begin("open_document", Source.SYSTEM, now, reader)
    act.record(DocumentOpened(matter=root.id, what=document.title, document=document.id, readers=readers))
    commit(journal)
