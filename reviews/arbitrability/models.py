from cases.access.roles import Role
from cases.matters.models import USUAL, Topic
from reviews.receipt import Mailed, MailedFacts

CITE, WINDOW, FEWEST = "VII §1(c)", "arbitrability_review", 3
CHOICES = {"accept": "Accept the dispute for arbitration", "reject": "Reject it"}


class ArbitrabilityFacts(MailedFacts):
    asked_by: str = ""
    leads: bool = False  # The directors vote here, in the matter of the party that asked.


class Arbitrability(Mailed):
    KIND = PROCEDURE = "arbitrability"
    TITLE = "Arbitrability"
    STATES = {
        "challenged": "The President is to rule on whether the dispute goes to arbitration.",
        "ruled": "The President has ruled. Any party can ask for review.",
        "under_review": "The Board, or a panel of directors, is reviewing the ruling.",
        "stands": "No party asked for review in time, so the ruling stands.",
        "decided": "The directors have decided.",
    }
    EDGES = {
        "ruled": ("challenged",),
        "stands": ("ruled",),
        "under_review": ("ruled", "stands"),
        "decided": ("under_review",),
    }
    ENDINGS = ("stands", "decided")
    BEFORE = {"challenged": Role.EXECUTIVE, "under_review": Role.BOARD}
    AT_REST = {
        "ruled": "One party's time can end while another's runs, or has yet to begin.",
        "under_review": "The review is run in the matter of the party that asked for it.",
    }
    QUESTIONS = {"under_review": CHOICES}
    SHARES = USUAL | {Topic.BODIES}
    FROM_RECEIPT = WINDOW
    FACTS = ArbitrabilityFacts
    facts: ArbitrabilityFacts

    class Meta:
        proxy = True

    @property
    def sides(self) -> list["Arbitrability"]:
        """Every party's matter, this one first."""
        return [self, *(root for root in self.file.roots if isinstance(root, Arbitrability) and root is not self)]

    def awaits(self) -> Role | None:
        """The directors' list has the dispute once, in the matter where they vote."""
        return None if self.state == "under_review" and not self.facts.leads else super().awaits()

    def question(self) -> dict[str, str]:
        return super().question() if self.facts.leads else {}

    def awaits_receipt(self) -> bool:
        return self.state == "ruled" and super().awaits_receipt()
