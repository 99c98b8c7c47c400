"""Taking a review up or declining it, and recording its parties. The other steps are in the modules imported here."""

from typing import Any

from cases.access.roles import OPERATIONS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.refusals import Refusal
from reviews.ranges.tables import judge_for
from reviews.trades import alerts, disputes, events
from reviews.trades import claims as claims
from reviews.trades import record as record
from reviews.trades import requesting as requesting
from reviews.trades.assessing import AssessmentInput, as_last_given, assess, gives_market
from reviews.trades.deciding import CITE, DECIDED, DUTY, SIDE_BY_SIDE, so_far
from reviews.trades.earlier import check_not_taken_up
from reviews.trades.models import Side, Spread, TradeReview

FROM_THE_REQUEST = "This is as the request worded it. Every participant will read it, so take out anything else."


class TakingUpInput(AssessmentInput):
    trade = fields.text("Trade id, as the alert will give it", column="people", optional=True, help=FROM_THE_REQUEST)
    contract = fields.text(
        "Contract, as the alert will give it", optional=True, when=alerts.takes_any_contract, help=FROM_THE_REQUEST
    )
    side_by_side = fields.flag(
        "It is in side-by-side trading hours", when=lambda act, _: SIDE_BY_SIDE in act.rulebook.periods
    )
    confirmed = fields.flag(
        "The firm confirmed this order when we asked", when=lambda act, _: act.rulebook.trades.confirmation_bars
    )
    ground = fields.text(
        "Ground for taking it up", optional=True, column="subject", help="Needed if the request is late."
    )


def _check_reviewable(act: Act, review: TradeReview, form: Form, trade: str) -> None:
    facts, rules = review.facts, act.rulebook.trades
    if form["confirmed"] and facts.asker == "party":
        raise Refusal(
            f"A member that confirmed an order cannot then challenge it; only a third party can ({rules.cite}).",
            field="confirmed",
        )
    if not (form["ground"] or act.imported):
        if not facts.timely and (facts.asker != "exchange" or rules.confirmation_bars):
            raise Refusal(f"The request was late, so give the ground for taking it up ({rules.cite}).", field="ground")
        if facts.error == "quantity" and not rules.reviews_quantity:
            raise Refusal(
                f"An error of quantity alone is not reviewed as a rule ({rules.cite}). Decline it, or give a ground.",
                field="ground",
            )
    check_not_taken_up(act, review, trade)


def _as_requested(act: Act, review: TradeReview) -> dict[str, object]:
    return {**as_last_given(act, review), "contract": review.facts.contract_name}


@action(
    "Take it up, and alert the market",
    on=TradeReview,
    by=OPERATIONS,
    input=TakingUpInput,
    cite=CITE,
    states=("requested",),
    refusals=DECIDED,
    initial=_as_requested,
    briefing=so_far,
    strikable=False,
    confirm="Every participant is told at once that this trade is under review.",
)
def take_up_trade(act: Act, review: TradeReview, form: Form) -> None:
    """The price can be tested now, or afterwards."""
    trade = alerts.id_for_alert(act, review, form["trade"])
    _check_reviewable(act, review, form, trade)
    contract = alerts.contract_for_alert(act, review, form["contract"])
    alerts.warn_of_short_names(act, trade, contract if alerts.takes_any_contract(act) else "")
    act.record(events.TakingUpRecorded.of(review, form, trade=trade, announced_as=contract))
    if gives_market(form) or not judge_for(act.venue).inputs(review.facts.sort):
        assess(act, review, form, routine=True)
    elif changed := [
        name for name in ("side", "quantity") if form[name] not in (None, "", getattr(review.facts, name))
    ]:
        raise Refusal("That is only for the price test. Give its other figures too, or leave this.", field=changed[0])
    act.record(events.TradeUnderReview.of(review))
    alerts.alert_opened(act, review)
    if DUTY in act.rulebook.periods:
        clocks.start(act, review, SIDE_BY_SIDE if form["side_by_side"] else DUTY, on=act.at)


class DecliningInput(fields.ReasonsInput, disputes.WindowInput):
    pass


@action(
    "Decline to review it",
    on=TradeReview,
    by=OPERATIONS,
    input=DecliningInput,
    cite=CITE,
    states=("requested",),
    refusals=DECIDED,
    briefing=so_far,
    confirm="This request ends, and no one is alerted.",
)
def decline_trade(act: Act, review: TradeReview, form: Form) -> None:
    """The firm is told that you declined. It reads your reasons only where the ruling can be reviewed."""
    act.record(events.DecliningRecorded.of(review, form))
    act.record(events.TradeReviewDeclined.of(review))
    disputes.give_ruling(act, review, f"The operator declines to act on {review.described}. {form['reasons']}", form)


class SideRow(fields.Input):
    party = fields.party("Firm")
    side = fields.choice("Side", {"buy": "Buyer", "sell": "Seller"})


def _must_reverse(act: Act, _: object) -> bool:
    return act.rulebook.trades.reversal


class PartiesInput(fields.Input):
    sides = fields.rows("Parties to the trade", SideRow, noun="party")
    pair = fields.several(
        "The buyer, then the seller",
        fields.party("Firm"),
        optional=True,
        column="people",
        when=lambda act, _: act.imported and not act.typed,
    )
    responsible = fields.party("Whose order caused the error", optional=True, column="subject", when=_must_reverse)
    spread_trader = fields.party(
        "If it is one leg of an auto-legged spread: whose spread", optional=True, when=_must_reverse
    )
    good_leg = fields.text("The contract and month of that spread's other leg", optional=True, when=_must_reverse)


def _as_recorded(act: Act, review: TradeReview) -> dict[str, object]:
    facts = review.facts
    return {
        "sides": [{"party": str(s.party), "side": s.side} for s in facts.sides] or [{"side": "buy"}, {"side": "sell"}],
        "responsible": str(facts.responsible or ""),
        "spread_trader": str(facts.spread.trader.party) if facts.spread else "",
        "good_leg": facts.spread.contract if facts.spread else "",
    }


def _too_late(review: TradeReview) -> str | None:
    """After the decision the names serve only for disclosure."""
    ended = review.state in TradeReview.ENDINGS
    return "The review has ended, and that is final." if ended and not review.rulebook.trades.may_disclose else None


@action(
    "Record the trade's parties",
    on=TradeReview,
    by=OPERATIONS,
    input=PartiesInput,
    cite=CITE,
    unless=_too_late,
    initial=_as_recorded,
    group=Group.PEOPLE,
)
def record_trade_parties(act: Act, review: TradeReview, form: Form) -> None:
    """No party can read this."""
    named = [(row["party"], row["side"]) for row in form["sides"]]
    if act.imported and not act.typed:
        if len(form["pair"]) != 2:
            raise Refusal("In the people column, name the buyer and then the seller, separated by “;”.")
        named = list(zip(form["pair"], ("buy", "sell"), strict=True))
    sides = tuple(dict.fromkeys(Side(party=party.id, name=party.name, side=side) for party, side in named))
    if {side.side for side in sides} != {"buy", "sell"}:
        raise Refusal("Name at least one buyer and one seller.", field="sides")
    by_party, responsible, spread = {side.party: side for side in sides}, form["responsible"], None
    for name in ("responsible", "spread_trader"):
        if form[name] and form[name].id not in by_party:
            raise Refusal(f"{form[name]} is not among the parties to the trade.", field=name)
    if form["good_leg"] and not form["spread_trader"]:
        raise Refusal("Say whose spread it is, or leave its other leg empty (policy §7).", field="spread_trader")
    if trader := form["spread_trader"]:
        if not form["good_leg"] or responsible in (None, trader):
            raise Refusal(
                "For a spread, name its other leg, and the other firm whose order caused the error (policy §7).",
                field="good_leg",
            )
        other_way = "sell" if by_party[trader.id].side == "buy" else "buy"
        spread = Spread(trader=Side(party=trader.id, name=trader.name, side=other_way), contract=form["good_leg"])
    caused: dict[str, Any] = {
        "responsible": responsible.id if responsible else None,
        "caused_by": responsible.name if responsible else "",
    }
    act.record(events.PartiesRecorded.of(review, sides=sides, spread=spread, **caused))
