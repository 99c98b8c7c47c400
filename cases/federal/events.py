from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from uuid import UUID

from cases.access.roles import CLERKS, Audience
from cases.federal.models import EXCEPTIONS, UNDOING, CommissionAppeal, FederalNotice
from cases.log.events import Event
from cases.matters.moves import Move, PartBeginning
from cases.sanctions.events import RestraintBegan
from cases.sanctions.models import Sanctioned
from cases.sanctions.terms import Measure

OUTCOMES = {
    "affirm": "Affirmed",
    "modify": "Modified",
    "set_aside": "Set aside",
    "remand": "Sent back",
    "dismiss": "Dismissed",
}


class NoticeRequired(PartBeginning):
    says, opens, routine = "A federal notice is required", FederalNotice, True

    measure: Measure
    taken_on: date
    restraints: tuple[UUID, ...]


class NoticeExcused(Move):
    says, to, routine = "The federal notice predates the import", "excused", True


class NoticeGiven(Move):
    says, to, pinned, labels = "Federal notice given {how}", "given", True, EXCEPTIONS
    shows = {
        "address": "Sent to",
        "tracking": "Tracking number",
        "choice": "In effect early because",
        "grounds": "Grounds for that",
    }

    how: str
    address: str
    tracking: str
    given_on: date
    entry: tuple[tuple[str, str], ...]
    choice: str
    grounds: str

    def details(self) -> Iterator[tuple[str, str]]:
        yield from self.entry
        yield from super().details()


class NoticeTookEffect(Move):
    says, to = "The federal notice took effect", "in_effect"


class EntryVerified(Move):
    says, pinned, seen_by, tells = "Entry in BASIC verified", True, Audience.STAFF, CLERKS
    shows = {"verified_by": "BASIC entry verified by", "on": "Verified on", "subject": "BASIC reference"}

    verified_by: str
    on: date
    subject: str


class CustomersFirmTold(Move):
    says, seen_by = "The customer's firm was told: {subject}", Audience.STAFF
    shows = {"subject": "To", "facts": "What the customer should know"}

    subject: str
    facts: str
    customers_told: bool = True


class CommissionSeized(PartBeginning):
    says, opens = "Before the Commission: {choice}", CommissionAppeal
    labels = {"appeal": "notice of appeal served", "review": "it asked for the record"}
    shows = {"subject": "The Commission's reference"}

    notice: UUID
    choice: str
    subject: str


class RecordSent(Move):
    says, to = "The record was sent to the Commission", "record_sent"


class StayRecorded(Move):
    says, labels = (
        "Stay by the Commission: {choice}",
        {"asked": "petition served", "granted": "granted", "denied": "denied", "ended": "ended"},
    )

    choice: str

    def change(self, notice: FederalNotice) -> None:
        if self.choice in ("granted", "ended"):
            notice.facts.stayed = self.choice == "granted"


class CommissionDecided(Move):
    says, to, pinned, labels = "The Commission's decision: {choice}", "decided", True, OUTCOMES
    shows = {"choice": "Outcome", "terms": "What it ordered"}

    choice: str
    terms: str

    def change(self, appeal: CommissionAppeal) -> None:
        notice = appeal.file.matter(appeal.facts.notice, FederalNotice)
        if self.choice in UNDOING and hasattr(facts := appeal.root.facts, "undone"):
            facts.undone = notice is appeal.parts(FederalNotice)[-1]


class SanctionsChanged(Move):
    says, routine = "The sanctions follow the Commission's order", True
    shows = {"fine": "The fine is now"}

    set_aside: bool
    fine: Decimal | None

    def undoing(self, earlier: Event) -> str:
        return "Set aside" if self.set_aside and isinstance(earlier, NoticeTookEffect | RestraintBegan) else ""

    def change(self, root: Sanctioned) -> None:
        terms = root.facts.terms
        root.impose(terms.model_copy(update={"fine": self.fine}) if terms and not self.set_aside else None)
