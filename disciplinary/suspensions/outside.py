from cases.access.roles import APPLICANTS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from disciplinary.suspensions.events import OutsideDisciplineReported
from disciplinary.suspensions.models import OutsideDiscipline


class OutsideInput(fields.Input):
    party = fields.party("Firm")
    choice = fields.choice("What it is", OutsideDisciplineReported.labels)
    regulator = fields.text(
        "Who took the action", column="subject", help="The CFTC, a court, or another self-regulator."
    )
    against = fields.text(
        "Against whom", optional=True, column="people", help="If it was an officer or another affiliated person."
    )
    on = fields.day("Its date")
    action = fields.text("The action and its basis", long=True, column="note", excused=True)


@action(
    "Report discipline by another regulator",
    on=OutsideDiscipline,
    opens=True,
    by=APPLICANTS,
    input=OutsideInput,
    cite="III §21",
    filing=True,
    strikable=False,
    confirm="It joins the firm's history at this exchange.",
)
def report_outside_discipline(act: Act, _: None, form: Form) -> None:
    """A participant must report at once any discipline of it or an affiliate, or statutory disqualification."""
    if form["on"] > act.today:
        raise Refusal("The action cannot be dated in the future (III §21).", field="on")
    reported = act.open(OutsideDisciplineReported.about(form["party"], form), OutsideDiscipline)
    if form["choice"] == "disqualification" and not act.imported:
        raise_alert(act, reported, "A statutory disqualification was reported. Decide whether to act on it (III §21).")
