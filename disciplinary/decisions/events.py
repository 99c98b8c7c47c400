from collections.abc import Iterator

from cases.access.roles import BODY_NAMES, CLERKS, ROOMS, Audience, Role, Roles
from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile
from cases.matters.models import Matter
from disciplinary.charges.models import Charges
from disciplinary.charges.papers import Decision


class DecisionEvent(Event):
    body: Role
    decision: Decision

    def title(self) -> str:
        return self.says.format(body=BODY_NAMES[self.body])

    def details(self) -> Iterator[tuple[str, str]]:
        yield from self.decision.parts()
        yield from super().details()


class DecisionProposed(DecisionEvent):
    says = "Decision proposed to the {body}"

    def audience(self, matter: Matter | None) -> Audience:
        return ROOMS[self.body]

    def told(self, file: CaseFile) -> Roles:
        return frozenset({self.body})

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.clear_draft()
        charges.facts.draft = self.decision


class DecisionIssued(DecisionEvent):
    says = "Decision issued by the {body}"
    shows = {"votes": "Majority"}
    minuted = True
    seen_by, tells, paper = Audience.INSIDE, CLERKS, "decision"

    votes: tuple[str, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.decide()
        charges.clear_draft()
        charges.impose(self.decision.terms, served=False)
        charges.facts.decision, charges.facts.unserved = self.decision, self.paper


class DecisionNoted(Event):
    """The respondent sees that its case has been decided, though it cannot read the decision until that is served."""

    says = "A decision has been made"
    routine = silent = True


class DecisionServed(Event):
    says = "The decision has been served"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.facts.unserved, charges.amount_served = "", True
        if charges.facts.board_decision:
            charges.impose(charges.facts.board_decision.terms)


class DecisionBecameFinal(Event):
    says = "The decision became final"
    shows = {"why": "Why"}

    why: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).finalise()


class SanctionsHearingRequested(Event):
    says = "Hearing on the sanctions requested"
    shows = {"reasons": "Reasons"}
    undoes = dict.fromkeys(("DecisionIssued", "DecisionBecameFinal"), "Reopened")

    reasons: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.answer()
        charges.undecide()
