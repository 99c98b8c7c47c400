"""Runs the venue's price test on a review's trade, with what market operations know of the market."""

from collections.abc import Callable
from decimal import Decimal

from cases.access.roles import OPERATIONS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.refusals import Refusal
from reviews.ranges.tables import judge_for
from reviews.trades.events import TradeAssessed, TradeAssessedToo
from reviews.trades.models import TradeReview
from rulebooks.trades import Trade, TradeError

MARKET = ("reference", "delta", "book", "tick", "range", "lower_limit", "upper_limit")
PENDING = ("requested", "under_review")


def _uses(name: str) -> Callable[[Act, TradeReview | None], bool]:
    return lambda act, review: name in judge_for(act.venue).inputs(review.facts.sort if review else "")


class MarketInput(fields.Input):
    reference = fields.price("Fair value or reference price", optional=True, column="amount", when=_uses("reference"))
    delta = fields.price("The option's delta", optional=True, when=_uses("delta"))
    book = fields.text(
        "The other side of the option's book",
        optional=True,
        when=_uses("book"),
        help="Offers for a buy error, bids for a sell error, like 12.00@28;12.10@36.",
    )
    tick = fields.price("The option's tick", optional=True, when=_uses("tick"))
    range = fields.price("The range, if the table has none", optional=True, folded=True, when=_uses("range"))
    lower_limit = fields.price("Lower daily price limit", optional=True, folded=True, when=_uses("lower_limit"))
    upper_limit = fields.price("Upper daily price limit", optional=True, folded=True, when=_uses("upper_limit"))


class AssessmentInput(MarketInput):
    side = fields.choice("The order in error was to", {"buy": "Buy", "sell": "Sell"}, optional=True, when=_uses("side"))
    quantity = fields.number("Quantity", most=10**9, optional=True, when=_uses("quantity"))


def as_last_given(act: Act, review: TradeReview) -> dict[str, object]:
    facts = review.facts
    return {"side": facts.side, "quantity": facts.quantity, "trade": facts.trade, **facts.market}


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
