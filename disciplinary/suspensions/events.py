from datetime import date, datetime

from cases.access.roles import CLERKS, Audience, Role
from cases.log.events import Event
from cases.matters.moves import Beginning, Move, PartBeginning, Ruling
from disciplinary.suspensions.models import OutsideDiscipline, Reinstatement, SummaryAction

EMERGENCIES = {
    "bankruptcy": "A bankruptcy or like filing, by or against the firm",
    "dissolution": "Its dissolution",
    "insolvency": "Its insolvency",
    "capital": "Failing a financial requirement",
    "default": "A missed margin call or premium, or another default",
    "injunction": "An injunction or restraint that may affect its business",
}


class EmergencyReported(Beginning):
    says, opens, labels = "Emergency event reported", SummaryAction, EMERGENCIES
    shows = {
        "choice": "Event",
        "when": "When it occurred",
        "situation": "What happened",
        "consents": "Consents to suspension",
        "hearing_waived": "Waives a hearing",
    }

    choice: str
    when: datetime
    situation: str
    consents: bool
    hearing_waived: bool


class SummaryActionOpened(Beginning):
    says, opens, opens_to = "Summary action opened", SummaryAction, Audience.INSIDE
    shows = {"situation": "The situation"}

    situation: str
    concealment: bool


class Suspension(Move):
    to, paper, pinned, tells = "suspended", "suspension", True, Move.tells | CLERKS
    shows = {
        "action": "Action taken",
        "unheard_because": "Why it came before a hearing",
        "effective": "Effective",
        "reasons": "Reasons for it",
    }
    seen_by = Audience.RECORD

    action: str
    unheard_because: str
    effective: datetime
    reasons: str

    def change(self, root: SummaryAction) -> None:
        root.shown_to(Audience.RECORD)


class SuspendedByConsent(Suspension):
    says = "Suspended, with the firm's consent"


class SuspendedSummarily(Suspension, Ruling):
    says = "Summarily suspended"


class HearingAskedFor(Move):
    says = "A prompt hearing was asked for"

    hearing_asked: bool = True


class SummaryActionDecided(Ruling):
    says, paper = "The committee's decision: {choice}", "summary_decision"
    to = {"suspend": "suspended", "none": "declined", "reverse": "lifted"}
    labels = {
        "suspend": "suspension",
        "none": "no action",
        "affirm": "affirmed",
        "modify": "modified",
        "reverse": "reversed",
    }
    shows = {
        "earlier": "Action taken without a hearing, and why",
        "evidence": "The evidence",
        "findings": "Findings and conclusions",
        "choice": "Determination",
        "declaration": "Action to be taken",
    }

    earlier: str
    evidence: str
    findings: str
    choice: str
    declaration: str
    decided: bool = True

    def undoing(self, earlier: Event) -> str:
        return "Reversed" if self.choice == "reverse" and isinstance(earlier, SuspendedSummarily) else ""

    def change(self, root: SummaryAction) -> None:
        root.facts.reversed = self.choice == "reverse"
        if self.choice == "none":
            root.drop_untold()
        else:
            root.shown_to(Audience.RECORD)


class SuspensionOver(Move):
    says, to, routine = "The suspension is over", "lifted", True


class CreditorsListed(Move):
    says, pinned = "List of creditors filed", True
    shows = {"creditors": "Creditors"}

    creditors: str


class SettlementTimeExtended(Ruling):
    says = "The Board extended the time to settle and apply, until {until}"
    shows = {"present": "Directors present", "reasons": "The Board's reasons"}

    until: date
    present: tuple[str, ...]
    reasons: str


class ReinstatementAppliedFor(PartBeginning):
    says, opens = "Reinstatement applied for", Reinstatement
    shows = {"settlements": "Each creditor, the amount and the settlement"}

    settlements: str


class ReinstatementPosted(Move):
    says, to, pinned = "Public notice of the application posted", "posted", True
    shows = {"earliest": "It can be considered from"}

    earliest: date


class ReinstatementRuledOn(Ruling):
    says, paper = "Reinstatement: {choice}", "reinstatement"
    to = {"approve": "approved", "deny": "denied", "refuse": "refused"}
    labels = {"approve": "approved", "deny": "denied", "refuse": "denied by the Board"}
    shows = {"choice": "Ruling", "reasons": "Reasons"}

    choice: str
    reasons: str


class DenialAppealed(Move):
    says, to, pinned, tells = "The denial was appealed", "appealed", True, Move.tells | {Role.BOARD}
    shows = {"reasons": "Grounds of appeal"}
    undoes = {"DenialBecameFinal": "Reopened"}

    reasons: str


class DenialBecameFinal(Move):
    says, to = "The denial of reinstatement became final", "refused"


class Reinstated(Move):
    says, to, routine = "The firm is reinstated", "reinstated", True


class PermitTerminated(Move):
    says, to, pinned, paper = "Permit terminated", "terminated", True, "termination"
    shows = {"reasons": "Why the permit was terminated"}

    reasons: str


class OutsideDisciplineReported(Beginning):
    says, opens = "Outside discipline reported", OutsideDiscipline
    labels = {"discipline": "Disciplinary action", "disqualification": "Statutory disqualification"}
    shows = {
        "choice": "Sort",
        "regulator": "By",
        "against": "Against",
        "on": "Date",
        "action": "The action and its basis",
    }

    choice: str
    regulator: str
    against: str
    on: date
    action: str
