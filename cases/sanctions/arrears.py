"""An amount that was not paid in time goes to the Board, which may suspend (NFX II §10)."""

from cases.access.roles import CLERKS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action, body_in_charge
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.federal.notices import is_awaited, is_stayed, when_in_effect
from cases.log.events import readable
from cases.matters.models import OVERTAKEN, Topic
from cases.requests.alerts import raise_alert
from cases.sanctions.effects import take_effect
from cases.sanctions.events import ArrearsNoticed, ArrearsNoticeMade, ArrearsReported, ArrearsRuledOn
from cases.sanctions.models import Arrears, Sanctioned
from cases.sanctions.paying import how_to_pay
from cases.sanctions.terms import Measure, Sanction, Terms
from cases.service.serving import Served, paper
from rulebooks.wording import money

CITE = "payment"
NOTICE = "arrears_notice"
RULINGS = {
    "suspend": Sanction(kind="suspension", until_paid=True),
    "terminate": Sanction(kind="termination", terms="For arrears."),
}


@when_passed(Sanctioned, "payment")
@when_in_effect(Sanctioned)
def report_if_overdue(act: Act, root: Sanctioned) -> None:
    payment = clocks.latest(root, "payment")
    if not (payment and payment.owed and payment.has_passed) or any(
        a.opened_at >= payment.passes_at and a.state != OVERTAKEN for a in root.parts(Arrears)
    ):
        return
    if NOTICE not in act.rulebook.periods:
        raise_alert(act, root, f"{money(root.balance)} was not paid in time{act.rulebook.citing(CITE)}.", "payment")
    elif not (is_awaited(root) and act.rulebook.readings["unpaid_fine"].value == "after_effect"):
        report_to_board(act, root)


def report_to_board(act: Act, root: Sanctioned) -> None:
    act.record(ArrearsReported.under(root, amount=root.balance))
    seat_body(act, root, Role.BOARD)


class NoticeInput(fields.Input):
    until = fields.day(
        "Last day to pay before the Board acts", lies="future", help="The rules ask for reasonable notice."
    )


@action(
    "Give notice of the arrears",
    on=Arrears,
    topic=Topic.LEDGER,
    by=CLERKS,
    input=NoticeInput,
    cite=CITE,
    states=("reported",),
    prompts=lambda arrears: not arrears.facts.until,
)
def give_arrears_notice(act: Act, arrears: Arrears, form: Form) -> None:
    """This makes the notice. Serve it next."""
    clocks.check_stated(act, NOTICE, form["until"])
    owed = act.file.matter(arrears.parent_id, Sanctioned).ledger.owed(act.today)
    notice = ArrearsNoticeMade.of(arrears, form, amount=owed, made_on=act.today)
    follows = ("If it is not paid", act.rulebook.period(NOTICE).if_missed)
    act.record(with_letter(act, arrears.party, notice, "Notice of arrears", follows, how_to_pay(act, owed)))


@paper(NOTICE, "Notice of arrears", formal=False)
def arrears_notice(act: Act, arrears: Arrears, served: Served) -> None:
    if arrears.state == "reported":
        act.record(ArrearsNoticed.of(arrears))
        clocks.start_stated(act, arrears, NOTICE, served, arrears.facts.until, arrears.facts.made_on)


def _too_soon(arrears: Arrears) -> str | None:
    if is_stayed(arrears.root):
        return "The Commission has stayed the sanction (17 CFR §9.24)."
    notice = clocks.latest(arrears, NOTICE)
    return (
        f"The notice gives until {readable(notice.due)} to pay ({notice.cite})." if notice and notice.is_open else None
    )


class RulingInput(fields.ReasonsInput):
    choice = fields.choice("Ruling", Arrears.QUESTIONS["noticed"])


@voting.ruling(
    "Rule on the arrears",
    on=Arrears,
    topic=Topic.LEDGER,
    by=body_in_charge,
    input=RulingInput,
    cite=CITE,
    states=("noticed",),
    refusals={"reported": "The Board can act only after the party has had notice of the arrears (II §10)."},
    unless=_too_soon,
    confirm=(
        "A suspension or termination takes effect after its federal notice. A suspension ends by itself on payment."
    ),
)
def rule_on_arrears(act: Act, arrears: Arrears, form: Form) -> None:
    act.record(ArrearsRuledOn.of(arrears, form, **voting.carry(act, arrears, form, CITE)))
    if sanction := RULINGS.get(form["choice"]):
        root = act.file.matter(arrears.parent_id, Sanctioned)
        findings = f"{money(root.balance)} was not paid in time, or after notice."
        measure = Measure(
            what="Action for arrears",
            rules=act.rulebook.cite(CITE),
            reasons=form["reasons"],
            findings=findings,
            terms=Terms(sanctions=(sanction,)),
            further=True,
        )
        take_effect(act, root, measure)
