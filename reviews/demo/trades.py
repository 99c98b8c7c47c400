"""Error trades at four venues, a dispute and a halt. The open reviews began minutes ago, so their clocks run."""

from datetime import timedelta
from decimal import Decimal
from typing import Any

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.matters.models import Matter
from reviews.ranges.actions import amend_range
from reviews.trades.models import TradeCorrection
from reviews.trades.staging import challenge, record_sides


def _lately(exchange: Exchange, minutes: int) -> Exchange:
    exchange.now = exchange.began - timedelta(minutes=minutes)
    return exchange


def _take_up(exchange: Exchange, review: Matter, **market: Any) -> None:
    exchange.do("operations", "take_up_trade", review, **market)


@story("nodal")
def power_trades(exchange: Exchange) -> None:
    ampere, volt = "Ampere Example Power LLC", "Volt Fictional Energy LP"
    busted = challenge(exchange.ago(3), ampere, "NZA", "36.40", trade="G-48213", quantity=25)
    _take_up(exchange, busted, reference="30.89")
    record_sides(exchange, busted, ampere, volt)
    exchange.do("operations", "decide_trade", busted, choice="bust")
    pending = challenge(_lately(exchange, 6), volt, "Henry Hub 10k", "3.415", trade="G-48990", quantity=10)
    _take_up(exchange, pending, reference="3.340")
    challenge(_lately(exchange, 2), ampere, "NJA", "48.43", trade="G-49004", after=11 * 60)


@story("liffe")
def metals_trades(exchange: Exchange) -> None:
    ingot, nugget = "Ingot Example Metals LLC", "Nugget Fictional Bullion Ltd"
    adjusted = challenge(exchange.ago(4), ingot, "ZG", "1260.40", trade="M-7101", side="buy", quantity=5)
    _take_up(exchange, adjusted, reference="1250.00")
    record_sides(exchange, adjusted, ingot, nugget, responsible=ingot)
    exchange.do("operations", "decide_trade", adjusted, choice="adjust", correct_by=exchange.business_day(-3))
    made, unmade = Matter.objects.filter(venue=exchange.venue, kind=TradeCorrection.KIND).order_by("party__name")
    exchange.do("ingot", "report_correction", made)
    exchange.ago(1).do("operations", "refer_correction", unmade, reasons="Two calls went unanswered.")
    option = challenge(
        _lately(exchange, 5), nugget, "ZG", "13.00", trade="M-7355", side="buy", quantity=50, sort="option"
    )
    _take_up(exchange, option, book="12.00@28;12.10@36", tick="0.10")


@story("nfx")
def energy_trade(exchange: Exchange) -> None:
    desk, reason = exchange.account("operations"), "The imaginary gas market has grown livelier."
    amend_range(exchange.venue, "203", above=Decimal("0.075"), reason=reason, by=desk, now=exchange.ago(6).now)
    review = challenge(_lately(exchange, 3), "Derrick Example Oil LLC", "BFQ", "82.35", trade="E-20417", side="buy")
    exchange.do("operations", "assess_trade", review, reference="80.00")


@story("cbl")
def carbon_dispute(exchange: Exchange) -> None:
    firm = exchange.ago(2).firm("Mulga Example Credits Ltd").name
    notice: dict[str, Any] = {"remedy": "Cancel it.", "fairness": "No one could have believed that price."}
    review = challenge(
        exchange, firm, "Forest credits, 2024 vintage", "92.50", trade="C-311", account="We meant 9.25.", **notice
    )
    _take_up(exchange, review, contract="Forest credits, 2024 vintage")
    ruling = {"ground": "The order rested for an hour before it traded.", "until": exchange.business_day(8)}
    exchange.do("operations", "decide_trade", review, choice="stand", **ruling)
    exchange.do("secretary", "serve_paper", review, method="personal")
    [halt] = exchange.ago(1).open("operations", "halt_market", market="Forest credits", reasons="The registry is down.")
    exchange.do("operations", "notice_halt_lifting", halt)
    exchange.do(
        "mulga",
        "notify_dispute",
        party=firm,
        on=exchange.business_day(-1),
        account="Our resting orders were removed in the halt.",
        remedy="Restore them.",
        fairness="Other firms kept their places.",
    )
