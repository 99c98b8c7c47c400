from datetime import date

from cases.access.roles import Role
from cases.matters.models import USUAL, Facts, Matter, Topic

OPEN = ("requested", "answered", "ordered")


class PositionFacts(Facts):
    contract: str = ""
    until: date | None = None  # Of the latest request or order.
    made_on: date = date.min


class PositionOrder(Matter):
    """The clearing firm has a matter of its own, so that it reads the order and nothing of the holder's strategy."""

    KIND = PROCEDURE = "position_order"
    TITLE = "Position order"
    STATES = {
        "requested": "Information on the position has been asked for.",
        "answered": "The information has been given. Staff are to make an order, or close the matter.",
        "ordered": "An order on the position is in force.",
        "copied": "This firm carries the position, and must act to have the order met.",
        "closed": "The matter is closed, and any order made in it has ended.",
    }
    EDGES = {
        "answered": ("requested",),
        "ordered": OPEN,
        "copied": ("requested", "copied", "closed"),
        "closed": (*OPEN, "copied"),
    }
    ENDINGS = ("closed",)
    BEFORE = {"answered": Role.ENFORCEMENT}
    AT_REST = {
        "ordered": "An order stays in force until staff close the matter.",
        "copied": "A clearing firm's copy follows the holder's order.",
    }
    SHARES = USUAL | {Topic.EXTENSIONS}
    FACTS = PositionFacts
    facts: PositionFacts

    class Meta:
        proxy = True
