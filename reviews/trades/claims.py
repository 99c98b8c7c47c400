"""What a trade's parties settle between them: cash adjustments and arbitration (Liffe policy §5, §6, §10)."""

from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.log.events import Source
from reviews.trades import events
from reviews.trades.aftermath import SIDES
from reviews.trades.models import TradeReview
from rulebooks.wording import long_date

ARBITRATION = "arbitration_notice"


def _not_here(review: TradeReview) -> str | None:
    return None if ARBITRATION in review.rulebook.periods else "This venue's policy has no such step."


class WhoseInput(fields.Input):
    another = fields.flag(
        "It comes from another party to the trade",
        when=lambda act, _: act.source is not Source.PARTY,
        help="The firm that asked for the review cannot then read it.",
    )


class CashInput(WhoseInput):
    amount = fields.money("Amount", least="0.01")
    terms = fields.text("Between whom, and for what", long=True, column="subject", excused=True)


@action(
    "Report a cash adjustment",
    on=TradeReview,
    by=SIDES,
    input=CashInput,
    cite="policy §5, §6",
    states=TradeReview.ENDINGS,
    unless=_not_here,
    filing=True,
    group=Group.REQUEST,
)
def report_cash_adjustment(act: Act, review: TradeReview, form: Form) -> None:
    """Parties may settle a loss from the trade in cash, and must report it."""
    act.record((events.OthersCashReported if form["another"] else events.CashAdjustmentReported).of(review, form))


class ArbitrationInput(WhoseInput):
    claim = fields.text("The claim, and against whom", long=True, column="subject", excused=True)


@action(
    "Give notice of arbitration",
    on=TradeReview,
    by=SIDES,
    input=ArbitrationInput,
    cite="policy §10",
    unless=_not_here,
    meets=(ARBITRATION,),
    filing=True,
    group=Group.REQUEST,
)
def notice_arbitration(act: Act, review: TradeReview, form: Form) -> None:
    """The arbitration itself is run elsewhere. Market operations enter the notice of any other party to the trade."""
    window = clocks.count(act, ARBITRATION, act.venue.day_of(review.facts.executed or review.opened_at))
    if late := act.at >= window.passes_at:
        act.late = True
        act.warn(f"This is late: the last day was {long_date(window.due)} (policy §10). It is kept, and marked late.")
    if form["another"]:
        act.record(events.OthersArbitrationNoticed.of(review, form, late=late))
    else:
        act.record(events.ArbitrationNoticed.of(review, form, late=late))
        clocks.meet(act, review, ARBITRATION)
