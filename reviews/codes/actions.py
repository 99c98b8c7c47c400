"""A report that access codes are compromised, and what the operator did with them (CBL P3.4)."""

from cases.access.roles import APPLICANTS, CLERKS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.matters.models import Facts, Matter
from cases.matters.moves import Beginning, Move
from cases.matters.reports import matters_of
from cases.names import fold
from cases.refusals import Refusal

CITE = "P3.4"
STEPS = {"suspend": "Suspended", "cancel": "Cancelled", "reissue": "Reissued", "clear": "Found safe to use"}
NO_SECRETS = "Name the users or accounts. Never type a code or password: nothing here can be erased."


class CodeFacts(Facts):
    reported: str = ""  # Whose codes.
    in_parts: bool = False  # Some of them were dealt with apart from the rest.


class CodeCompromise(Matter):
    KIND = PROCEDURE = "access_codes"
    TITLE = "Compromised access codes"
    STATES = {
        "reported": "The operator has not yet acted on the report.",
        "suspended": "The codes in this report cannot be used for now.",
        "cancelled": "The codes can never be used again. New ones may be issued.",
        "reissued": "The firm has new codes.",
        "cleared": "The codes in this report were found safe to use.",
    }
    EDGES = {
        "suspended": ("reported", "suspended"),
        "cancelled": ("reported", "suspended"),
        "reissued": ("reported", "suspended", "cancelled"),
        "cleared": ("reported", "suspended"),
    }
    ENDINGS = ("cancelled", "reissued", "cleared")
    BEFORE = {"reported": Role.ENFORCEMENT, "suspended": Role.ENFORCEMENT}
    FACTS = CodeFacts
    facts: CodeFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        if not self.facts.in_parts:
            return super().meaning
        if self.closed:
            return "All the codes reported have been dealt with, each as this page says."
        return "Some of the codes reported have been dealt with, as this page says. The operator has still to finish."


class CodeCompromiseReported(Beginning):
    says, opens = "Access codes reported as compromised", CodeCompromise
    shows = {"subject": "Whose codes", "circumstances": "What happened"}

    subject: str
    circumstances: str

    def change(self, report: CodeCompromise) -> None:
        report.facts.reported = self.subject


class AccessCodesDealtWith(Move):
    says, labels, pinned = "Access codes: {choice}", STEPS, True
    shows = {"choice": "What the operator did", "subject": "To which codes", "reasons": "Reasons"}
    to = {"suspend": "suspended", "cancel": "cancelled", "reissue": "reissued", "clear": "cleared"}

    choice: str
    subject: str
    reasons: str

    def change(self, report: CodeCompromise) -> None:
        if not self.subject and self.choice != "suspend":  # It covers any that were suspended apart.
            report.facts.pinned = [line for line in report.facts.pinned if line[1] != STEPS["suspend"]]


class SomeAccessCodesDealtWith(Move):
    """It never ends the report, as the other codes still need a step."""

    to = {"suspend": "suspended"}
    says, labels = "Some access codes ({subject}): {choice}", STEPS
    shows = {"choice": "What the operator did", "subject": "To which codes", "reasons": "Reasons"}

    choice: str
    subject: str
    reasons: str
    in_parts: bool = True

    def change(self, report: CodeCompromise) -> None:
        label, facts = f"Codes of {self.subject}", report.facts
        facts.pinned = [*(line for line in facts.pinned if line[0] != label), (label, STEPS[self.choice], "")]


class ReportInput(fields.Input):
    party = fields.party("Firm")
    subject = fields.text("Whose codes", help=NO_SECRETS, excused=True)
    circumstances = fields.text("What happened, and when you learned of it", long=True)


@action(
    "Report compromised access codes",
    on=CodeCompromise,
    opens=True,
    by=APPLICANTS,
    input=ReportInput,
    cite=CITE,
    filing=True,
    strikable=False,
)
def report_compromised_codes(act: Act, _: None, form: Form) -> None:
    """For codes to the trading system that may be lost, stolen or misused. The report alone does not block them."""
    act.record(CodeCompromiseReported.about(form["party"], form))


class StepInput(fields.Input):
    choice = fields.choice("The codes were", STEPS)
    subject = fields.text("Which codes, if not all those reported", optional=True, help=NO_SECRETS)
    last = fields.flag("Those are the last of the codes reported", help="Until then, the report stays open.")
    reasons = fields.text("Reasons", long=True, optional=True)


@action(
    "Record what was done with the codes",
    on=CodeCompromise,
    by=CLERKS,
    input=StepInput,
    cite=CITE,
    states=("reported", "suspended", "cancelled"),
    prompts=lambda report: not report.closed,
)
def deal_with_codes(act: Act, report: CodeCompromise, form: Form) -> None:
    """Do it in the trading system first. This only records it, and tells the firm."""
    if report.state == "cancelled" and form["choice"] != "reissue":
        raise Refusal(f"The codes were cancelled, so all that is left is to reissue them ({CITE}).", field="choice")
    some = fold(form["subject"]) not in ("", fold(report.facts.reported))
    if some and not form["last"]:
        act.record(SomeAccessCodesDealtWith.of(report, form))
    else:
        act.record(AccessCodesDealtWith.of(report, form))
    if form["choice"] in ("clear", "reissue"):
        for other in matters_of(act, [report.party_id], CodeCompromise.KIND):
            if not other.closed and act.sees(other):
                act.warn(f"The firm's report in case {other.file.case}, on {other.facts.reported}, is still open.")
