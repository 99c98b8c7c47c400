"""Events that any case can have."""

from uuid import UUID

from cases.access.roles import Audience
from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile
from cases.matters.models import Matter


class CaseOpened(Event):
    says = "Case {reference} opened"
    routine, seen_by = True, Audience.STAFF

    venue: str
    reference: str
    kind: str
    zone: str
    imported: bool = False

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        case = file.case
        case.venue_id, case.reference, case.kind, case.zone = self.venue, self.reference, self.kind, self.zone
        case.opened_at, case.imported = stamp.at, self.imported


class PartOpened(Event):
    """The first event of a hearing, offer, request or other part of a matter."""

    parent: UUID

    def open(self, file: CaseFile, kind: type[Matter], stamp: Stamp, audience: str = "") -> None:
        parent = file.matter(self.parent, Matter).root
        if self.matter is None:
            raise LookupError("a part needs an id")
        file.open(
            kind,
            self.matter,
            parent.party_id,
            stamp,
            parent_id=parent.id,
            audience=parent.within(audience or parent.audience),
        )


class Overtaken(Event):
    says = "{what} ended: {why}"
    routine = True

    what: str
    why: str
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        part = file.matter(self.matter, Matter)
        part.overtake()
        part.shown_to(self.readers)
        part.root.facts.to_serve = [paper for paper in part.root.facts.to_serve if paper[1] != part.id]


class NoteAdded(Event):
    says = "Staff note"
    seen_by, bears = Audience.STAFF, False
    tells = frozenset()


class CaseLinked(Event):
    says = "Linked to case {reference} ({what})"
    routine, bears = True, False

    other: UUID
    reference: str
    what: str
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Matter).facts.links.append(self.other)


class SourceNamed(Event):
    says = "A confidential source ({source}) was named outside the file: {reason}"
    routine, bears, seen_by = True, False, Audience.FILE

    source: str
    reason: str


class SourceProtected(Event):
    says = "A confidential source is protected in this case"
    routine, bears, seen_by = True, False, Audience.FILE

    names: tuple[str, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Matter).facts.protected += self.names
