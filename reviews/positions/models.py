from datetime import date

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
        "answered": "The information has been given.",
        "ordered": "An order on the position is in force.",
        "copied": "This firm carries the position, and must act to have the order met.",
        "closed": "The matter is closed, and no order is in force.",
    }
    EDGES = {
        "answered": ("requested",),
        "ordered": OPEN,
        "copied": ("requested", "copied", "closed"),
        "closed": (*OPEN, "copied"),
    }
    ENDINGS = ("closed",)
    SHARES = USUAL | {Topic.EXTENSIONS}
    FACTS = PositionFacts
    facts: PositionFacts

    class Meta:
        proxy = True
