from datetime import date

from cases.matters.moves import Beginning, Move
from reviews.positions.models import PositionOrder


class PositionQueried(Beginning):
    says, opens, paper = "Information requested on a position in {contract}", PositionOrder, "position_request"
    shows = {"contract": "Contract", "asks": "Information requested", "until": "Last day to give it"}

    contract: str
    asks: str
    until: date
    made_on: date


class PositionTakenUp(Beginning):
    says, opens, routine, shows = "About a position in {contract}", PositionOrder, True, {"contract": "Contract"}

    contract: str


class PositionExplained(Move):
    says, to, pinned = "Information on the position given", "answered", True
    shows = {"position": "Nature and size", "strategy": "Trading strategy", "hedging": "Hedging"}

    position: str
    strategy: str
    hedging: str


class PositionOrdered(Move):
    says, to, paper, pinned = "Order made: {order}", "ordered", "position_order", True
    shows = {
        "order": "Order",
        "until": "Last day to reduce it",
        "basis": "Ground",
        "reasons": "Reasons",
        "carrier": "Clearing firm",
    }

    order: str
    until: date | None
    made_on: date
    basis: str
    reasons: str
    carrier: str


class PositionOrderCopied(Move):
    says, to, paper, pinned = "Copy of an order to {holder}", "copied", "position_copy", True
    shows = {"holder": "Holder", "order": "Order", "until": "Last day to reduce it"}

    holder: str
    order: str
    until: date | None


class PositionReduced(Move):
    says, pinned, shows = "The position was reported as reduced", True, {"position": "The position as reduced"}

    position: str
    until: None = None


class PositionMatterClosed(Move):
    says, to, pinned, shows = "Closed, and any order in it has ended", "closed", True, {"reasons": "Why it was closed"}

    reasons: str
