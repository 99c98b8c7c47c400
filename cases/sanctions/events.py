from datetime import date
from decimal import Decimal

from cases.access.roles import CLERKS, Audience, Role
from cases.log.events import Event
from cases.matters.moves import Move, PartBeginning, Ruling
from cases.sanctions.ledger import Posting
from cases.sanctions.models import Arrears, Restraint, Sanctioned
from cases.sanctions.terms import Sanction
from rulebooks.wording import money


class Posted(Move):
    shows = {"reasons": "Reasons", "balance": "Balance"}

    posting: Posting
    balance: Decimal
    reasons: str = ""

    def worded(self, name: str) -> str:
        return money(abs(self.posting.amount)) if name == "posting" else super().worded(name)

    def change(self, matter: Sanctioned) -> None:
        matter.facts.postings.append(self.posting)


class PaymentRecorded(Posted):
    says = "Payment of {posting} received"


class PaymentReversed(Posted):
    says = "Payment of {posting} reversed"

    def undoing(self, earlier: Event) -> str:
        return (
            "Reversed" if isinstance(earlier, PaymentRecorded) and earlier.posting.id == self.posting.reverses else ""
        )


class RefundRecorded(Posted):
    says = "Refund of {posting} made"


class CostsCharged(Posted):
    says = "Costs of {posting} charged"


class InterestPosted(Posted):
    says = "Interest of {posting} charged"
    routine = True

    def title(self) -> str:
        return super().title().replace("charged", "charged" if self.posting.amount > 0 else "taken back")


class InterestSet(Move):
    says = "Anything unpaid after {pay_by} bears interest at {percent}% a year"
    routine = True

    pay_by: date
    percent: Decimal
    earlier_interest: Decimal

    def worded(self, name: str) -> str:
        return f"{self.percent.normalize():f}" if name == "percent" else super().worded(name)


class StatementSent(Move):
    """It covers all of the firm's matters, so counsel in just one of them may not read it."""

    says, seen_by = "Monthly statement sent", Audience.FIRM
    shows = {"accounts": "Each matter", "paid": "Paid", "interest": "Interest", "owed": "Owed in all"}

    accounts: str
    paid: Decimal
    interest: Decimal
    owed: Decimal


class StatementNoted(Move):
    says, routine = "This matter was in the firm's monthly statement", True


class RestraintImposed(PartBeginning):
    says, opens, routine = "To take effect: {sanction}", Restraint, True

    sanction: Sanction


class RestraintDated(Move):
    says, routine = "Its first day is {first}", True

    first: date
    last: date | None

    def title(self) -> str:
        return super().title() + (f", and its last is {self.worded('last')}" if self.last else "")


class RestraintShortened(Move):
    says, routine = "Shortened, so that its last day is {last}: {sanction}", True

    sanction: Sanction
    last: date


def _note_stay(restraint: Restraint) -> None:
    """A matter whose own sentence speaks of its restraint keeps this fact, as lists read it without its parts."""
    if hasattr(facts := restraint.root.facts, "stayed"):
        facts.stayed = restraint.state == "stayed"


class RestraintBegan(Move):
    says, to = "In force: {what}", "in_force"

    what: str

    def change(self, restraint: Restraint) -> None:
        _note_stay(restraint)


class RestraintEnded(Move):
    says, to, pinned = "Ended: {what}", "ended", True
    shows = {"why": "Why it ended"}

    what: str
    why: str


class RestraintStayed(Move):
    says, to, routine = "Stayed: {what}", "stayed", True

    what: str

    def change(self, restraint: Restraint) -> None:
        _note_stay(restraint)


class RestraintResumed(Move):
    says, to = "The stay has ended: {what}", "pending"
    shows = {"reasons": "Reasons"}

    what: str
    reasons: str
    sanction: Sanction


class ArrearsReported(PartBeginning):
    says, opens = "Reported to the Board: {amount} is overdue", Arrears
    shows = {"amount": "Overdue when reported"}
    seen_by, tells = Audience.INSIDE, CLERKS | {Role.BOARD_CHAIR}

    amount: Decimal


class ArrearsNoticeMade(Move):
    says, paper, pinned = "Notice of arrears made", "arrears_notice", True
    shows = {"amount": "Overdue at the notice", "until": "Pay by"}

    amount: Decimal
    until: date
    made_on: date


class ArrearsNoticed(Move):
    says, to, routine = "The party has had notice of the arrears", "noticed", True


class ArrearsRuledOn(Ruling):
    says, to, labels = "Ruling on the arrears: {choice}", "ruled_on", Arrears.QUESTIONS["noticed"]
    shows = {"choice": "Ruling", "reasons": "Reasons"}

    choice: str
    reasons: str
