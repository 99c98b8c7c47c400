"""Puts a notice on the public register, where it stays."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime
from uuid import UUID

from django.db.models import QuerySet

from cases.actions.act import Act
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.log.events import readable
from cases.matters.models import Matter
from cases.matters.moves import Move, PartBeginning
from cases.people.venues import Venue
from cases.publications.models import Publication
from cases.search.named import named


class Published(PartBeginning):
    says, opens, routine = "Put on the public register", Publication, True

    source: UUID
    sort: str
    headline: str
    day: date
    lines: tuple[tuple[str, str], ...]

    def details(self) -> Iterator[tuple[str, str]]:
        yield "Heading", self.headline
        yield from self.lines


class PublicationUpdated(Move):
    says, routine = "Added to the public register: {words}", True

    on: date
    words: str

    def change(self, publication: Publication) -> None:
        publication.facts.later.append((self.on, self.words))


class PublicationCorrected(Move):
    says = "Correcting line added to a notice: {headline}"
    shows = {"words": "The correction"}

    on: date
    headline: str
    words: str

    def change(self, publication: Publication) -> None:
        publication.facts.later.append((self.on, f"Correction: {self.words}"))


def publish(act: Act, matter: Matter, sort: str, lines: Iterable[tuple[str, object]], headline: str = "") -> None:
    told = tuple((label, text) for label, value in lines if (text := readable(value)))
    headline = headline or matter.root.heading
    act.record(Published.under(matter, source=matter.id, sort=sort, headline=headline, day=act.today, lines=told))


def add_to_published(act: Act, matter: Matter, words: str) -> None:
    """A part adds only to its own entries: words about it under another could betray what is not public yet."""
    for publication in matter.parts(Publication):
        if matter.parent_id is None or publication.facts.source == matter.id:
            add_line(act, publication, words)


def add_line(act: Act, publication: Publication, words: str) -> None:
    act.record(PublicationUpdated.of(publication, on=max(act.today, publication.facts.day), words=words))


def published(venue: Venue, now: datetime, text: str = "") -> QuerySet[Matter]:
    """The register's one exit, newest first. Only what `register.entries` makes of these rows may be shown."""
    bring_up_to_date(Deadline.objects.filter(venue=venue), now)
    rows = Matter.objects.filter(venue=venue, kind=Publication.KIND).order_by("-opened_at", "id")
    return named(rows, text, "stored_facts__headline") if text else rows
