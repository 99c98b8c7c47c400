"""A matter's events as docket entries. Each reader gets their own numbering, so no gap betrays a hidden one."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import groupby
from uuid import UUID

from django.db.models import Q

from cases.access.readers import Reader, visible
from cases.access.roles import Audience
from cases.documents.models import Document
from cases.log.chain import event_of
from cases.log.corrections import EntryAnnotated
from cases.log.events import Event, Source
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, struck_entries
from cases.matters.models import Case, Matter
from cases.refusals import Unseen

STRUCK, CORRECTED = "Struck", "Corrected"
Events = list[tuple[Event, StoredEvent]]


@dataclass(frozen=True)
class Mark:
    """What a later entry did to this one."""

    word: str
    why: str
    by: int  # That entry's number.
    on: date

    @property
    def undone(self) -> bool:
        return self.word != CORRECTED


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
    marks: list[Mark] = field(default_factory=list)

    @property
    def undone(self) -> bool:
        return self.struck or any(mark.undone for mark in self.marks)

    @property
    def tags(self) -> list[str]:
        """What must be said wherever it is listed."""
        return list(dict.fromkeys(["Late"] * self.late + [STRUCK] * self.struck + [mark.word for mark in self.marks]))


def docket(
    reader: Reader, root: Matter, within: Collection[str] = tuple(Audience), *, recorded_by: datetime | None = None
) -> list[Entry]:
    """`within` narrows it to some of the reader's audiences, and `recorded_by` to how it read then."""
    own = {"case_id": root.case_id, "party": root.party_id}
    entered = Q(recorded_at__lte=recorded_by) if recorded_by else Q()
    rows = visible(reader, StoredEvent).filter(entered, audience__in=within, **own).order_by("sequence")
    struck = struck_entries(list(StoredEvent.objects.filter(entered, type=EntryStruck.__name__, **own)))
    papers = visible(reader, Document).filter(audience__in=within, **own).order_by("sequence")
    # A redacted copy stands wherever its original is cited, for those who cannot read that.
    documents = {d.replaces: d for d in papers if d.replaces} | {d.id: d for d in papers}
    groups = [[(event_of(row), row) for row in group] for _, group in groupby(rows, key=lambda row: row.entry)]
    marks = _marks(groups, struck, root.file.case)
    return [_entry(number, group, root, documents, struck, marks[number]) for number, group in enumerate(groups, 1)]


def _marks(groups: list[Events], struck: set[int], case: Case) -> dict[int, list[Mark]]:
    """By an entry's number, what later entries did to it."""
    marks: dict[int, list[Mark]] = defaultdict(list)
    numbered = [(number, event, row) for number, group in enumerate(groups, 1) for event, row in group]
    for by, event, row in numbered:
        corrects = isinstance(event, EntryStruck | EntryAnnotated)
        if row.entry in struck or not (corrects or event.undoes or type(event).undoing is not Event.undoing):
            continue
        for number, earlier, earlier_row in numbered:
            if number >= by:
                break
            word, why = _done_to(earlier, earlier_row, event)
            # What was undone once is not undone again, though wording can be corrected many times.
            fresh = not (earlier_row.entry in struck or any(mark.undone for mark in marks[number]))
            if word and (corrects or fresh) and all(mark.by != by for mark in marks[number]):
                marks[number].append(Mark(word, why, by, case.local(row.recorded_at).date()))
    return marks


def _done_to(earlier: Event, row: StoredEvent, event: Event) -> tuple[str, str]:
    if isinstance(event, EntryStruck):
        why = event.reason if row.hash == event.target else "It followed an entry that was struck."
        return (STRUCK if row.entry in event.entries else ""), why
    if isinstance(event, EntryAnnotated):
        return (CORRECTED if row.hash == event.target else ""), f"It should have said: {event.correction}"
    word = event.undoing(earlier)
    return word, word and event.title()


def _entry(
    number: int, events: Events, root: Matter, documents: dict[UUID, Document], struck: set[int], marks: list[Mark]
) -> Entry:
    main, row = min(events, key=lambda pair: (not pair[1].request_key, pair[0].routine))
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
        marks=marks,
    )


def receipt_row(reader: Reader, digest: str) -> StoredEvent:
    """The main event of an action, by its hash."""
    row = visible(reader, StoredEvent).filter(hash=digest).exclude(request_key="").first()
    if row is None:
        raise Unseen
    return row
