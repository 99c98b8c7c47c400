"""Position-limit exemptions: in force and soon to be renewed, applied for, and filed late."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.matters.models import Matter


def _apply(exchange: Exchange, firm: str, **more: object) -> Matter:
    typed = {"choice": "hedge", "exposure": "Fixed-price sales to fictional customers.", "conditions": True, **more}
    [exemption] = exchange.open(firm.split()[0].lower(), "apply_for_exemption", party=exchange.firm(firm).name, **typed)
    return exemption


@story("nfx")
def exemptions(exchange: Exchange) -> None:
    held = _apply(exchange.ago(243), "Kapok Example Energy LLC", subject="HHQ", level=2500)
    exchange.ago(240).do("officer", "grant_exemption", held, terms="Report the hedged sales each quarter.")
    _apply(exchange.ago(2), "Kapok Example Energy LLC", subject="WSA", level=9000, on=exchange.business_day(-4))
    late = {"choice": "spread", "subject": "BFQ", "level": 6000, "on": exchange.business_day(-9)}
    _apply(
        exchange.ago(1), "Loquat Example Spreads LP", **late, exposure="A calendar spread against fictional cargoes."
    )
