"""Orders on a firm's access, for an orderly market or for default (CBL P7.2, P9.7)."""

from cases.access.roles import CLERKS, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.seating import seat_body, seat_officer
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.log.events import readable
from cases.objections.models import WINDOW, Verdict, when_objected, when_reviewed
from cases.refusals import Refusal
from cases.sanctions import restraints
from cases.sanctions.effects import take_effect
from cases.sanctions.inputs import checked_length, length_field
from cases.sanctions.models import Restraint
from cases.sanctions.terms import RESTRAINTS, Measure, Sanction, Terms
from cases.service.serving import Served, paper
from reviews.orders.events import AccessOrdered, AccessOrderEnded, AccessOrderObjected, AccessOrderReviewed
from reviews.orders.models import GROUNDS, AccessOrder
from rulebooks.lengths import Length, Unit

CITE = "P7.2, P9.7"
ORDERS = {"restrict": "Restrict its access", "suspend": "Suspend its access", "end": "End its access"}
KINDS = {"restrict": "limitation", "suspend": "suspension", "end": "termination"}
RIGHT = Standing("access_order")


def _restrain(act: Act, order: AccessOrder, terms: Terms, reasons: str) -> None:
    take_effect(
        act,
        order,
        Measure(
            what="Order on access",
            rules=order.facts.subject,
            reasons=reasons,
            findings=reasons,
            terms=terms,
            exception="emergency",
        ),
    )


class OrderInput(fields.Input):
    party = fields.party("Firm")
    subject = fields.choice("Ground", GROUNDS)
    choice = fields.choice("Order", ORDERS)
    terms = fields.text("What it covers", optional=True, column="note", help="Needed for a restriction.")
    length = length_field()
    reasons = fields.text("Reasons", long=True)
    until = fields.day("Last day to ask for review", optional=True, help="Needed unless your rulebook sets the time.")


@action(
    "Make an order on a firm's access",
    on=AccessOrder,
    opens=True,
    by=CLERKS | {Role.EXECUTIVE},
    input=OrderInput,
    cite=CITE,
    strikable=False,
    confirm="It is in force at once, and the firm's standing changes. Serve it next.",
)
def order_access(act: Act, _: None, form: Form) -> None:
    """To keep the market orderly, access can be restricted. For default it can also be suspended or ended."""
    if form["subject"] == "7.2" and form["choice"] != "restrict":
        raise Refusal("For an orderly market, access can only be restricted (P7.2).", field="choice")
    if form["choice"] == "restrict" and not (form["terms"] or act.imported):
        raise Refusal("Say what the firm may not do.", field="terms")
    if form["choice"] == "end" and form["length"]:
        raise Refusal("An order that ends access has no length.", field="length")
    clocks.check_stated(act, WINDOW, form["until"])
    sanction = Sanction(
        kind=KINDS[form["choice"]], terms=form["terms"], length=checked_length(form["length"], "length")
    )
    event = AccessOrdered.about(form["party"], form, ground=GROUNDS[form["subject"]], order=sanction)
    order = act.open(
        with_letter(act, form["party"], event, "Order on access", ("Your right to review", RIGHT)), AccessOrder
    )
    seat_officer(act, order)
    seat_body(act, order, Role.EXECUTIVE)
    _restrain(act, order, Terms(sanctions=(sanction,)), form["reasons"])


@paper("access_order", "Order on access")
def notice(act: Act, order: AccessOrder, served: Served) -> None:
    if not (clocks.latest(order, WINDOW) or order.facts.objected):
        clocks.start_stated(act, order, WINDOW, served, order.facts.until, act.venue.day_of(order.opened_at))


@restraints.when_restraint_ends(AccessOrder)
def run_out(act: Act, order: AccessOrder) -> None:
    if order.state == "in_force" and not order.live(Restraint):
        act.record(AccessOrderEnded.of(order))


@when_objected(AccessOrder)
def await_review(act: Act, order: AccessOrder, grounds: str) -> None:
    act.record(AccessOrderObjected.of(order))


def _reworded(act: Act, order: AccessOrder, words: str) -> Terms:
    """Words alone change what an order covers. They neither lengthen it nor revive it."""
    if order.closed:
        return Terms()
    last = next((restraint.facts.last for restraint in order.live(Restraint)), None)
    length = str(Length((last - act.today).days + 1, Unit.DAY)) if last else ""
    return Terms(sanctions=(Sanction(kind="limitation", terms=words, length=length),))


@when_reviewed(AccessOrder)
def follow_review(act: Act, order: AccessOrder, verdict: Verdict) -> None:
    changed, outcome = verdict.changes_it, verdict.outcome
    terms = verdict.terms or Terms()
    if verdict.choice == "modify" and not terms.sanctions:
        terms = _reworded(act, order, verdict.replacement)
    restrains = changed and any(sanction.kind in RESTRAINTS for sanction in terms.sanctions)
    state = "vacated" if verdict.choice == "vacate" else "in_force" if restrains and order.closed else ""
    replacement = "\n".join(filter(None, [verdict.replacement, readable(verdict.terms)]))
    act.record(
        AccessOrderReviewed.of(
            order, reference=verdict.reference, outcome=outcome, replacement=replacement, choice=state
        )
    )
    if changed:
        restraints.end(act, order.live(Restraint), f"A Review Committee {outcome} the order.")
        _restrain(act, order, terms, verdict.reasons)
        run_out(act, order)
