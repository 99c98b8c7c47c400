"""A matter's events as docket entries. Each reader gets their own numbering, so no gap betrays a hidden one."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from uuid import UUID

from cases.access.readers import Reader, visible
from cases.access.roles import Audience
from cases.documents.models import Document
from cases.log.chain import event_of
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, struck_entries
from cases.matters.models import Matter
from cases.refusals import Unseen


@dataclass(frozen=True)
class Entry:
    number: int
    title: str
    details: list[tuple[str, str]]
    consequences: list[str]
    documents: list[Document]
    occurred_at: datetime  # Both times are in the venue's zone.
    recorded_at: datetime
    actor: str
    source: str
    audience: str
    late: bool
    struck: bool
    routine: bool
    receipt: str  # The digest that names its receipt, if it was someone's action.


def docket(reader: Reader, root: Matter, within: Collection[str] = tuple(Audience)) -> list[Entry]:
    """`within` narrows it to some of the audiences that the reader belongs to."""
    own = {"case_id": root.case_id, "party": root.party_id}
    rows = visible(reader, StoredEvent).filter(audience__in=within, **own).order_by("sequence")
    struck = struck_entries(list(StoredEvent.objects.filter(type=EntryStruck.__name__, **own)))
    papers = visible(reader, Document).filter(audience__in=within, **own).order_by("sequence")
    # A redacted copy stands wherever its original is cited, for those who cannot read that.
    documents = {d.replaces: d for d in papers if d.replaces} | {d.id: d for d in papers}
    groups = (list(group) for _, group in groupby(rows, key=lambda row: row.entry))
    return [_entry(number, group, root, documents, struck) for number, group in enumerate(groups, 1)]


def _entry(
    number: int, rows: list[StoredEvent], root: Matter, documents: dict[UUID, Document], struck: set[int]
) -> Entry:
    events = [(event_of(row), row) for row in rows]
    main, row = next((pair for pair in events if not pair[0].routine), events[0])
    cited = dict.fromkeys(document for event, _ in events for document in event.cited_documents())
    # Where the action itself is hidden from this reader, so is whoever took it.
    anonymous = main.routine and row.source in (Source.STAFF, Source.PARTY)
    return Entry(
        number=number,
        title=main.title(),
        details=[line for event, _ in events if event is main or not event.routine for line in event.details()],
        consequences=[event.title() for event, _ in events if event is not main],
        documents=list(dict.fromkeys(documents[document] for document in cited if document in documents)),
        occurred_at=root.file.case.local(row.occurred_at),
        recorded_at=root.file.case.local(row.recorded_at),
        actor="" if anonymous else row.actor,
        source=Source.SYSTEM if anonymous else row.source,
        audience=row.audience,
        late=main.late,
        struck=row.entry in struck,
        routine=main.routine,
        receipt=row.hash if row.request_key else "",
    )


def receipt_row(reader: Reader, digest: str) -> StoredEvent:
    """The main event of an action, by its hash."""
    row = visible(reader, StoredEvent).filter(hash=digest).exclude(request_key="").first()
    if row is None:
        raise Unseen
    return row
