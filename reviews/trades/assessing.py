"""Runs the venue's price test on a review's trade, with what market operations know of the market."""

from collections.abc import Callable
from decimal import Decimal

from cases.access.roles import OPERATIONS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.refusals import Refusal
from reviews.ranges.tables import judge_for
from reviews.trades.events import SIDES, TradeAssessed, TradeAssessedToo
from reviews.trades.models import MARKET_LABELS, TradeReview
from rulebooks.trades import Trade, TradeError

MARKET = ("reference", "delta", "book", "tick", "range", "lower_limit", "upper_limit")
PENDING = ("requested", "under_review")
SLIPPED_POINT = 5  # One price is this many times another, as when a decimal point has slipped.


def far_apart(one: Decimal, other: Decimal) -> bool:
    least, most = sorted((abs(one), abs(other)))
    return most >= least * SLIPPED_POINT and most > 0


def _uses(name: str) -> Callable[[Act, TradeReview | None], bool]:
    return lambda act, review: name in judge_for(act.venue).inputs(review.facts.sort if review else "")


class MarketInput(fields.Input):
    reference = fields.price(MARKET_LABELS["reference"], optional=True, column="amount", when=_uses("reference"))
    delta = fields.price(MARKET_LABELS["delta"], optional=True, when=_uses("delta"))
    book = fields.text(
        MARKET_LABELS["book"],
        optional=True,
        when=_uses("book"),
        help="Offers for a buy error, bids for a sell error, like 12.00@28;12.10@36.",
    )
    tick = fields.price(MARKET_LABELS["tick"], optional=True, when=_uses("tick"))
    range = fields.price(MARKET_LABELS["range"], optional=True, folded=True, when=_uses("range"))
    lower_limit = fields.price(MARKET_LABELS["lower_limit"], optional=True, folded=True, when=_uses("lower_limit"))
    upper_limit = fields.price(MARKET_LABELS["upper_limit"], optional=True, folded=True, when=_uses("upper_limit"))


class AssessmentInput(MarketInput):
    side = fields.choice(MARKET_LABELS["side"], SIDES, optional=True, when=_uses("side"))
    quantity = fields.number("Quantity", most=10**9, optional=True, when=_uses("quantity"))


def as_last_given(act: Act, review: TradeReview) -> dict[str, object]:
    facts = review.facts
    return {"side": facts.side, "quantity": facts.quantity, "trade": facts.trade, **facts.market}


def gives_market(form: Form) -> bool:
    """Whether anything was typed for the price test. It must then be run, or that would be thrown away."""
    return any(form[name] not in (None, "") for name in MARKET)


def assess(act: Act, review: TradeReview, form: Form, *, routine: bool = False) -> None:
    """The table is the one in force when the trade was made."""
    facts = review.facts
    market = {name: form[name] for name in (*MARKET, "side", "quantity") if form[name] not in (None, "")}
    known = {"side": facts.side, "quantity": facts.quantity, **market}
    trade = Trade(
        contract=facts.contract, price=facts.price, executed=facts.executed, kind=facts.sort, tenor=facts.tenor, **known
    )
    try:
        judgement = judge_for(act.venue).judge(trade)
    except TradeError as error:
        raise Refusal(str(error), field=error.field if error.field in form else "") from None
    if form["reference"] is not None and far_apart(form["reference"], facts.price):
        act.warn(
            f"The fair value that you gave, {form['reference']:f}, is far from the {facts.price:f} traded. "
            "Check the decimal point of each."
        )
    typed = {name: f"{value:f}" if isinstance(value, Decimal) else str(value) for name, value in market.items()}
    act.record((TradeAssessedToo if routine else TradeAssessed).of(review, judgement=judgement, market=typed))


@action(
    "Test the price",
    on=TradeReview,
    by=OPERATIONS,
    input=AssessmentInput,
    cite="trades",
    states=PENDING,
    initial=as_last_given,
    prompts=lambda review: not review.facts.judgement,
    dated=False,
)
def assess_trade(act: Act, review: TradeReview, form: Form) -> None:
    """Give the market as it was when the trade was made. A new test replaces the last, and alerts no one."""
    assess(act, review, form)
