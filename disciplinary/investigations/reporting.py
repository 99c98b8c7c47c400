"""The report that ends an investigation either way, and the committee's ruling on it (VI §2(d), (f))."""

from cases.access.roles import ENFORCEMENT, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.log.events import readable
from cases.matters.cautions import caution
from cases.matters.endings import wind_up
from cases.matters.linking import linked
from cases.refusals import Refusal
from disciplinary.investigations.ending import clear_subject
from disciplinary.investigations.events import REPORT, InvestigationClosed, ReportRuledOn, ReportSubmitted, StageShown
from disciplinary.investigations.file import carry_file
from disciplinary.investigations.models import Investigation, Violation


class ReportInput(fields.Input):
    why = fields.text(REPORT["why"], long=True)
    complaint = fields.text("Summary of the complaint, if there was one", long=True, optional=True)
    found = fields.text(REPORT["found"], long=True)
    analysis = fields.text(REPORT["analysis"], long=True)
    recommendation = fields.text(REPORT["recommendation"], long=True, optional=True)


class ViolationRow(fields.Input):
    rule = fields.text("Rule violated")
    acts = fields.text("The specific acts", long=True)
    on = fields.day("Date of the conduct", optional=True, lies="past")


class CommitteeReportInput(ReportInput):
    violations = fields.rows(
        "Violations believed to have occurred",
        ViolationRow,
        noun="violation",
        help="If charges are authorised, these are their allegations.",
    )


def _as_opened(act: Act, root: Investigation) -> dict[str, str]:
    return {"why": root.facts.why}


def _statement_awaited(root: Investigation) -> str | None:
    window = clocks.latest(root, "subject_statement")
    return (
        f"The subject can make its statement until {readable(window.due)} (VI §2(e))."
        if window and window.is_open
        else None
    )


@action(
    "Report to the committee",
    on=Investigation,
    by=ENFORCEMENT,
    input=CommitteeReportInput,
    cite="VI §2(d); 17 CFR §38.158(c)",
    states=("subject_notified",),
    refusals={"opened": "The subject must first be told the allegations and the rules (VI §2(e))."},
    unless=_statement_awaited,
    meets=("investigation",),
    initial=_as_opened,
    confirm="The committee can read the report and its attachments. The subject cannot.",
)
def report_to_committee(act: Act, root: Investigation, form: Form) -> None:
    violations = tuple(Violation(**row) for row in form["violations"])
    for violation in violations:
        caution(act, root.party, violation.rule, violation.on)
    act.record(
        with_letter(act, root.party, ReportSubmitted.of(root, form, violations=violations), "Investigation report")
    )
    clocks.meet(act, root, "investigation")
    act.record(StageShown.of(root, what="Staff's report is before the committee"))
    seat_body(act, root, Role.COMMITTEE)


@action(
    "Close the investigation",
    on=Investigation,
    by=ENFORCEMENT,
    input=ReportInput,
    cite="17 CFR §38.158(d)",
    states=("opened", "subject_notified"),
    meets=("investigation",),
    initial=_as_opened,
    prompts=lambda root: False,
    confirm="It ends without going to the committee. A subject that knows of it is told, and its requests end.",
)
def close_investigation(act: Act, root: Investigation, form: Form) -> None:
    """An investigation that finds no basis for charges ends in a written report too."""
    act.record(with_letter(act, root.party, InvestigationClosed.of(root, form), "Investigation report"))
    clocks.meet(act, root, "investigation")
    wind_up(act, root, "the investigation was closed")
    clear_subject(act, root)


class RulingInput(fields.Input):
    choice = fields.choice("Ruling", Investigation.QUESTIONS["reported"])
    reasons = fields.text(
        "Reasons", long=True, optional=True, help="They go in the minutes. To decline, they are required."
    )


@voting.ruling(
    "Enter the committee's ruling",
    on=Investigation,
    by=speaking_for(Role.COMMITTEE),
    input=RulingInput,
    cite="VI §2(f)",
    states=("reported",),
    confirm="If charges are authorised, they are issued at once from the report, for staff to serve.",
)
def rule_on_report(act: Act, root: Investigation, form: Form) -> None:
    if form["choice"] == "decline" and not (form["reasons"] or act.imported):
        raise Refusal("The reasons for declining must be minuted (VI §2(f)).", field="reasons")
    act.record(ReportRuledOn.of(root, form, **voting.carry(act, root, form, "VI §2(f)")))
    wind_up(act, root, "the committee has ruled")
    if form["choice"] == "authorise":
        act.record(StageShown.of(root, what="The committee authorised charges, which will be served"))
        allegations = [{**violation.model_dump(), "respondents": []} for violation in root.facts.violations]
        with linked(act, root, "issue_charges", respondents=[root.party], allegations=allegations) as there:
            carry_file(there, root, there.file.roots[0])
    else:
        clear_subject(act, root)
