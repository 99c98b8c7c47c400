"""The decision on a trade, within what the venue's policy allows."""

from decimal import Decimal

from cases.access.roles import OPERATIONS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.refusals import Refusal
from reviews.trades import aftermath, alerts, disputes, events
from reviews.trades.assessing import far_apart
from reviews.trades.earlier import check_not_decided_otherwise, others_like
from reviews.trades.models import DECIDED_AS, OUTCOMES, TradeReview
from rulebooks.trades import Judgement

CITE = "trades"
DUTY, SIDE_BY_SIDE = "trade_decision", "trade_decision_side_by_side"
BY_AGREEMENT = "Record the trade's parties first if they have agreed the outcome."
DECIDED = dict.fromkeys(TradeReview.ENDINGS, "The review has ended, and that is final.")


def so_far(act: Act, review: TradeReview) -> list[tuple[str, object]]:
    others = [
        f"Case {other.case}: {other.state_label.lower()}" for other in others_like(act, review, review.facts.trade)
    ]
    return [*review.summary(lambda audience: True), ("Other requests with this trade id", "\n".join(others))]


def _factors(act: Act, _: object) -> fields.Options:
    return act.rulebook.trades.factors.items()


def _outcomes(act: Act, _: object) -> fields.Options:
    return [(outcome, OUTCOMES[outcome]) for outcome in act.rulebook.trades.outcomes]


class OutcomeInput(fields.Input):
    choice = fields.Option("Decision", _outcomes, radios=True)
    adjusted = fields.price(
        "Adjusted price", optional=True, column="amount", when=lambda act, _: "adjust" in act.rulebook.trades.outcomes
    )
    agreed = fields.flag(
        "The parties have agreed this outcome", when=lambda act, _: act.rulebook.trades.agreement != "none"
    )
    factors = fields.several(
        "Factors weighed",
        fields.Option("Factor", _factors),
        optional=True,
        when=lambda act, _: bool(act.rulebook.trades.factors),
        help="Needed to cancel or adjust.",
    )
    ground = fields.text(
        "Ground",
        long=True,
        optional=True,
        column="subject",
        help="Needed to depart from the finding, and wherever the ruling can be reviewed.",
    )


class DecisionInput(OutcomeInput, disputes.WindowInput, aftermath.CorrectionInput):
    pass


def _check_agreement(act: Act, review: TradeReview) -> None:
    rules, firms = act.rulebook.trades, {side.party for side in review.facts.sides}
    if not firms and act.imported:
        return
    if not firms:
        raise Refusal("Record the trade's parties first, so that the record shows who agreed.", field="agreed")
    if rules.agreement == "two" and len(firms) != 2:
        raise Refusal(
            f"Only a trade between exactly two parties can be settled by agreement ({rules.cite}). Decide it yourself.",
            field="agreed",
        )


def _check_allowed(act: Act, review: TradeReview, judgement: Judgement | None, choice: str, agreed: bool) -> None:
    """What no ground can excuse."""
    facts, rules = review.facts, act.rulebook.trades
    finding = judgement.finding if judgement else ""
    if finding == "bust" and not rules.busts_on_price:
        if choice != "bust":
            raise Refusal(f"A trade outside a daily price limit must be cancelled ({rules.cite}).", field="choice")
        return
    if choice == "bust" and facts.sort == "option" and not rules.busts_options:
        raise Refusal(f"An option trade is adjusted, never cancelled ({rules.cite}).", field="choice")
    if choice == "bust" and not (rules.busts_on_price or agreed or facts.spread):
        raise Refusal(
            f"This trade is adjusted, not cancelled, unless its two parties agree ({rules.cite}).", field="choice"
        )
    if rules.inside_is_final and not agreed:
        unless = f"unless all its parties agree ({rules.cite})."
        if choice != "stand" and finding == "stand":
            raise Refusal(f"A trade inside its range is never cancelled or adjusted, {unless}", field="choice")
        if choice == "bust" and facts.error == "quantity":
            raise Refusal(f"A trade with an error of quantity alone is never cancelled, {unless}", field="choice")


def _adjusted(review: TradeReview, judgement: Judgement | None, form: Form) -> Decimal | None:
    given: Decimal | None = form["adjusted"]
    if form["choice"] != "adjust":
        if given is not None:
            raise Refusal("Only an adjusted trade has a new price. Clear it, or choose to adjust.", field="adjusted")
        return None
    if given is None:
        given = judgement.adjusted_price if judgement else None
    if given is None or given == review.facts.price:
        raise Refusal("Give the adjusted price, which must differ from the price traded.", field="adjusted")
    return given


def _warn_if_implausible(act: Act, review: TradeReview, judgement: Judgement | None, adjusted: Decimal) -> None:
    """An adjustment brings a price towards its range. With no range, only a slipped decimal point shows."""
    traded = review.facts.price
    edges = [edge for edge in (judgement.low, judgement.high) if edge is not None] if judgement else []
    if edges and not min(traded, *edges) <= adjusted <= max(traded, *edges):
        act.warn(
            f"Check the adjusted price. {adjusted:f} is not between the {traded:f} traded and the range around "
            f"fair value, {min(edges):f} to {max(edges):f}."
        )
    elif not edges and far_apart(adjusted, traded):
        act.warn(f"Check the adjusted price. {adjusted:f} is far from the {traded:f} traded.")


def _no_finding(act: Act, review: TradeReview) -> str | None:
    judgement = review.facts.judgement
    if judgement and judgement.finding != "no_range":
        return None
    lacking = (
        "The table has no range for this trade. Test the price again with one" if judgement else "Test the price first"
    )
    return f"{lacking}, so that the decision has a finding behind it ({act.rulebook.trades.cite})."


def _not_ready(act: Act, review: TradeReview) -> str | None:
    """What must come before any decision at all."""
    facts, rules = review.facts, act.rulebook.trades
    if (rules.agreement == "none" or not facts.sides) and (lacking := _no_finding(act, review)):
        return lacking if rules.agreement == "none" else f"{lacking} {BY_AGREEMENT}"
    must_cancel = facts.judgement and facts.judgement.finding == "bust" and not rules.busts_on_price
    return aftermath.parties_lacking(act, review) if must_cancel else None


def _as_found(act: Act, review: TradeReview) -> dict[str, object]:
    judgement = review.facts.judgement
    if judgement is None or judgement.finding not in OUTCOMES:
        return {}
    return {
        "choice": judgement.finding,
        "adjusted": "" if judgement.adjusted_price is None else f"{judgement.adjusted_price:f}",
    }


@action(
    "Decide, and alert the market",
    on=TradeReview,
    by=OPERATIONS,
    input=DecisionInput,
    cite=CITE,
    states=("under_review",),
    refusals={**DECIDED, "requested": "Take the review up first: the market must be told before a trade is changed."},
    idle=_not_ready,
    meets=(DUTY, SIDE_BY_SIDE),
    initial=_as_found,
    briefing=so_far,
    strikable=False,
    confirm="Every participant is told the decision at once. It cannot be changed here afterwards.",
)
def decide_trade(act: Act, review: TradeReview, form: Form) -> None:
    """The finding is filled in, where the price test gave one."""
    judgement, choice, agreed, rules = review.facts.judgement, form["choice"], form["agreed"], act.rulebook.trades
    # A docket has no column for agreement, so it gives that as the ground.
    agreed = agreed or (act.imported and rules.agreement != "none" and form["ground"].casefold() == "agreed")
    if agreed:
        _check_agreement(act, review)
    elif lacking := _no_finding(act, review):
        raise Refusal(lacking)
    _check_allowed(act, review, judgement, choice, agreed)
    adjusted = _adjusted(review, judgement, form)
    check_not_decided_otherwise(act, review, DECIDED_AS[choice])
    if adjusted is not None:
        _warn_if_implausible(act, review, judgement, adjusted)
    if choice == "stand" and form["correct_by"]:
        raise Refusal("A trade that stands is not reversed, so leave the last day empty.", field="correct_by")
    found = judgement and judgement.finding in OUTCOMES and (judgement.finding, judgement.adjusted_price)
    if found and found != (choice, adjusted) and not (agreed or form["ground"] or act.imported):
        raise Refusal(f"This departs from the finding, so give your ground ({rules.cite}).", field="ground")
    if rules.factors and choice != "stand" and not (agreed or form["factors"] or act.imported):
        raise Refusal(f"Say which factors you weighed ({rules.cite}).", field="factors")
    if rules.reviewed_as and not (form["ground"] or act.imported):
        raise Refusal(f"The firm can have this ruling reviewed, so give your reasons ({rules.cite}).", field="ground")
    factors = tuple(rules.factors[name] for name in form["factors"])
    act.record(events.GroundsRecorded.of(review, form, agreed=bool(agreed), factors=factors))
    act.record(events.TradeDecided.of(review, choice=choice, adjusted=adjusted))
    for duty in (DUTY, SIDE_BY_SIDE):
        clocks.meet(act, review, duty)
    alerts.alert_decided(act, review, choice)
    price = "" if adjusted is None else f" to {adjusted:f}"
    disputes.give_ruling(act, review, f"{review.described}. {OUTCOMES[choice]}{price}. {form['ground']}", form)
    if choice != "stand":
        aftermath.follow_through(act, review, form)
