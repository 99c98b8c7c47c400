"""The tests of a price against a range around its reference, and against daily limits."""

from decimal import Decimal

from rulebooks.trade_rules import OptionFormula, RangeRules
from rulebooks.trades.judgement import Judgement, trimmed
from rulebooks.trades.tables import Band
from rulebooks.trades.trade import Trade, TradeError

BEYOND = {"bust": "the trade is to be cancelled", "reviewable": "the exchange may cancel it, adjust it or leave it"}


def _reference(trade: Trade, rules: RangeRules) -> Decimal:
    if trade.reference is None:
        raise TradeError(
            f"The price is tested against {rules.around} at the time of the trade ({rules.cite}). "
            "Give that as the reference.",
            "reference",
        )
    return trade.reference


def against_band(trade: Trade, band: Band, rules: RangeRules) -> Judgement:
    price, reference = trade.price, _reference(trade, rules)
    low, high, above = reference - band.below, reference + band.above, price >= reference
    distance = f"{abs(price - reference):f} {'above' if above else 'below'}" if price != reference else "at"
    steps = [
        f"Around {rules.around}, {reference:f}, the range runs from {low:f} to {high:f}.",
        f"The price, {price:f}, is {distance} {rules.around}.",
    ]
    found = Judgement(
        finding="stand", range=band.above if above else band.below, low=low, high=high, reference=reference
    )
    if low <= price <= high:
        edge = ["Reading: a price exactly on the edge is inside."] if price in (low, high) else []
        return found.between(steps, [f"That is inside the range, so the trade stands ({rules.cite}).", *edge])
    if rules.beyond != "adjust":
        verdict = f"That is outside the range, so {BEYOND[rules.beyond]} ({rules.cite})."
        return found.between(steps, [verdict], finding=rules.beyond)
    side, adjusted = ("buy", high) if above else ("sell", low)
    if trade.side not in ("", side):
        raise TradeError(
            f"A price {distance} {rules.around} is a {side} error, not a {trade.side} error ({rules.cite}). "
            f"Check the price and the reference, or give the side as {side}.",
            "side",
        )
    verdict = (
        f"That is outside the range, so as a {side} error it is adjusted to "
        f"{reference:f} {'+' if above else '−'} {found.range:f} = {adjusted:f} ({rules.cite})."
    )
    return found.between(steps, [verdict], finding="adjust", adjusted_price=adjusted)


def against_formula(
    trade: Trade, future: Band, tick: Decimal | None, formula: OptionFormula, rules: RangeRules
) -> Judgement:
    premium, whole = abs(_reference(trade, rules)), future.above
    if trade.delta is None:
        raise TradeError(f"An option's range depends on its delta ({formula.cite}). Give that, like 0.45.", "delta")
    if abs(trade.delta) > 1:
        raise TradeError(f"A delta is from -1 to 1, not {trade.delta:f}. Write 45% as 0.45.", "delta")
    if tick is None:
        raise TradeError(f"This option has no listed tick, and its range needs one ({formula.cite}). Give it.", "tick")
    by_delta, share, cap, by_ticks = (
        trimmed(term, whole)
        for term in (
            abs(trade.delta) * whole,
            formula.of_premium * premium,
            formula.of_range * whole,
            formula.ticks * tick,
        )
    )
    widest = max(by_delta, min(share, cap), by_ticks)
    steps = [
        f"By delta: {abs(trade.delta):f} × {whole:f} = {by_delta:f}.",
        f"By premium: {formula.of_premium:%} of {premium:f} = {share:f}, capped at {formula.of_range:%} of {whole:f} = "
        f"{cap:f}. Reading: the premium is fair value.",
        f"By ticks: {formula.ticks} × {tick:f} = {by_ticks:f}.",
        f"The option's range is the largest of these, {widest:f} ({formula.cite}).",
    ]
    return against_band(trade, Band(widest, widest), rules).between(steps, [])


def against_limits(trade: Trade, cite: str) -> Judgement | None:
    """None unless the price is outside a daily limit."""
    low, high = trade.lower_limit, trade.upper_limit
    if low is not None and trade.price < low:
        beyond = f"below the lower daily limit, {low:f}"
    elif high is not None and trade.price > high:
        beyond = f"above the upper daily limit, {high:f}"
    else:
        return None
    step = f"The price, {trade.price:f}, is {beyond}, so the trade is to be cancelled whatever its range ({cite})."
    return Judgement(finding="bust", low=low, high=high, reference=trade.reference, steps=(step,))
