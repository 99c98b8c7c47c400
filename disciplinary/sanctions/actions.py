from cases.access.roles import CLERKS, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert
from disciplinary.charges.models import Charges
from disciplinary.sanctions.events import InterimConditionsSet, PaymentRecorded
from rulebooks.wording import money

NOT_YET = "No sanction takes effect before the decision is final, so nothing is due yet (VI §10(b))."


class PaymentInput(fields.Input):
    amount = fields.money("Amount received", least="0.01")


@action(
    "Record a payment",
    on=Charges,
    by=CLERKS,
    input=PaymentInput,
    cite="II §10",
    states=("final", "settled"),
    refusals={"decided": NOT_YET, "on_appeal": NOT_YET},
    unless=lambda charges: None if charges.balance > 0 else "Nothing is owed in this matter.",
    meets=("payment",),
    initial=lambda act, charges: {"amount": str(charges.balance)},
)
def record_payment(act: Act, charges: Charges, form: Form) -> None:
    """A part payment is recorded too. The duty is met when the whole fine is in."""
    if form["amount"] > charges.balance:
        raise Refusal(f"{money(form['amount'])} is more than the balance of {money(charges.balance)}.", field="amount")
    act.record(PaymentRecorded(matter=charges.id, amount=form["amount"], balance=charges.balance - form["amount"]))
    if not charges.balance:
        clocks.meet(act, charges, "payment")


@when_passed(Charges, "payment")
def report_debt(act: Act, charges: Charges) -> None:
    raise_alert(act, charges, f"{money(charges.balance)} was not paid in time. Report it to the Board (II §10).")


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
