"""Orders on a firm's access, for an orderly market or for default (CBL P7.2, P9.7)."""

import re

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
from cases.requests.alerts import raise_alert
from cases.sanctions import restraints
from cases.sanctions.effects import take_effect
from cases.sanctions.inputs import length_field
from cases.sanctions.models import Restraint
from cases.sanctions.terms import Measure, Sanction, Terms
from cases.service.serving import Served, paper
from reviews.orders.events import AccessOrdered, AccessOrderEnded, AccessOrderObjected, AccessOrderReviewed
from reviews.orders.models import GROUNDS, AccessOrder

CITE = "P7.2, P9.7"
ORDERS = {"restrict": "Restrict its access", "suspend": "Suspend its access", "end": "End its access"}
KINDS = {"restrict": "limitation", "suspend": "suspension", "end": "termination"}
A_LENGTH = re.compile(r"\d[ -]*(\w+ )?(day|week|month|year)|shorten|extend|until", re.IGNORECASE)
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
    until = fields.day(
        "Last day to ask for review", optional=True, lies="future", help="Needed unless your rulebook sets the time."
    )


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
    sanction = Sanction(kind=KINDS[form["choice"]], terms=form["terms"], length=form["length"])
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


def _reworded(act: Act, order: AccessOrder, words: str) -> Terms | None:
    """Words alone can change what a restriction covers. Its sort and length are never read out of them."""
    live = [restraint.facts.sanction for restraint in order.live(Restraint)]
    if live and all(sanction.kind == "limitation" for sanction in live) and words and not A_LENGTH.search(words):
        act.warn("These words will replace what the restriction covers. Its dates will not change.")
        return Terms(sanctions=tuple(sanction.model_copy(update={"terms": words}) for sanction in live))
    if live and not act.imported:
        raise Refusal(
            "Words alone cannot change this order. Add the order as modified under “Other sanctions”, with its sort "
            "and its whole length: the time already served counts. To end it, vacate it (P1.6).",
            field="sanctions",
        )
    if live:
        raise_alert(act, order, "A Review Committee modified this order, and the docket does not say how. Check it.")
    return None


@when_reviewed(AccessOrder)
def follow_review(act: Act, order: AccessOrder, verdict: Verdict) -> None:
    outcome, terms = verdict.outcome, verdict.terms
    if verdict.choice == "modify" and terms is None:
        terms = _reworded(act, order, verdict.replacement)
    elif verdict.choice == "vacate" and terms is None:
        terms = Terms()
    restrains = bool(terms and terms.sanctions)
    revived = restrains and order.closed
    state = "vacated" if verdict.choice == "vacate" else "in_force" if revived else ""
    replacement = "\n".join(filter(None, [verdict.replacement, readable(verdict.terms)]))
    act.record(
        AccessOrderReviewed.of(
            order, reference=verdict.reference, outcome=outcome, replacement=replacement, choice=state
        )
    )
    if terms is not None:
        restraints.end(act, order.live(Restraint), f"A Review Committee {outcome} the order.")
        _restrain(act, order, terms, verdict.reasons)
        run_out(act, order)
    if revived and order.live(Restraint):
        act.warn("The order had ended. This will restrain the firm again.")
