"""What the record of one party's matter holds for one reader, in date order and in its own numbering."""

from dataclasses import dataclass, field
from datetime import date, datetime
from uuid import UUID

from cases.access.readers import Reader, visible
from cases.access.roles import SERVED, VENUE_WIDE, Audience
from cases.documents.models import Document
from cases.log.docket import Entry, docket
from cases.log.events import Source
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.people.venues import Venue
from cases.refusals import Forbidden, Invalid, Refusal, Unseen
from rulebooks.wording import long_date

COMMISSION = "commission"
# What the party may see, less the investigation file and offers to settle: those are not of the record.
OF_RECORD = (*SERVED, Audience.PARTIES, Audience.FIRM)


@dataclass(frozen=True)
class Item:
    at: datetime
    title: str
    documents: list[Document]
    by: str = ""
    marks: list[str] = field(default_factory=list)
    details: list[tuple[str, str]] = field(default_factory=list)
    consequences: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Record:
    root: Matter
    venue: Venue
    day: date
    reader: Reader
    for_commission: bool
    items: list[Item]

    @property
    def documents(self) -> dict[Document, int]:
        """Each one once, with its number."""
        cited = dict.fromkeys(document for item in self.items for document in item.documents)
        return {document: number for number, document in enumerate(cited, 1)}

    @property
    def prepared_for(self) -> str:
        return "The Commodity Futures Trading Commission" if self.for_commission else self.reader.account.name


def record_of(reader: Reader, matter_id: UUID, now: datetime, edition: str = "") -> Record:
    reading = open_matter(reader, matter_id, now)
    root = reading.root
    if root.id != matter_id:
        raise Unseen
    if edition not in ("", COMMISSION):
        raise Invalid(f"Leave out “for” to get your own copy of the record, or give “{COMMISSION}”.", field="for")
    if edition and not reading.act.roles(root) & VENUE_WIDE:
        raise Forbidden("The exchange's staff prepare the record for the Commission. Download your own copy instead.")
    if edition and root.audience not in SERVED:
        raise Refusal("The party has not been served, so there is no record for the Commission yet (17 CFR §9.21).")
    within = OF_RECORD if edition else tuple(Audience)
    items = [_item(entry) for entry in docket(reader, root, within)]
    # Service can release a document whose own entry stays hidden.
    cited = [document.id for item in items for document in item.documents]
    own = visible(reader, Document).filter(case=root.case_id, party=root.party_id, audience__in=within)
    for document in own.exclude(id__in=cited).order_by("sequence", "id"):
        items.append(Item(root.file.case.local(document.filed_at), f"Filed: {document.title}", [document]))
    items.sort(key=lambda item: item.at.timestamp())
    return Record(root, reading.act.venue, reading.act.today, reader, bool(edition), items)


def _item(entry: Entry) -> Item:
    return Item(
        at=entry.occurred_at,
        title=entry.title,
        documents=entry.documents,
        by="Automatic" if entry.source == Source.CLOCK else entry.actor,
        marks=entry.tags,
        details=[*entry.details, *((mark.word, f"{long_date(mark.on)}. {mark.why}".strip()) for mark in entry.marks)],
        consequences=entry.consequences,
    )
