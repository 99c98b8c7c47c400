from datetime import date

from cases.matters.models import USUAL, Facts, Past, Topic
from cases.objections.models import Reviewable
from cases.sanctions.models import Restraint
from cases.sanctions.terms import Sanction

GROUNDS = {"7.2": "To keep the market orderly (7.2)", "9.7": "For the firm's default (9.7)"}


class AccessFacts(Facts):
    subject: str = ""
    order: Sanction = Sanction(kind="limitation")
    reasons: str = ""
    until: date | None = None
    objected: bool = False
    outcome: str = ""  # Of its review,
    replacement: str = ""  # and what then applied.


class AccessOrder(Reviewable):
    KIND = PROCEDURE = "access_order"
    TITLE = "Order on access"
    STATES = {
        "in_force": "The order is in force, and stays so during any review.",
        "ended": "The order has run out or been lifted.",
        "vacated": "A Review Committee vacated it.",
    }
    EDGES = {"ended": ("in_force",), "vacated": ("in_force", "ended"), "in_force": ("ended",)}
    ENDINGS = ("ended", "vacated")
    AT_REST = {"in_force": "An order with no length lasts until it is lifted."}
    SHARES = USUAL | {Topic.SANCTIONS, Topic.REVIEW, Topic.EXTENSIONS}
    FACTS = AccessFacts
    facts: AccessFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        if self.state == "in_force" and self.facts.outcome == "modified":
            return "The order applies as a Review Committee modified it."
        if self.state == "in_force" and self.facts.outcome:
            return "The order is in force. Its review is over."
        if self.state == "vacated":
            return "A Review Committee vacated it. Only what the committee put in its place applies."
        return super().meaning

    def decision_for_review(self) -> tuple[str, str]:
        return self.facts.subject, f"{self.facts.order}\n{self.facts.reasons}"

    def objection_obstacle(self) -> str | None:
        return (
            "This order has been taken to a Review Committee, whose decision is binding (P1.6)."
            if self.facts.objected
            else None
        )

    def history(self) -> Past | None:
        made = self.file.case.local(self.opened_at).date()
        facts = self.facts
        if self.state == "vacated" and len(self.parts(Restraint)) < 2:
            return None
        changed = f" On review it was {facts.outcome}: {facts.replacement}" if facts.replacement else ""
        return Past(made, f"{GROUNDS[facts.subject]}. {facts.order}{changed}")
