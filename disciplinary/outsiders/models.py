from cases.access.roles import Role
from cases.hearings.models import Heard
from cases.matters.models import USUAL, Facts, Past, Topic


class OrderFacts(Facts):
    conduct: str = ""
    orders: str = ""
    undone: bool = False  # By the Commission.


class OutsiderOrder(Heard):
    """An order against someone who is not a participant, which binds the clearing firms (VI §14)."""

    KIND = PROCEDURE = "outsider_order"
    TITLE = "Action against a non-participant"
    STATES = {
        "opened": "The committee is to hold a hearing, and then decide.",
        "ordered": "The committee has made an order.",
        "declined": "The committee made no order.",
    }
    EDGES = {"ordered": ("opened",), "declined": ("opened",)}
    ENDINGS = ("ordered", "declined")
    BEFORE = {"opened": Role.COMMITTEE}
    QUESTIONS = {"opened": {"order": "Make an order", "decline": "Make no order"}}
    SHARES = USUAL | {Topic.BODIES, Topic.HEARINGS, Topic.SANCTIONS}
    HEARD_IN = ("opened",)
    FACTS = OrderFacts
    facts: OrderFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        return "The Commission undid the committee's order." if self.facts.undone else super().meaning

    def to_be_heard(self) -> str:
        return self.facts.conduct

    def history(self) -> Past | None:
        day = self.reached_on("ordered")
        return Past(day, self.facts.orders) if day else None
