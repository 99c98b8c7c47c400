from datetime import date

from cases.access.roles import CLERKS, Audience
from cases.matters.moves import Beginning, Move, Ruling
from disciplinary.investigations.models import Accusation, Investigation, Violation

SOURCES = {
    "board": "An instruction of the Board",
    "committee": "An instruction of the committee",
    "official": "An instruction of an exchange official",
    "accusation": "A written accusation",
}
REPORT = {
    "why": "Why it was opened",
    "complaint": "The complaint",
    "found": "The facts",
    "analysis": "Analysis and conclusions",
    "recommendation": "Recommendation",
}


class AccusationMade(Beginning):
    says, opens, opens_to = "Accusation received", Accusation, Audience.FILE
    shows = {
        "accused": "Against",
        "account": "What happened",
        "accuser": "From",
        "contact": "Contact",
        "confidential": "Confidential",
    }

    accused: str
    account: str
    accuser: str
    contact: str
    confidential: bool


class AccusationTakenUp(Move):
    says, to = "Taken up for investigation", "investigated"


class AccusationDeclined(Move):
    says, to, pinned = "Not investigated", "declined", True
    shows = {"reasons": "Why it was not investigated"}

    reasons: str


class InvestigationOpened(Beginning):
    says, opens, opens_to, seen_by, labels = (
        "Investigation opened",
        Investigation,
        Audience.INSIDE,
        Audience.STAFF,
        SOURCES,
    )
    shows = {"choice": "Begun on", "why": "What is looked into", "capacity": "Answerable as"}

    choice: str
    why: str
    capacity: str = ""


class SubjectAdded(Move):
    says, seen_by = "{name} was added as a subject", Audience.STAFF
    picked = frozenset({"name"})

    name: str


class InformationAskedFor(Move):
    says, seen_by = "Information asked of {name}", Audience.STAFF
    picked = frozenset({"name"})

    name: str


class InvestigationExtended(Move):
    says, seen_by, pinned = "The investigation may run until {last_day}", Audience.STAFF, True
    shows = {"reasons": "Mitigating factors"}

    last_day: date
    reasons: str


class InquiryNoticeMade(Move):
    says, paper, seen_by = "Notice of inquiry made", "inquiry_notice", Audience.INSIDE
    shows = {"matters": "What the exchange is inquiring into"}

    matters: str


class AllegationsStated(Move):
    says, paper, seen_by = "Notice of allegations made", "allegations", Audience.INSIDE
    shows = {
        "nature": "The allegations",
        "rules": "Rules that appear to have been violated",
        "until": "Last day for a statement",
    }

    nature: str
    rules: str
    until: date
    made_on: date


class SubjectTold(Move):
    says, routine = "The subject has been told of the inquiry", True

    told_on: date


class SubjectNotified(Move):
    says, to, routine = "The subject has been told the allegations", "subject_notified", True


class StatementFiled(Move):
    says, pinned = "The subject's statement was filed", True
    shows = {"statement": "The subject's statement"}

    statement: str


class ReportWritten(Move):
    pinned, seen_by, shows = True, Audience.INSIDE, REPORT

    why: str
    complaint: str
    found: str
    analysis: str
    recommendation: str


class ReportSubmitted(ReportWritten):
    says, to = "Report submitted to the committee", "reported"
    shows = {**REPORT, "violations": "Violations believed to have occurred"}

    violations: tuple[Violation, ...]


class InvestigationClosed(ReportWritten):
    says, to, seen_by = "Closed by staff, with a report", "closed", Audience.STAFF


class StageShown(Move):
    """The subject sees where its matter stands, though it cannot read the report or the ruling."""

    says, routine = "{what}", True

    what: str


class ReportRuledOn(Ruling):
    says, seen_by, tells = "The committee's ruling: {choice}", Audience.INSIDE, CLERKS
    to = {"authorise": "charges_authorised", "decline": "declined"}
    labels = {"authorise": "charges authorised", "decline": "charges declined"}
    shows = {"reasons": "The committee's reasons"}

    choice: str
    reasons: str
