from collections.abc import Iterator
from datetime import date

from cases.access.roles import Audience, Role
from cases.matters.models import USUAL, Facts, Matter, Past, Topic
from cases.matters.waits import Wait
from rulebooks.wording import long_date

CITE, PAYMENT, NOTICE = "VII §2(b)", "award_payment", "award_suspension_notice"
UNMET = ("owed", "overdue", "noticed", "suspended")


class AwardFacts(Facts):
    sort: str = ""
    motion_pending: bool = False
    earliest: date | None = None


class UnpaidAward(Matter):
    KIND = PROCEDURE = "unpaid_award"
    TITLE = "Unpaid award"
    STATES = {
        "owed": "The time to pay is running.",
        "overdue": "It was not paid in time. The President can give notice of suspension.",
        "noticed": "The President can suspend the firm once the notice has been served and has run.",
        "suspended": "The President has ordered suspension until it is satisfied.",
        "satisfied": "It has been satisfied.",
        "vacated": "The award was vacated.",
    }
    EDGES = {
        "overdue": ("owed", "suspended"),
        "noticed": ("overdue",),
        "suspended": ("noticed",),
        "satisfied": UNMET,
        "vacated": UNMET,
    }
    ENDINGS = ("satisfied", "vacated")
    BEFORE = {"overdue": Role.EXECUTIVE, "noticed": Role.EXECUTIVE}
    AT_REST = {"suspended": "The suspension lasts until the firm satisfies what it owes."}
    SHARES = USUAL | {Topic.BODIES, Topic.SANCTIONS}
    FACTS = AwardFacts
    facts: AwardFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        if self.state in self.BEFORE and self.facts.motion_pending:
            return "It was not paid in time. No suspension can follow while a motion against the award is pending."
        if self.state == "noticed" and self.facts.earliest:
            return f"Notice has been served. The President can suspend the firm from {long_date(self.facts.earliest)}."
        return super().meaning

    def not_yet(self) -> str:
        if self.facts.motion_pending:
            return "A motion to modify or vacate the award is pending."
        return (
            "The notice of suspension has not been served."
            if self.state == "noticed" and not self.facts.earliest
            else ""
        )

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        if self.facts.motion_pending and not self.closed:
            yield Wait(Role.ENFORCEMENT, "The outcome of the motion is to be recorded.", audience=Audience.STAFF)

    def lifting_obstacle(self) -> str | None:
        return f"The suspension lasts until what is owed is satisfied ({CITE}). Record that instead."

    def history(self) -> Past | None:
        day = self.reached_on("suspended")
        stood = self.state == "suspended" or (self.state == "satisfied" and self.trail[-2].state == "suspended")
        return Past(day, "Suspension ordered for an unpaid award or settlement.") if day and stood else None
