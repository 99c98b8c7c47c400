"""Steps of a trade review, for the demo and the tests."""

from datetime import timedelta
from typing import Any

from cases.demo.exchange import Exchange
from cases.matters.models import Matter


def challenge(exchange: Exchange, firm: str, contract: str, price: str, *, after: int = 90, **more: Any) -> Matter:
    """The firm asks in the portal, `after` seconds from the trade."""
    exchange.firm(firm)
    executed = (exchange.now + timedelta(seconds=1 - after)).replace(microsecond=0)
    asked = {"party": firm, "contract": contract, "price": price, "trade": "T-1", "executed": executed.isoformat()}
    return exchange.open(firm.split()[0].lower(), "request_trade_review", **asked | more)[0]


def record_sides(exchange: Exchange, review: Matter, buyer: str, seller: str, **more: Any) -> None:
    sides = [{"party": exchange.firm(firm).name, "side": side} for firm, side in ((buyer, "buy"), (seller, "sell"))]
    exchange.do("operations", "record_trade_parties", review, sides=sides, **more)
