from datetime import date

from cases.log.events import Event
from cases.matters.moves import Beginning, Move
from cases.sanctions.terms import Sanction
from reviews.orders.models import AccessOrder


class AccessOrdered(Beginning):
    says, opens, paper = "Order made: {order}", AccessOrder, "access_order"
    shows = {
        "ground": "Ground",
        "order": "The order as made",
        "reasons": "Reasons",
        "until": "Last day to ask for review",
    }

    subject: str
    ground: str
    order: Sanction
    reasons: str
    until: date | None


class AccessOrderObjected(Move):
    says = "The firm asked for review"

    objected: bool = True


class AccessOrderReviewed(Move):
    says, pinned = "Review in case {reference} ended: {outcome}", True
    shows = {"outcome": "Outcome of the review", "replacement": "What now applies"}
    to = {"vacated": "vacated", "in_force": "in_force"}

    reference: str
    outcome: str
    replacement: str
    choice: str

    def undoing(self, earlier: Event) -> str:
        return "Vacated" if self.choice == "vacated" and isinstance(earlier, AccessOrdered) else ""


class AccessOrderEnded(Move):
    says, to, routine = "The order has ended", "ended", True
