"""Records that a party opened a document that it was given."""

from collections.abc import Iterable
from datetime import datetime
from uuid import UUID

from django.db import transaction
from django.db.models import Q

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience
from cases.actions.locking import commit, lock
from cases.deadlines.expiry import catch_up
from cases.documents.events import DocumentOpened
from cases.documents.models import Document
from cases.log.chain import event_of
from cases.log.events import Source
from cases.log.models import StoredEvent


def unopened(documents: Iterable[Document], reader: Reader) -> set[UUID]:
    """Each outsider's first opening of each document is recorded, unless their own side filed it."""
    given = [document for document in documents if not reader.roles[document.venue_id] - OUTSIDERS]
    opening = Q(type=DocumentOpened.__name__, account=reader.account.pk)
    filing = Q(sequence__in={document.sequence for document in given}, source=Source.PARTY)
    rows = list(StoredEvent.objects.filter(opening | filing, case_id__in={document.case_id for document in given}))
    opened = {event.document for event in map(event_of, rows) if isinstance(event, DocumentOpened)}
    filed = {(row.case_id, row.sequence) for row in rows if row.source == Source.PARTY}
    return {d.id for d in given if d.id not in opened and (d.case_id, d.sequence) not in filed}


def awaits_opening(document: Document, reader: Reader) -> bool:
    return bool(unopened([document], reader))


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
