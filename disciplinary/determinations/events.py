from datetime import date

from cases.access.roles import CLERKS, Audience
from cases.matters.moves import Beginning, Move, Ruling
from cases.sanctions.terms import Terms
from cases.service.events import DatesCorrected
from disciplinary.determinations.models import NOTE, Determination, Finding


class MatterOpened(Beginning):
    says, opens, opens_to, seen_by = "Disciplinary matter opened", Determination, Audience.INSIDE, Audience.INSIDE
    shows = {"rule": "Rule", "on": "Date of the conduct", "conduct": NOTE}

    rule: str
    on: date | None
    conduct: str


class InformationRequired(Move):
    says, seen_by = "Information required of the firm", Audience.STAFF


class DraftReportMade(Move):
    says, paper, seen_by = "Draft report made", "draft_report", Audience.INSIDE
    shows = {"report": "Draft report", "until": "Last day to respond"}

    report: str
    until: date
    made_on: date


class DraftReportServed(Move):
    says, to, routine = "The time to respond to the draft began", "draft_report", True


class DraftAnswered(Move):
    says, pinned = "Response to the draft report filed", True
    shows = {"response": "The firm's response"}

    response: str

    def change(self, matter: Determination) -> None:
        if matter.state == "draft_report":
            matter.move("response")


class MatterReferred(Move):
    says, to, pinned, seen_by = "Referred to the {to_whom}", "referral", True, Audience.INSIDE
    shows = {"report": "Report"}

    to_whom: str
    report: str
    significant: bool


class PassedToCommittee(Move):
    says, pinned, seen_by, minuted = (
        "The Executive found it significant, and passed it to the Compliance Committee",
        True,
        Audience.INSIDE,
        True,
    )
    shows = {"reasons": "Why it is significant"}

    reasons: str
    significant: bool = True


class Recommended(Ruling):
    says, seen_by = "The Compliance Committee made its recommendation", Audience.INSIDE
    shows = {"recommendation": "The committee's recommendation"}

    recommendation: Finding


class Determined(Move):
    says, to, paper, seen_by, tells, minuted = (
        "Breach determined",
        "determination",
        "determination",
        Audience.INSIDE,
        CLERKS,
        True,
    )
    shows = {
        "rule": "Rule breached",
        "conduct": "The facts",
        "reasons": "Reasons",
        "terms": "Proposed sanction",
        "due_by": "Last day to pay",
        "until": "Last day to object",
    }

    rule: str
    conduct: str
    reasons: str
    terms: Terms
    until: date | None
    made_on: date
    due_by: date | None

    def change(self, matter: Determination) -> None:
        matter.facts.finding = Finding(breach=True, reasons=self.reasons, terms=self.terms)
        matter.impose(self.terms, served=False)


class DeterminationAwaitsService(Move):
    """A firm that can read its matter sees the state change, so it is told this much."""

    says, routine = "A determination has been made, and is to be served", True


class DeterminationRedated(DatesCorrected):
    until: date
    due_by: date | None


class DeterminationServed(Move):
    says, routine, pinned = "The time to object began", True, True
    shows = {"finding": "Determination"}

    finding: Finding

    def change(self, matter: Determination) -> None:
        matter.amount_served = True


class MatterClosed(Move):
    says, to, pinned, seen_by, minuted = "Closed with no finding of a breach", "closed", True, Audience.INSIDE, True
    shows = {"reasons": "Why it was closed"}

    reasons: str


class FirmCleared(Move):
    says, paper, pinned, seen_by = "No breach was found", "clearance", True, Audience.RECORD
    shows = {"cleared_of": "Rule considered", "found": "The facts"}

    cleared_of: str
    found: str

    def change(self, matter: Determination) -> None:
        # Not `shown_to`: what staff filed in a matter that the firm never saw stays with them.
        matter.audience = Audience.RECORD


class SentForReview(Move):
    says, to = "{why}", "review"
    shows = {"grounds": "Grounds"}
    undoes = {"DeterminationBecameFinal": "Reopened"}

    why: str
    grounds: str


class DeterminationBecameFinal(Move):
    says, to = "The determination became final", "final"


class ReviewConcluded(Move):
    says, pinned = "Review in case {reference} ended: {choice}", True
    to = {"breach": "final", "none": "closed", "withdrawn": "final", "returned": "referral"}
    labels = {
        "breach": "a breach was found",
        "none": "no breach was found",
        "withdrawn": "the objection was withdrawn",
        "returned": "the referral was withdrawn",
    }
    shows = {"choice": "Outcome of the review", "terms": "Sanctions after the review"}

    reference: str
    choice: str
    terms: Terms | None
    due_by: date | None
    review: str

    def change(self, matter: Determination) -> None:
        matter.impose(self.terms)


class DeterminationPublished(Move):
    says = "The determination was published"

    published: bool = True
