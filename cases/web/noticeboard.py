"""Reads what a venue has told its participants: the notices of its cases and of its own chain, as one list."""

from collections.abc import Iterator
from datetime import datetime
from heapq import merge
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db.models import QuerySet

from cases.documents.models import Document
from cases.log.administration import stream_of
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.people.venues import Venue
from cases.publications.announcing import ENCLOSED, VenueNoticeGiven, announced
from cases.publications.models import Announcement, PublicationFacts


class Notice(NamedTuple):
    at: datetime
    facts: PublicationFacts

    @property
    def documents(self) -> list[Document]:
        enclosed = self.facts.papers.get(ENCLOSED)
        return list(_unsealed().filter(id__in=enclosed).order_by("title")) if enclosed else []


class Noticeboard:
    """Newest first. A page of it reads no more than the notices up to that page."""

    def __init__(self, venue: Venue, now: datetime) -> None:
        self._venue, self._of_cases = venue, announced(venue, now)
        own = StoredEvent.objects.filter(case_id=stream_of(venue.id), type=VenueNoticeGiven.__name__)
        self._own = own.order_by("-sequence")

    def count_up_to(self, most: int) -> int:
        return min(most, self._of_cases[:most].count() + self._own[:most].count())

    def __iter__(self) -> Iterator[Notice]:
        return iter(self[:])

    def __getitem__(self, part: slice) -> list[Notice]:
        zone = self._venue.rulebook.tz
        of_cases = (Notice(row.opened_at.astimezone(zone), row.facts) for row in self._of_cases[: part.stop])
        own = (self._notice(row) for row in self._own[: part.stop])
        return list(islice(merge(of_cases, own, key=lambda notice: notice.at, reverse=True), part.start, part.stop))

    def _notice(self, row: StoredEvent) -> Notice:
        at, told = row.occurred_at.astimezone(self._venue.rulebook.tz), event_of(row).model_dump()
        return Notice(
            at, PublicationFacts(day=at.date(), sort=told["sort"], headline=told["headline"], lines=told["lines"])
        )


def _unsealed() -> QuerySet[Document]:
    return Document.objects.filter(sealed_from="")


def enclosure(venue: Venue, document_id: UUID) -> Document | None:
    """This reads past the cases' audiences, so it gives a document only if a notice went out with it."""
    document = _unsealed().filter(venue=venue, id=document_id).first()
    notices = Matter.objects.filter(case=document.case_id, kind=Announcement.KIND) if document else ()
    return document if any(document_id in notice.facts.papers.get(ENCLOSED, ()) for notice in notices) else None
