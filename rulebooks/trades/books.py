"""The test of an option's price against the other side of its book."""

from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

from rulebooks.trade_rules import OptionBook
from rulebooks.trades.judgement import Judgement, trimmed
from rulebooks.trades.trade import Trade, TradeError, figure, lots, quoted
from rulebooks.wording import listed

Level = tuple[Decimal, int]
EXAMPLE = "12.00@28;12.10@36"
NEEDED = {
    "side": "the side in error (buy or sell)",
    "quantity": "the trade's quantity",
    "book": f"the book (offers for a buy error, bids for a sell error, like {EXAMPLE})",
    "tick": "the option's tick",
}
SHOWN = Decimal("0.000001")


def levels(book: str) -> list[Level]:
    found = []
    for level in filter(str.strip, book.split(";")):
        price, at, size = level.partition("@")
        if not at:
            raise TradeError(f"In the book, {quoted(level)} is not price@size. Write it like {EXAMPLE}.", "book")
        try:
            found.append((figure(price, "price in the book"), lots(size, "book")))
        except TradeError as error:
            raise TradeError(str(error), "book") from None
    return found


def _best(book: list[Level], quantity: int, buy: bool) -> list[Level]:
    taken = []
    for price, size in sorted(book, reverse=not buy):
        if quantity > 0:
            taken.append((price, min(size, quantity)))
            quantity -= size
    return taken


def _ticks(number: int) -> str:
    return f"{number} tick{'' if number == 1 else 's'}"


def against_book(trade: Trade, rules: OptionBook) -> Judgement:
    book, tick, quantity, price = levels(trade.book), trade.tick, trade.quantity, trade.price
    if not (book and tick and quantity and trade.side):
        missing = [name for name in NEEDED if not (book if name == "book" else getattr(trade, name))]
        raise TradeError(
            f"An option is tested against its book ({rules.cite}). Give {listed(NEEDED[name] for name in missing)}.",
            missing[0],
        )
    buy = trade.side == "buy"
    sign, quotes, way = (1, "offers", "above") if buy else (-1, "bids", "below")
    taken = _best(book, quantity, buy)
    size, value = sum(size for _, size in taken), sum((each * size for each, size in taken), Decimal(0))
    fair = (ceil if buy else floor)(Fraction(value) / size / Fraction(tick)) * tick
    average = (value / size).quantize(min(SHOWN, tick.normalize() * Decimal("0.001")).normalize())
    threshold, adjusted = fair + sign * rules.error_ticks * tick, fair + sign * rules.adjust_ticks * tick
    error = sign * (price - threshold) >= 0
    depth = (
        f"The best {quotes} for {size} lots" if size == quantity else f"The {quotes} cover {size} of {quantity} lots"
    )
    steps = [
        f"{depth}: {listed(f'{lot} at {each:f}' for each, lot in taken)}.",
        f"Their average is {value:f} ÷ {size} {'=' if average * size == value else '≈'} {trimmed(average, tick):f}, "
        f"which rounds {'up' if buy else 'down'} to {fair:f} on a tick of {tick:f}.",
        f"A {trade.side} error begins {_ticks(rules.error_ticks)} {way} that, at {threshold:f} ({rules.cite}).",
        f"The price, {price:f}, reaches that, so it is adjusted to {_ticks(rules.adjust_ticks)} {way} {fair:f}: "
        f"{adjusted:f}."
        if error
        else f"The price, {price:f}, does not reach that, so the trade stands.",
    ]
    alert = trade.reference is not None and abs(price - trade.reference) > rules.alert_ticks * tick
    if alert:
        steps.append(
            f"It is more than {_ticks(rules.alert_ticks)} from fair value, {trade.reference:f}, "
            f"which calls for a look even with no request ({rules.cite})."
        )
    # The test has one edge, which is itself an error. So these span only prices that are known to stand.
    standing = [fair, threshold - sign * tick, *([] if error else [price])]
    return Judgement(
        finding="adjust" if error else "stand",
        low=min(standing),
        high=max(standing),
        reference=fair,
        adjusted_price=adjusted if error else None,
        steps=tuple(steps),
        alert=alert,
    )
