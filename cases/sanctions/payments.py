"""Payments, reversals, refunds and costs."""

from dataclasses import replace

from cases.access.roles import CLERKS, SECRETARY
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.actions.inputs import WHEN
from cases.deadlines import clocks
from cases.deadlines.expiry import vacate
from cases.federal.notices import notice_of
from cases.matters.endings import overtake
from cases.matters.hooks import Hook
from cases.matters.models import Topic
from cases.publications.publishing import add_to_published
from cases.refusals import Refusal
from cases.requests.alerts import settle_alerts
from cases.sanctions import ledger, restraints
from cases.sanctions.arrears import report_to_board
from cases.sanctions.effects import await_month_end, demand_payment
from cases.sanctions.events import CostsCharged, PaymentRecorded, PaymentReversed, RefundRecorded
from cases.sanctions.models import Arrears, Restraint, Sanctioned
from cases.sanctions.posting import post, post_interest
from rulebooks.counting import start_of
from rulebooks.wording import long_date, money

CITE = "payment"
when_paid = Hook()  # In full.
when_unpaid = Hook()  # A reversal has left a balance where there was none.


class PaymentInput(fields.Input):
    amount = fields.money("Amount received", least="0.01")


@action(
    "Record a payment",
    on=Sanctioned,
    topic=Topic.LEDGER,
    by=CLERKS,
    input=PaymentInput,
    cite=CITE,
    unless=lambda root: root.payment_obstacle(),
    meets=("payment",),
    in_part=True,
    initial=lambda act, root: {"amount": str(root.ledger.owed(act.today))},
)
def record_payment(act: Act, root: Sanctioned, form: Form) -> None:
    """A part payment is recorded too. The duty is met when all of it is in."""
    _check_not_early(act, root)
    post_interest(act, root, form["amount"])
    if form["amount"] > root.balance:
        raise Refusal(f"{money(form['amount'])} is more than the balance of {money(root.balance)}.", field="amount")
    post(act, root, PaymentRecorded, ledger.PAYMENT, "Payment", -form["amount"])
    if not root.balance:
        # Payments can be entered in any order. The debt was cleared on the day of the last.
        last = max(posting.day for posting in root.ledger.standing if posting.sort == ledger.PAYMENT)
        paid = replace(act, at=max(act.at, start_of(last, act.rulebook.tz)))
        vacate(paid, root, ("payment", *root.ALSO_MEETS.get("record_payment", ())))
        clear(paid, root)


def _check_not_early(act: Act, root: Sanctioned) -> None:
    due = root.payable_on
    if due and act.today < due:
        early = f"This is dated {long_date(act.today)}, and nothing was payable until {long_date(due)}."
        if root.PAYABLE:
            raise Refusal(f"{early} Check the date.", field=WHEN)
        act.warn(f"{early} It will lower the balance, and change nothing else.")


def clear(act: Act, root: Sanctioned) -> None:
    """Nothing more is owed."""
    clocks.meet(act, root, "payment")
    clocks.cancel(act, root, "month_end")
    overtake(act, root.live(Arrears), "the balance was paid")
    settle_alerts(act, root, "payment", "The balance was paid.")
    for restraint in [r for r in root.live(Restraint) if r.facts.sanction.until_paid]:
        restraints.end(act, [restraint], "The arrears were paid.")
        if notice := notice_of(restraint):
            add_to_published(act, notice, "The arrears were paid, and the suspension has ended.")
            # One that never took effect is never published.
            overtake(act, [] if notice.closed else [notice], "the arrears were paid")
    when_paid.run(act, root)


def _payments(act: Act, root: Sanctioned) -> fields.Options:
    standing = [posting for posting in root.ledger.standing if posting.sort == ledger.PAYMENT]
    return [(str(posting.id), f"{money(-posting.amount)} on {long_date(posting.day)}") for posting in standing]


class ReversalInput(fields.Input):
    subject = fields.Option("Payment", _payments, excused=True)
    amount = fields.money("Its amount", only="docket", optional=True)
    reasons = fields.text("Why", long=True, help="For example, the bank returned it.")


@action(
    "Reverse a payment",
    on=Sanctioned,
    topic=Topic.LEDGER,
    by=CLERKS,
    input=ReversalInput,
    cite=CITE,
    unless=lambda root: (
        None if root.ledger.paid > 0 else f"No payment stands in this matter. The balance is {money(root.balance)}."
    ),
    confirm="The amount is owed again, by its original last day. The payment stays in the ledger, beside its reversal.",
    group=Group.HOUSEKEEPING,
)
def reverse_payment(act: Act, root: Sanctioned, form: Form) -> None:
    """For money that did not clear, or was another firm's."""
    payments = [p for p in root.ledger.standing if p.sort == ledger.PAYMENT and p.day <= act.today]
    named = [p for p in payments if form["subject"] in ("", str(p.id)) and form["amount"] in (None, -p.amount)]
    if not named or -named[-1].amount > root.ledger.paid:
        raise Refusal("No such payment stood on that day. Check its amount and the date.", field="subject")
    payment, settled = named[-1], root.balance <= 0
    what = f"Payment of {long_date(payment.day)} reversed"
    post(
        act, root, PaymentReversed, ledger.REVERSAL, what, -payment.amount, reverses=payment.id, reasons=form["reasons"]
    )
    if settled and root.balance > 0:
        when_unpaid.run(act, root)
        _owe_again(act, root)


def _owe_again(act: Act, root: Sanctioned) -> None:
    payment = clocks.latest(root, "payment")
    if payment and root.final_on and not payment.owed:
        clocks.move(act, payment, payment.count, "The payment was reversed.")
        await_month_end(act, root)
        # The Board's ruling was spent when the payment came in, and the clock reports each debt only once.
        if any(a.state == "ruled_on" and a.opened_at >= payment.passes_at for a in root.parts(Arrears)):
            report_to_board(act, root)


class RefundInput(fields.Input):
    amount = fields.money("Amount returned", least="0.01")


@action(
    "Record a refund",
    on=Sanctioned,
    topic=Topic.LEDGER,
    by=CLERKS,
    input=RefundInput,
    cite=CITE,
    unless=lambda root: (
        None
        if root.balance < 0 and (root.closed or root.final_on or not root.facts.terms)
        else f"Nothing is owed back to the party. The balance is {money(root.balance)}."
    ),
    initial=lambda act, root: {"amount": str(-root.balance)},
)
def record_refund(act: Act, root: Sanctioned, form: Form) -> None:
    """For money paid under a sanction that was later lowered or undone."""
    if form["amount"] > -root.balance:
        raise Refusal(f"{money(form['amount'])} is more than the credit of {money(-root.balance)}.", field="amount")
    post(act, root, RefundRecorded, ledger.REFUND, "Refund", form["amount"])


class CostsInput(fields.Input):
    amount = fields.money("Amount", least="0.01")
    subject = fields.text("What for", help="For example, the respondent's half of the transcript.")
    until = fields.day(
        "Last day to pay", optional=True, lies="future", help="Needed only where the rules set no time to pay."
    )


@action(
    "Charge costs",
    on=Sanctioned,
    topic=Topic.LEDGER,
    by=SECRETARY,
    input=CostsInput,
    cite=CITE,
    unless=lambda root: (
        None if root.final_on else f"Costs are charged once the matter is final{root.rulebook.citing('finality')}."
    ),
    confirm="They join the balance. If nothing was owed, a new time to pay begins.",
    group=Group.REQUEST,
)
def charge_costs(act: Act, root: Sanctioned, form: Form) -> None:
    """For costs that the rules or the decision put on the party, and that were not known when it was made."""
    if root.final_on and act.today < root.final_on:
        raise Refusal(
            f"Costs cannot be dated before the matter became final, on {long_date(root.final_on)}"
            f"{act.rulebook.citing('finality')}."
        )
    owed_before = root.balance > 0
    post_interest(act, root)
    post(act, root, CostsCharged, ledger.COSTS, f"Costs: {form['subject']}", form["amount"], reasons=form["subject"])
    if not owed_before:
        clocks.check_stated(act, "payment", form["until"])
        demand_payment(act, root, form["until"])
    elif form["until"] and (running := clocks.latest(root, "payment")) and form["until"] != running.due:
        act.warn(
            f"Something is owed already, so these costs share its last day, {long_date(running.due)}. "
            f"To allow until {long_date(form['until'])}, grant an extension."
        )
