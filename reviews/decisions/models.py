from collections.abc import Iterator
from datetime import date

from cases.access.roles import Role
from cases.hearings.models import BodyHearing, Heard
from cases.matters.models import USUAL, Facts, Matter, Topic
from cases.matters.waits import Wait
from cases.sanctions.terms import Terms

DISCIPLINE, DISPUTE = "9.2", "7.5"
STATEMENT = "review_statement"
SUBJECTS = {
    "7.2": "Access restricted for an orderly market (7.2)",
    DISPUTE: "A ruling on a market dispute, or a refusal to act (7.5)",
    DISCIPLINE: "A disciplinary determination (9.2)",
    "9.7": "Access restricted, suspended or ended for default (9.7)",
}
OUTCOMES = {"confirm": "Confirm it", "modify": "Modify it", "vacate": "Vacate and replace it"}
FINDINGS = {"breach": "There was a breach", "none": "There was no breach"}
DIRECTIONS = {
    "none": "Nothing may be published",
    "anonymous": "In the register of decisions, without the firm's name",
    "named": "In the register of decisions, with the firm's name",
    "public": "With the firm's name, in that register and the public one",
}
BINDING = "A Review Committee's decision is binding, and cannot be appealed or reviewed again (P1.6, P9.2)."
SIZE = 3


class ReviewFacts(Facts):
    subject: str = ""
    decision: str = ""
    referred: bool = False
    proposed: Terms | None = None  # The sanctions under review.
    statement: str = ""
    chair: str = ""
    on_papers: bool = False
    offered_by: str = ""
    outcome: str = ""  # What one side has proposed,
    agreed: bool = False  # and whether the other has accepted it.
    hearings_before: int = 0  # How many had been held by then.
    choice: str = ""
    direction: str = ""
    summary: str = ""
    corrections: list[tuple[date, str]] = []  # To that summary.


class Review(Heard):
    """A Review Committee's proceeding (CBL P1.6, P7.5, P9.2, P9.5)."""

    KIND = PROCEDURE = "review"
    TITLE = "Review"
    STATES = {
        "requested": "The operator is to respond, and a Review Committee is to be convened.",
        "convened": "The Review Committee has the papers of both sides.",
        "decided": "The committee has decided. That is binding, and cannot be appealed.",
        "withdrawn": "The review was withdrawn.",
    }
    EDGES = {"convened": ("requested",), "decided": ("convened",), "withdrawn": ("requested", "convened")}
    ENDINGS = ("decided", "withdrawn")
    BEFORE = {"requested": Role.SECRETARY, "convened": Role.REVIEWER}
    QUESTIONS = {"convened": OUTCOMES}
    SHARES = USUAL | {Topic.BODIES, Topic.HEARINGS, Topic.EXTENSIONS}
    REFUSALS = dict.fromkeys(("file_appeal", "object_to_decision", "order_board_review"), BINDING)
    HEARD_IN, FULL_NOTICE, MOST_REPRESENTATIVES = ("convened",), True, 2
    FACTS = ReviewFacts
    facts: ReviewFacts

    class Meta:
        proxy = True

    def question(self) -> dict[str, str]:
        return FINDINGS if self.facts.subject == DISCIPLINE and super().question() else super().question()

    @property
    def lacks_statement(self) -> bool:
        """Where the operator itself referred the matter, its reasons for that are its statement."""
        return not (self.facts.statement or self.facts.referred or self.closed)

    @property
    def meaning(self) -> str:
        if self.state == "convened" and self.lacks_statement:
            return "The Review Committee has been convened. The operator is to give its statement."
        if self.state == "requested" and not self.lacks_statement:
            return "A Review Committee is to be convened."
        return super().meaning

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        if self.lacks_statement:
            yield Wait(Role.ENFORCEMENT, "The operator's statement in response is awaited.")

    @property
    def hearings_held(self) -> int:
        return sum(hearing.state == "held" for hearing in self.parts(BodyHearing))

    def to_be_heard(self) -> str:
        return self.facts.decision or SUBJECTS[self.facts.subject]

    def wants_hearing(self) -> bool:
        return super().wants_hearing() and not self.facts.on_papers


class RegisterAccess(Matter):
    """A participant's written application to read the register of decisions (P9.5)."""

    KIND = PROCEDURE = "register_access"
    TITLE = "Access to the register of decisions"
    STATES = {
        "applied": "The operator is to open the register to the firm.",
        "granted": "The firm can read the register of decisions, under Registers.",
        "refused": "It was refused.",
    }
    EDGES = {"granted": ("applied",), "refused": ("applied", "granted")}
    ENDINGS = ("granted", "refused")
    BEFORE = {"applied": Role.ENFORCEMENT}
    SHARES = frozenset[Topic]()

    class Meta:
        proxy = True
