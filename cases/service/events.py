from collections.abc import Iterator
from datetime import date
from typing import Literal
from uuid import UUID

from cases.access.roles import CLERKS, Audience
from cases.deadlines.events import audience_for
from cases.log.events import Event, Stamp, readable
from cases.matters.events import PartOpened
from cases.matters.file import CaseFile
from cases.matters.models import Matter
from cases.matters.moves import Move
from cases.service.models import Service

HOW = {
    "personal": "by hand",
    "mail": "by mail",
    "courier": "by courier",
    "email": "by e-mail",
    "portal": "in the portal",
}


def _release(service: Service) -> None:
    """The party can now read the paper and, if it could not before, its matter and what was filed in it."""
    file, root = service.file, service.root
    for matter in (service, file.matter(service.facts.about, Matter), root):
        matter.shown_to(root.within(Audience.RECORD))
    file.show(service.facts.served, root.within(Audience.RECORD))
    for deadline in file.deadlines:
        if deadline.party_id == root.party_id:
            deadline.audience = audience_for(deadline, root)


def _sent(root: Matter, paper: str) -> None:
    root.facts.to_serve = [waiting for waiting in root.facts.to_serve if waiting[0] != paper]


class ServicePresumed(Event):
    says = "{what}: taken as served"
    routine = True

    name: str
    what: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        _sent(file.matter(self.matter, Matter).root, self.name)


class PaperSent(PartOpened):
    shows = {"address": "Address", "tracking": "Tracking number", "effective_on": "Takes effect", "basis": "Basis"}

    name: str
    what: str
    method: str
    address: str
    tracking: str
    served: tuple[UUID, ...]
    outcome: Literal["sent", "effective", "courtesy"]
    effective_on: date | None
    basis: str

    def title(self) -> str:
        verb = {"sent": "sent", "effective": "served", "courtesy": "copied, not served,"}[self.outcome]
        return f"{self.what} {verb} {HOW[self.method]}"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.open(file, Service, stamp, Audience.INSIDE)
        service = file.matter(self.matter, Service)
        facts = service.facts
        facts.paper, facts.what, facts.about, facts.method = self.name, self.what, self.parent, self.method
        facts.address, facts.tracking, facts.served = self.address, self.tracking, list(self.served)
        if self.outcome != "courtesy":
            _sent(service.root, self.name)
        if self.outcome != "sent":
            (service.take_effect if self.outcome == "effective" else service.give_copy)()
            _release(service)

    def cited_documents(self) -> tuple[UUID, ...]:
        return (*self.served, *super().cited_documents())


class DeliveryConfirmed(Event):
    says = "{what} delivered, and so served"

    what: str
    served: tuple[UUID, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        service = file.matter(self.matter, Service)
        service.take_effect()
        _release(service)

    def cited_documents(self) -> tuple[UUID, ...]:
        return (*self.served, *super().cited_documents())


class DatesCorrected(Move):
    """A paper was served too late for the dates that it states. It never changes, so a second one gives the new."""

    says, paper, routine = "{what}: served late, so its dates have moved", "corrected_dates", True

    what: str
    dates: tuple[tuple[str, date], ...]

    def details(self) -> Iterator[tuple[str, str]]:
        yield from ((label, readable(day)) for label, day in self.dates)


class ServiceFailed(Event):
    says = "{what} did not arrive"
    shows = {"reason": "What happened"}
    tells = CLERKS

    what: str
    reason: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        service = file.matter(self.matter, Service)
        (service.fail if service.state == "sent" else service.come_back)()


class ElectronicServiceChosen(Event):
    says = "Service by e-mail or portal: {answer}"

    answer: Literal["agreed", "withdrawn"]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Matter).facts.electronic_service = self.answer == "agreed"
