from datetime import date

from cases.access.roles import Audience, Role
from cases.log.events import Value
from cases.matters.models import Lines, Sees, Topic
from cases.objections.models import Reviewable
from cases.sanctions.models import WITH_SANCTIONS, Sanctioned, SanctionFacts
from cases.sanctions.terms import Terms

UNREFERRED = ("investigation", "draft_report", "response")
NOTE = "What is looked into"
FINDINGS = {"breach": "There was a breach", "none": "There was no breach"}


class Finding(Value):
    breach: bool
    reasons: str
    terms: Terms

    def __str__(self) -> str:
        return (
            f"{FINDINGS['breach']}. {self.reasons}\n{self.terms}"
            if self.breach
            else f"{FINDINGS['none']}. {self.reasons}"
        )


class DeterminationFacts(SanctionFacts):
    rule: str = ""
    conduct: str = ""  # Staff's note at first, and then the determination's facts. Read `stated_facts`.
    response: str = ""
    significant: bool = False
    recommendation: Finding | None = None
    finding: Finding | None = None
    until: date | None = None
    made_on: date = date.min
    due_by: date | None = None
    review: str = ""  # How a review of it ended.
    published: bool = False


class Determination(Sanctioned, Reviewable):
    """A disciplinary matter that the operator itself determines (CBL P8, P9)."""

    KIND = PROCEDURE = "determination"
    TITLE = "Disciplinary matter"
    STATES = {
        "investigation": "The operator is investigating.",
        "draft_report": "The firm has the draft report, and may respond.",
        "response": "The firm has responded to the draft report.",
        "referral": "It is before the Compliance Committee or the Executive.",
        "determination": (
            "A breach has been determined. The firm may object, and nothing is in effect or published yet."
        ),
        "review": "It is before a Review Committee. Nothing is in effect or published meanwhile.",
        "final": "It is final.",
        "closed": "It ended with no finding of a breach.",
    }
    EDGES = {
        "draft_report": ("investigation",),
        "response": ("draft_report",),
        "referral": ("investigation", "draft_report", "response", "review"),
        "determination": ("referral",),
        "review": ("referral", "determination", "final"),
        "final": ("determination", "review"),
        "closed": ("investigation", "draft_report", "response", "referral", "review"),
    }
    ENDINGS = ("final", "closed")
    AT_REST = {"review": "The review is a case of its own."}
    IN_EFFECT = ("final",)
    QUESTIONS = {"referral": FINDINGS}
    SHARES = WITH_SANCTIONS | {Topic.FILE, Topic.STATEMENTS, Topic.REVIEW}
    REFUSALS = {
        "file_appeal": "A determination is not appealed. The firm objects to it, and a Review Committee decides (P9.2)."
    }
    FACTS = DeterminationFacts
    facts: DeterminationFacts

    class Meta:
        proxy = True

    def in_charge(self) -> Role:
        if self.state != "referral":
            return Role.ENFORCEMENT
        return Role.COMMITTEE if self.facts.significant and not self.facts.recommendation else Role.EXECUTIVE

    def awaits(self) -> Role | None:
        responding = self.state == "draft_report" and any(deadline.is_open for deadline in self.file.deadlines)
        return self.in_charge() if self.state in (*UNREFERRED, "referral") and not responding else super().awaits()

    @property
    def meaning(self) -> str:
        if self.state == "determination" and not self.amount_served:
            return "A determination has been made, and is to be served. The time to object runs from then."
        if self.state in ("determination", "review") and self.facts.published:
            now = "The firm may object" if self.state == "determination" else "It is before a Review Committee"
            return f"{now}. It was published as final, and the register now says that it is not in effect."
        if self.state == "final" and not self.facts.set_aside:
            sanctioned = self.facts.terms and self.facts.terms.imposes_any
            return "It is final, and so are its sanctions." if sanctioned else "It is final. It imposes no sanction."
        return super().meaning

    @property
    def stated_facts(self) -> str:
        """The facts as determined. Staff's opening note never stands in for them."""
        is_note = any(label == NOTE and text == self.facts.conduct for label, text, _ in self.facts.pinned)
        return "" if is_note else self.facts.conduct

    @property
    def is_replaced(self) -> bool:
        return self.facts.review in FINDINGS

    def summary(self, sees: Sees) -> Lines:
        yield from super().summary(sees)
        if self.facts.finding and (self.amount_served or sees(Audience.INSIDE)):
            yield "Rule breached", self.facts.rule
            yield "The facts", self.stated_facts

    def question(self) -> dict[str, str]:
        return FINDINGS if self.in_charge() is Role.COMMITTEE else {}

    def decision_for_review(self) -> tuple[str, str]:
        facts = self.facts
        label, finding = ("Determination", facts.finding) if facts.finding else ("Recommendation", facts.recommendation)
        return "9.2", f"Rule {facts.rule}. {self.stated_facts}".rstrip() + f"\n{label}: {finding}"

    def sanctions_for_review(self) -> Terms | None:
        finding = self.facts.finding or self.facts.recommendation
        return finding.terms if finding else None

    def objection_obstacle(self) -> str | None:
        if self.facts.review or self.state == "review":
            return "A Review Committee has the matter, or has had it. Its decision is binding (P9.2)."
        served = any(deadline.name == "review_request" for deadline in self.file.deadlines)
        return None if served else "No determination has been served, so there is nothing to object to (P9.4)."
