from datetime import date

from cases.access.roles import Role
from cases.matters.models import USUAL, Facts, Matter, Past, Topic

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
    SHARES = USUAL | {Topic.BODIES, Topic.SANCTIONS}
    FACTS = AwardFacts
    facts: AwardFacts

    class Meta:
        proxy = True

    def lifting_obstacle(self) -> str | None:
        return f"The suspension lasts until what is owed is satisfied ({CITE}). Record that instead."

    def history(self) -> Past | None:
        day = self.reached_on("suspended")
        stood = self.state == "suspended" or (self.state == "satisfied" and self.trail[-2].state == "suspended")
        return Past(day, "Suspension ordered for an unpaid award or settlement.") if day and stood else None
