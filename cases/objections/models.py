"""How a decision and the review of it tell each other what happened, though neither imports the other."""

from datetime import date

from cases.log.events import Value
from cases.matters.hooks import Hook
from cases.matters.models import Matter
from cases.sanctions.models import Restraint
from cases.sanctions.terms import Terms

WINDOW = "review_request"
OPENER = "request_review"


class Verdict(Value):
    """How a review ended. One that was withdrawn has no `choice`."""

    choice: str = ""
    reference: str
    reasons: str = ""
    terms: Terms | None = None
    replacement: str = ""
    pay_by: date | None = None

    @property
    def outcome(self) -> str:
        """What became of a decision that was not disciplinary."""
        return {"confirm": "confirmed", "modify": "modified", "vacate": "vacated"}.get(self.choice, "withdrawn")

    @property
    def changes_it(self) -> bool:
        return self.choice in ("modify", "vacate")


class Reviewable(Matter):
    """A matter whose decision a firm can take to a Review Committee."""

    class Meta:
        proxy = True

    def decision_for_review(self) -> tuple[str, str]:
        """The rule under which it is reviewed, and the decision in words."""
        raise NotImplementedError

    def sanctions_for_review(self) -> Terms | None:
        return None

    @property
    def is_spent(self) -> bool:
        """Whether it has restrained the firm, and no longer does."""
        return bool(self.parts(Restraint)) and not self.live(Restraint)

    @property
    def is_replaced(self) -> bool:
        """Whether a committee's decision has taken its place, so that the committee says what is published."""
        return False

    def objection_obstacle(self) -> str | None:
        raise NotImplementedError


when_objected = Hook()  # A response is given the firm's grounds.
when_reviewed = Hook()  # A response is given the `Verdict`.
