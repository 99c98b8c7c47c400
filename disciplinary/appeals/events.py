from cases.access.roles import CLERKS, SECRETARY, Audience, Role
from cases.bodies.events import Member
from cases.log.events import Event, Stamp
from cases.matters.events import PartOpened
from cases.matters.file import CaseFile
from disciplinary.appeals.models import Appeal
from disciplinary.charges.models import Charges
from disciplinary.decisions.events import DecisionEvent, DecisionIssued

EVERYONE = Event.tells | SECRETARY | {Role.BOARD}


class AppealFiled(PartOpened):
    says = "Petition to the Board by the respondent"
    shows = {"objections": "Objections"}
    tells = EVERYONE

    appellant: str
    objections: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.open(file, Appeal, stamp)
        appeal = file.matter(self.matter, Appeal)
        appeal.facts.appellant, appeal.facts.objections = self.appellant, self.objections
        if self.late:
            appeal.hold()
            return
        # Votes cast without these objections must be cast again.
        file.matter(self.parent, Charges).clear_draft()
        if self.appellant == "board":
            appeal.close_briefing()


class StaffAppealFiled(AppealFiled):
    says = "Petition to the Board by enforcement staff, for permission to appeal"
    seen_by, paper = Audience.INSIDE, "petition"


class StaffPetitionNoted(Event):
    """The respondent sees that there is a petition, though it cannot read it until it is served."""

    says = "Enforcement staff have petitioned the Board"
    routine = True


class BoardReviewOrdered(AppealFiled):
    says = "The Board ordered review on its own motion"
    shows = {"objections": "Resolution"}


class DecisionUnderReview(Event):
    says = "The decision is before the Board"
    routine = True
    undoes = {"DecisionBecameFinal": "Reopened"}

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).appeal()


class ReviewEnded(Event):
    says = "Nothing is now before the Board"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.decide()
        charges.end_review()


class AppealRuling(Event):
    shows = {"reasons": "Reasons"}

    reasons: str


class LateAppealAllowed(AppealRuling):
    says = "The Board allowed the late petition"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        appeal = file.matter(self.matter, Appeal)
        appeal.admit()
        file.matter(appeal.parent_id, Charges).clear_draft()


class AppealPermitted(AppealRuling):
    says = "The Board permitted staff to appeal"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Appeal).permit()


class AppealRefused(AppealRuling):
    says = "The Board refused to hear the petition"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Appeal).refuse()


class PetitionServed(Event):
    says = "Staff's petition has been served"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Appeal).facts.served = True


class BriefFiled(Event):
    says = "{what} by {side}"
    shows = {"text": "Argument"}
    tells = EVERYONE

    what: str
    period: str
    side: str
    text: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        facts = file.matter(self.matter, Appeal).facts
        facts.briefs.append(self.period)
        if self.late:
            facts.late_brief = self.period


class ResponseFiled(BriefFiled):
    """Staff's response, the only brief that awaits service on the respondent."""

    paper = "response"


class LateBriefAllowed(AppealRuling):
    says = "The Board allowed the late brief"

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        appeal = file.matter(self.matter, Appeal)
        if appeal.facts.late_brief == "appeal_response":
            (appeal.permit if appeal.facts.appellant == "staff" else appeal.admit)()
        appeal.facts.late_brief = ""
        # Votes cast without this brief must be cast again.
        file.matter(appeal.parent_id, Charges).clear_draft()


class BriefingClosed(Event):
    says = "Briefing closed"
    tells = SECRETARY | {Role.BOARD}

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Appeal).close_briefing()


class AdvisoryCommitteeAppointed(Event):
    says = "Advisory committee appointed"
    shows = {"members": "Directors"}
    tells = EVERYONE

    members: tuple[Member, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).facts.advisers = [member.person for member in self.members]


class AdvisoryReportFiled(Event):
    says = "The advisory committee recommends that the Board {advice}"
    shows = {"report": "Report"}
    seen_by, tells = Audience.BOARD_ROOM, EVERYONE

    advice: str
    report: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).facts.advice = f"To {self.advice}. {self.report}"


class BoardDecided(DecisionEvent):
    says = "Decision issued by the Board"
    shows = {"votes": "Majority"}
    seen_by, tells, paper = Audience.INSIDE, CLERKS, "board_decision"

    votes: tuple[str, ...]

    def undoing(self, earlier: Event) -> str:
        reviewed = isinstance(earlier, DecisionIssued) and earlier.matter == self.matter
        return {"reverse": "Reversed", "modify": "Modified"}.get(self.decision.outcome, "") if reviewed else ""

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.clear_draft()
        charges.facts.board_decision, charges.facts.unserved = self.decision, self.paper


class AppealDecided(Event):
    says = "The appeal has been decided"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Appeal).decide()
