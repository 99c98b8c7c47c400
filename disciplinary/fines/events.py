from datetime import date
from decimal import Decimal

from cases.access.roles import Audience
from cases.matters.moves import Beginning, Move, Ruling
from cases.sanctions.terms import Terms
from disciplinary.fines.models import FineList, SummaryFine, WarningLetter


class WarningIssued(Beginning):
    says, opens, paper = "Warning issued", WarningLetter, "warning"
    shows = {"violation": "Violation", "on": "Date of the violation", "acts": "The acts"}

    subject: str
    violation: str
    on: date | None
    acts: str


class FineIssued(Beginning):
    says, opens, opens_to = "Summary fine of {amount} issued", SummaryFine, Audience.INSIDE
    shows = {
        "violation": "Violation",
        "on": "Date of the violation",
        "acts": "The acts",
        "aggregated": "Why they count as one",
        "occurrence": "Occurrence",
        "earlier": "Earlier occurrences",
        "basis": "Basis of the amount",
    }

    subject: str
    violation: str
    on: date
    acts: str
    aggregated: str
    occurrence: int
    earlier: str
    basis: str
    amount: Decimal
    records_only: bool

    def change(self, fine: SummaryFine) -> None:
        fine.impose(Terms(fine=self.amount, records_only=self.records_only))


class FineStatementSigned(Move):
    says, paper, seen_by = "Statement of the fine signed", "fine", Audience.INSIDE
    shows = {"until": "Last day that it states"}

    until: date | None


class FineServed(Move):
    says, to, routine = "The time to pay or contest began", "served", True


class FineContested(Move):
    says, to, pinned = "Fine contested", "contested", True
    shows = {"response": "The contest"}
    undoes = {"FineBecameFinal": "Reopened"}

    response: str


class ContestDecided(Ruling):
    says, paper = "The committee's ruling on the contest: {choice}", "contest_ruling"
    to = {"dismiss": "dismissed", "uphold": "upheld", "modify": "upheld", "charge": "escalated"}
    labels = {
        "dismiss": "dismissed",
        "uphold": "upheld",
        "modify": "amount changed",
        "charge": "formal charges authorised",
    }
    shows = {
        "choice": "The committee's ruling",
        "amount": "Fine after the ruling",
        "reasons": "The committee's reasons",
    }

    choice: str
    amount: Decimal | None
    reasons: str

    def change(self, fine: SummaryFine) -> None:
        terms = fine.facts.terms
        fine.impose(terms.model_copy(update={"fine": self.amount}) if terms and self.amount else None)


class PanelAskedFor(Move):
    says, to, pinned = "Fine taken to a hearing panel", "before_panel", True
    shows = {"grounds": "Grounds for a hearing"}
    undoes = {"FineBecameFinal": "Reopened"}

    grounds: str


class FineBecameFinal(Move):
    says, to = "The fine became final and due", "final"


class FinePaid(Move):
    says, to, routine = "Paid in full, which waives every review", "paid", True


class FineUnpaid(Move):
    says, routine = "The fine is unpaid again", True
    to = {state: state for state in ("served", "contested", "upheld", "final")}

    choice: str


class FineWithdrawn(Move):
    says, to, pinned = "Fine withdrawn", "withdrawn", True
    shows = {"reasons": "Why it was withdrawn"}
    undoes = dict.fromkeys(("FineIssued", "FineBecameFinal"), "Withdrawn")

    reasons: str

    def change(self, fine: SummaryFine) -> None:
        fine.impose(None)


class ListIssued(Beginning):
    says, opens, opens_to, tells = "List of fines issued: {count} in all", FineList, Audience.STAFF, frozenset()

    count: int


class FineListed(Move):
    says, routine = "{name}: {amount} for occurrence {occurrence} ({violation})", True

    reference: str
    name: str
    violation: str
    occurrence: int
    amount: Decimal

    def change(self, listed: FineList) -> None:
        listed.facts.fines.append((self.reference, self.name, self.violation, self.occurrence, self.amount))
