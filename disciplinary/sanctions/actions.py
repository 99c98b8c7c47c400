from cases.access.roles import speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from disciplinary.charges.models import Charges
from disciplinary.sanctions.events import InterimConditionsSet


class ConditionsInput(fields.Input):
    conditions = fields.text("Conditions and restrictions", long=True, help="They replace any set before.")
    reasons = fields.text("Why they are needed", long=True)


@action(
    "Set interim conditions",
    on=Charges,
    by=lambda charges: speaking_for(charges.first_instance),
    input=ConditionsInput,
    cite="VI §10(b)",
    states=("decided", "on_appeal"),
    unless=lambda charges: None if charges.facts.before_panel else "Only a hearing panel sets conditions (VI §10(b)).",
    confirm="The respondent is bound by them, and can read them, at once.",
    group=Group.REQUEST,
)
def set_interim_conditions(act: Act, charges: Charges, form: Form) -> None:
    act.record(InterimConditionsSet(matter=charges.id, conditions=form["conditions"], reasons=form["reasons"]))
