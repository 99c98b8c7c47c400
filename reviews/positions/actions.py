"""Position accountability: a request for information, and an order to hold or reduce (NFX V §13(e))."""

from datetime import date

from cases.access.roles import ENFORCEMENT, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies.seating import seat_officer
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.matters.endings import wind_up
from cases.matters.reports import matters_of
from cases.refusals import Refusal
from cases.requests.alerts import raise_alert, settle_alerts
from cases.service.serving import Served, paper, plain_paper
from reviews.overlaps import overlap
from reviews.positions.events import (
    PositionExplained,
    PositionMatterClosed,
    PositionOrderCopied,
    PositionOrdered,
    PositionQueried,
    PositionReduced,
    PositionTakenUp,
)
from reviews.positions.models import OPEN, PositionOrder

CITE, INFORMATION, REDUCTION = "V §13(e)", "position_information", "position_reduction"
ORDERS = {"hold": "Do not increase the position beyond", "reduce": "Reduce the position to"}
GROUNDS = {
    "unanswered": "Information was not given as directed (V §13(e)(i))",
    "orderly": "It is needed for an orderly market (V §13(e)(ii))",
    "exempt": "The position is above an accountability level, under an exemption (V §13(e)(iv))",
}
DILIGENCE = ("What you must do", "Act reasonably and diligently to have this order met in time (V §13(e)(iii)).")
plain_paper("position_copy", "Copy of an order on a position", formal=False)


class HolderInput(fields.Input):
    party = fields.party("Who owns or controls the position")
    contract = fields.text("Contract", column="subject")


class RequestInput(HolderInput):
    asks = fields.text("What you ask for", long=True, help="Such as its nature and size, strategy and hedging.")
    until = fields.day("Last day to give it")


def _check_ahead(act: Act, until: date | None) -> None:
    if until is None or until < act.today:
        raise Refusal(f"The rules set no time, so state a last day that has not passed ({CITE}).", field="until")


@action(
    "Ask about a position", on=PositionOrder, opens=True, by=ENFORCEMENT, input=RequestInput, cite=CITE, strikable=False
)
def request_position_information(act: Act, _: None, form: Form) -> None:
    """For a contract that is subject to position accountability. Serve it next."""
    _check_ahead(act, form["until"])
    event = PositionQueried.about(form["party"], form, made_on=act.today)
    follows = (
        "What follows",
        f"If you do not give it as directed, you may be ordered to reduce the position ({CITE}).",
    )
    event = with_letter(act, form["party"], event, "Request for information on a position", follows)
    seat_officer(act, act.open(event, PositionOrder))


@paper("position_request", "Request for information on a position", formal=False)
def request(act: Act, matter: PositionOrder, served: Served) -> None:
    if matter.state == "requested" and not clocks.latest(matter, INFORMATION):
        clocks.start_stated(act, matter, INFORMATION, served, matter.facts.until, matter.facts.made_on)


def _owes(matter: PositionOrder, period: str) -> bool:
    return bool((duty := clocks.latest(matter, period)) and duty.owed)


@paper("position_order", "Order on a position", formal=False)
def order(act: Act, matter: PositionOrder, served: Served) -> None:
    if matter.state == "ordered" and matter.facts.until and not _owes(matter, REDUCTION):
        clocks.start_stated(act, matter, REDUCTION, served, matter.facts.until, matter.facts.made_on)


@when_passed(PositionOrder, INFORMATION)
def unanswered(act: Act, matter: PositionOrder) -> None:
    raise_alert(
        act, matter, f"The information did not come. The position may be ordered reduced ({CITE}).", INFORMATION
    )


@when_passed(PositionOrder, REDUCTION)
def unreduced(act: Act, matter: PositionOrder) -> None:
    raise_alert(act, matter, f"The position has not been reported as reduced ({CITE}).", REDUCTION)


class InformationInput(fields.Input):
    position = fields.text("Nature and size of the position", long=True)
    strategy = fields.text("Trading strategy", long=True)
    hedging = fields.text("Hedging", long=True, optional=True)


@action(
    "Give the information",
    on=PositionOrder,
    by=FILERS,
    input=InformationInput,
    cite=CITE,
    states=("requested",),
    meets=(INFORMATION,),
    filing=True,
)
def give_position_information(act: Act, matter: PositionOrder, form: Form) -> None:
    late = clocks.warn_late(act, matter, INFORMATION, "It is kept, but the exchange may still order a reduction.")
    act.record(PositionExplained.of(matter, form, late=late))
    clocks.meet(act, matter, INFORMATION)
    settle_alerts(act, matter, INFORMATION, "The information came late.")


class OrderInput(fields.ReasonsInput):
    choice = fields.choice("Order", {"hold": "Hold the position", "reduce": "Reduce the position"})
    level = fields.number("To how many contracts", least=0, most=10**9, column="amount")
    until = fields.day("Last day to reduce it", optional=True)
    ground = fields.choice("Ground", GROUNDS)
    clearing = fields.party(
        "Clearing firm", column="people", excused=True, help="It gets a copy. Name the holder if it clears for itself."
    )


def _warn_of_other_orders(act: Act, matter: PositionOrder) -> None:
    for other in matters_of(act, [matter.party_id], PositionOrder.KIND):
        if other.state == "ordered" and act.sees(other) and overlap(act, other.facts.contract, matter.facts.contract):
            act.warn(f"The firm's order on {other.facts.contract}, in case {other.file.case}, stays in force.")


def _make_order(act: Act, matter: PositionOrder, form: Form) -> None:
    ground, clearing, asked = form["ground"], form["clearing"], clocks.latest(matter, INFORMATION)
    if ground == "unanswered" and not (asked and asked.has_passed and asked.passes_at <= act.at):
        raise Refusal(f"No request for information has been missed ({CITE}(i)).", field="ground")
    if form["choice"] == "reduce":
        _check_ahead(act, form["until"])
    elif form["until"]:
        raise Refusal(f"An order to hold applies at once, so has no last day ({CITE}(iv)).", field="until")
    elif ground not in ("exempt", ""):
        raise Refusal(f"On that ground the order is to reduce. Only {CITE}(iv) has an order to hold.", field="choice")
    terms = f"{ORDERS[form['choice']]} {form['level']:,} contracts of {matter.facts.contract}"
    more = {"basis": GROUNDS.get(ground, ""), "carrier": str(clearing or ""), "made_on": act.today}
    event = PositionOrdered.of(matter, form, order=terms, **more)
    act.record(with_letter(act, matter.party, event, "Order on a position"))
    _warn_of_other_orders(act, matter)
    _stop_clocks(act, matter, "An order was made.")
    _close_copies(act, "The order was replaced.")
    if clearing and clearing.id != matter.party_id:
        copy = next((root for root in act.file.roots if root.party_id == clearing.id), None)
        copy = copy or act.open(PositionTakenUp.about(clearing, contract=matter.facts.contract), PositionOrder)
        copied = PositionOrderCopied.of(copy, holder=matter.party.name, order=terms, until=form["until"])
        act.record(with_letter(act, clearing, copied, "Copy of an order on a position", DILIGENCE))


def _stop_clocks(act: Act, matter: PositionOrder, why: str) -> None:
    clocks.cancel(act, matter)
    for period in (INFORMATION, REDUCTION):
        settle_alerts(act, matter, period, why)


def _close_copies(act: Act, why: str) -> None:
    # A note or attachment is the holder's business, not its clearing firm's.
    act.note, act.attachments = "", list
    for copy in act.file.roots:
        if copy.state == "copied":
            act.record(PositionMatterClosed.of(copy, reasons=why))


SERVE_BOTH = "It is in force at once. Serve it next, and the copy in the clearing firm's matter."


@action(
    "Order the position held or reduced",
    on=PositionOrder,
    by=ENFORCEMENT,
    input=OrderInput,
    cite=CITE,
    states=OPEN,
    prompts=lambda matter: matter.state != "ordered",
    strikable=False,
    confirm=SERVE_BOTH,
)
def order_position(act: Act, matter: PositionOrder, form: Form) -> None:
    """It replaces any earlier order in this matter."""
    _make_order(act, matter, form)


class DirectOrderInput(HolderInput, OrderInput):
    pass


@action(
    "Make an order on a position",
    on=PositionOrder,
    opens=True,
    by=ENFORCEMENT,
    input=DirectOrderInput,
    cite=CITE,
    strikable=False,
    confirm=SERVE_BOTH,
)
def open_position_order(act: Act, _: None, form: Form) -> None:
    """Where no information was asked for first."""
    matter = act.open(PositionTakenUp.about(form["party"], form), PositionOrder)
    _make_order(act, matter, form)
    seat_officer(act, matter)


class ReductionInput(fields.Input):
    position = fields.text("The position as it now stands", long=True)


@action(
    "Report the position reduced",
    on=PositionOrder,
    by=FILERS,
    input=ReductionInput,
    cite=CITE,
    states=("ordered",),
    unless=lambda matter: None if matter.facts.until else f"No reduction is outstanding ({CITE}).",
    meets=(REDUCTION,),
    filing=True,
)
def report_position_reduced(act: Act, matter: PositionOrder, form: Form) -> None:
    """The order stays in force until staff close the matter."""
    late = _owes(matter, REDUCTION) and clocks.warn_late(act, matter, REDUCTION, "It is kept.")
    act.record(PositionReduced.of(matter, form, late=late))
    clocks.meet(act, matter, REDUCTION)
    settle_alerts(act, matter, REDUCTION, "The position was reported as reduced.")


@action(
    "Close the matter",
    on=PositionOrder,
    by=ENFORCEMENT,
    input=fields.ReasonsInput,
    cite=CITE,
    states=OPEN,
    confirm="Any order in this matter ends, and the clearing firm is told.",
    group=Group.REQUEST,
)
def close_position_order(act: Act, matter: PositionOrder, form: Form) -> None:
    act.record(PositionMatterClosed.of(matter, form))
    _warn_of_other_orders(act, matter)
    _stop_clocks(act, matter, "The matter was closed.")
    wind_up(act, matter, "the matter was closed")
    _close_copies(act, "The order has ended.")
