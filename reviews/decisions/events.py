from datetime import date

from cases.access.roles import Audience, Role
from cases.log.events import Event
from cases.matters.moves import Beginning, Move, Ruling
from cases.sanctions.terms import Terms
from reviews.decisions.models import DIRECTIONS, FINDINGS, STATEMENT, SUBJECTS, RegisterAccess, Review

RESULT = "Suspensions and limits on the day of the decision"
DECIDED = {"confirm": "Confirmed", "modify": "Modified", "vacate": "Vacated and replaced"}
EVERYONE = Event.tells | {Role.REVIEWER, Role.SECRETARY}


class ReviewRequested(Beginning):
    says, opens = "Review requested", Review
    shows = {
        "sort": "Sort of decision",
        "goes_to": "Goes to",
        "decision": "The decision",
        "grounds": "Grounds and facts",
        "meanwhile": "Meanwhile",
    }

    subject: str
    sort: str
    goes_to: str
    decision: str
    grounds: str
    meanwhile: str
    referred: bool
    proposed: Terms | None

    def title(self) -> str:
        return "Referred by the operator" if self.referred else f"Review requested: {SUBJECTS[self.subject]}"


class PapersCarriedOver(Move):
    says, routine = "The papers of the case under review joined the record", True


class OperatorResponded(Move):
    says, paper, pinned, tells = "The operator's statement in response", STATEMENT, True, EVERYONE
    shows = {"statement": "The operator's statement"}

    statement: str


class CommitteeConvened(Move):
    says, to, pinned, tells = "Review Committee convened", "convened", True, EVERYONE
    shows = {"chair": "In the chair", "why": "Why an alternate"}

    chair: str
    why: str


class MemberReplaced(Move):
    says, pinned, tells = "{name} joined the Review Committee", True, EVERYONE
    shows = {"chair": "In the chair"}

    name: str
    chair: str


class WrittenSubmissionsTaken(Move):
    says, tells = "The committee will take written submissions in place of a hearing", EVERYONE

    on_papers: bool = True


class ReviewSubmissionMade(Move):
    says, tells = "Written submission by {side}", EVERYONE
    shows = {"submission": "Submission"}

    side: str
    submission: str


class OutcomeProposed(Move):
    """Until both sides agree, it is between them."""

    says, pinned, seen_by = "An outcome was proposed by {offered_by}", True, Audience.PARTIES
    shows = {"outcome": "Outcome proposed"}

    offered_by: str
    outcome: str


class OutcomeAgreed(Move):
    says, pinned, tells = "Both sides agreed an outcome", True, EVERYONE
    shows = {"outcome": "Outcome that both sides agreed"}

    outcome: str
    hearings_before: int
    agreed: bool = True


class ReviewDecided(Ruling):
    says, to, paper, labels = "The Review Committee decided", "decided", "review_decision", {**DECIDED, **FINDINGS}
    shows = {
        "choice": "The committee's decision",
        "as_agreed": "The agreed outcome",
        "replacement": "What now applies",
        "terms": "Sanctions",
        "pay_by": "Last day to pay",
        "reasons": "The committee's reasons",
        "direction": "Publication",
        "summary": "Text for publication",
    }

    choice: str
    as_agreed: str
    replacement: str
    terms: Terms | None
    pay_by: date | None
    reasons: str
    direction: str
    summary: str

    def worded(self, name: str) -> str:
        return DIRECTIONS[self.direction] if name == "direction" else super().worded(name)


class ReviewCarriedOut(Move):
    says, routine, pinned = "The decision took effect on the case under review", True, True
    shows = {"result": RESULT}

    result: str


class SummaryCorrected(Move):
    says, shows = "Correcting line added to the register of decisions", {"words": "The correction"}

    on: date
    words: str

    def change(self, review: Review) -> None:
        review.facts.corrections.append((self.on, self.words))


class ReviewWithdrawn(Move):
    says, to, tells = "Review withdrawn", "withdrawn", EVERYONE


class RegisterAppliedFor(Beginning):
    says, opens = "Access to the register of decisions applied for", RegisterAccess
    shows = {"purpose": "Purpose"}

    purpose: str


class RegisterAccessRuledOn(Move):
    says, to, pinned = "Access to the register: {choice}", {"grant": "granted", "refuse": "refused"}, True
    labels, shows = {"grant": "granted", "refuse": "refused"}, {"reasons": "Reasons"}

    choice: str
    reasons: str
