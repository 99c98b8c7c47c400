"""The corrections and fees that follow an error trade (Liffe policy §6, §7, §11)."""

from datetime import date
from uuid import UUID

from cases.access.roles import ENFORCEMENT, OPERATIONS, OUTSIDERS, SECRETARY
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.matters.linking import beside, link
from cases.matters.models import Matter
from cases.matters.moves import Beginning
from cases.matters.opening import open_case
from cases.matters.reports import matters_of
from cases.people.models import Party
from cases.refusals import Refusal
from cases.sanctions.payments import when_paid, when_unpaid
from reviews.trades import events
from reviews.trades.models import MarketReferral, TradeCorrection, TradeFee, TradeReview

DUTY = "trade_reversal"
SIDES = OUTSIDERS | OPERATIONS
UNFINISHED = ("due", "reported")


class CorrectionInput(fields.Input):
    correct_by = fields.day(
        "Last day for the parties to reverse it",
        optional=True,
        column="until",
        when=lambda act, _: act.rulebook.trades.reversal,
        help="Needed to cancel or adjust.",
    )


def _open_beside(act: Act, source: Matter, event: Beginning, until: date | None = None) -> None:
    """These cases begin only from another, so they have no action that opens them."""
    with beside(act, None) as there:
        open_case(there, event.opens)
        opened = there.open(event, Matter)
        link(act, source, there, opened)
        if until:
            clocks.start(there, opened, DUTY, until=until, why="Market operations set this date (policy §6).")


def corrections(review: TradeReview) -> dict[UUID, list[str]]:
    """What each party must do. Whoever caused a spread's bad leg takes the spread trader's side of the good one."""
    facts = review.facts
    change = "Reverse it." if review.state == "busted" else f"Reverse it, and clear it at {facts.adjusted:f}."
    required = {side.party: [f"{review.as_announced}. {change}"] for side in facts.sides}
    if (spread := facts.spread) and facts.responsible and review.state == "busted":
        deal = f"{'purchase' if spread.trader.side == 'buy' else 'sale'} of {spread.contract}"
        required[spread.trader.party].append(f"Reverse your {deal}, the other leg of your spread (policy §7).")
        required[facts.responsible].append(f"Claim the {deal} that was the good leg of the spread (policy §7).")
    return required


def parties_lacking(act: Act, review: TradeReview) -> str | None:
    rules, facts = act.rulebook.trades, review.facts
    if (rules.reversal or rules.fees) and not (facts.sides and facts.responsible):
        return "Record the trade's parties first, and whose order caused the error (policy §6, §11)."
    return None


def follow_through(act: Act, review: TradeReview, form: Form) -> None:
    rules, facts = act.rulebook.trades, review.facts
    if not (rules.reversal or rules.fees) or (act.imported and not facts.sides):
        return
    if lacking := parties_lacking(act, review):
        raise Refusal(lacking)
    if rules.reversal:
        if form["correct_by"] is None or form["correct_by"] < act.today:
            raise Refusal("State the last day to reverse the trade: today or later (policy §6).", field="correct_by")
        for party, steps in corrections(review).items():
            event = events.CorrectionRequired.about(Party.objects.get(id=party), required="\n".join(steps))
            _open_beside(act, review, event, form["correct_by"])
    if rules.fees and facts.executed and facts.responsible:
        # Two fees at once must not take the same step of the scale.
        payer, year = (
            Party.objects.select_for_update(no_key=True).get(id=facts.responsible),
            act.venue.day_of(facts.executed).year,
        )
        count = 1 + sum(
            fee.facts.year == year and fee.state != "cancelled" for fee in matters_of(act, [payer.id], TradeFee.KIND)
        )
        amount = rules.fees[min(count, len(rules.fees)) - 1]
        act.record(events.FeeCharged.of(review, name=payer.name, amount=amount))
        _open_beside(
            act,
            review,
            events.FeeOpened.about(payer, error_in=review.as_announced, year=year, count=count, amount=amount),
        )


@action(
    "Report the correction", on=TradeCorrection, by=SIDES, cite="policy §6", states=("due",), meets=(DUTY,), filing=True
)
def report_correction(act: Act, correction: TradeCorrection, form: Form) -> None:
    """Use your clearing provider's procedure. Never reverse an error by a prearranged trade."""
    late = clocks.warn_late(act, correction, DUTY, "Market operations may still refer the delay.")
    act.record(events.CorrectionMoved.of(correction, choice="reported", late=late))
    clocks.meet(act, correction, DUTY)


@action(
    "Confirm the correction", on=TradeCorrection, by=OPERATIONS, cite="policy §6, §7", states=UNFINISHED, meets=(DUTY,)
)
def confirm_correction(act: Act, correction: TradeCorrection, form: Form) -> None:
    act.record(events.CorrectionMoved.of(correction, choice="done"))
    clocks.meet(act, correction, DUTY)


@action(
    "Refer it to market regulation",
    on=TradeCorrection,
    by=OPERATIONS,
    input=fields.ReasonsInput,
    cite="policy §6",
    states=UNFINISHED,
    unless=lambda correction: (
        "The firm still has time to correct it (policy §6)." if clocks.is_running(correction, DUTY) else None
    ),
    prompts=lambda correction: correction.state == "due",
    confirm="The referral opens as a linked case, which enforcement staff take from here.",
)
def refer_correction(act: Act, correction: TradeCorrection, form: Form) -> None:
    act.record(events.CorrectionMoved.of(correction, choice="referred"))
    act.record(events.ReferralExplained.of(correction, form))
    clocks.cancel(act, correction)
    _open_beside(
        act,
        correction,
        events.FailureReferred.about(correction.party, failure=f"{correction.facts.required}\n{form['reasons']}"),
    )


class ConclusionInput(fields.Input):
    outcome = fields.text("Outcome", long=True, column="subject", excused=True)


@action(
    "Conclude the referral",
    on=MarketReferral,
    by=ENFORCEMENT,
    input=ConclusionInput,
    cite="policy §6",
    states=("referred",),
)
def conclude_referral(act: Act, referral: MarketReferral, form: Form) -> None:
    act.record(events.ReferralConcluded.of(referral, form))


@when_paid(TradeFee)
def close_fee(act: Act, fee: TradeFee) -> None:
    if fee.state == "charged":
        act.record(events.FeeMoved.of(fee, choice="paid"))


@when_unpaid(TradeFee)
def reopen_fee(act: Act, fee: TradeFee) -> None:
    if fee.state == "paid":
        act.record(events.FeeMoved.of(fee, choice="owed again"))


@action(
    "Cancel the fee",
    on=TradeFee,
    by=SECRETARY | OPERATIONS,
    input=fields.ReasonsInput,
    cite="policy §11",
    states=("charged", "paid"),
    confirm="It no longer counts towards later fees, and anything paid is owed back.",
    group=Group.HOUSEKEEPING,
)
def cancel_trade_fee(act: Act, fee: TradeFee, form: Form) -> None:
    act.record(events.FeeCancelled.of(fee, form))
