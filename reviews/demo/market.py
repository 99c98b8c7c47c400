"""Emergency action, trading restrictions and compensation."""

from datetime import timedelta

from cases.demo.exchange import Exchange
from cases.demo.stories import story


@story("nfx")
def market(exchange: Exchange) -> None:
    failed, loss = exchange.business_day(-35), "An acknowledged cancellation was not processed, and the order traded."
    for name, amount in (("Quillwort Example Futures LLC", "180000"), ("Rushgrass Example Clearing LLC", "90000")):
        exchange.on(failed).firm(name)
        [claim] = exchange.open(
            name.split()[0].lower(), "claim_compensation", party=name, on=failed, amount=amount, failure=loss
        )
        exchange.ago(33).do("officer", "rule_on_compensation", claim, choice="allow")
    exchange.ago(8).open("secretary", "share_out_compensation", on=failed)
    again = {
        "party": "Quillwort Example Futures LLC",
        "on": exchange.business_day(-2),
        "amount": "4200",
        "failure": loss,
    }
    exchange.ago(2).open("quillwort", "claim_compensation", **again)
    exchange.ago(1).open(
        "executive",
        "restrict_trading",
        subject="Example Crude futures",
        choice="restrict",
        terms="Orders may only reduce a position.",
        reasons="The fictional price index on which it settles has stopped being published.",
    )
    [emergency] = exchange.ago(3).open(
        "secretary",
        "record_emergency_action",
        choice="physical",
        measure="The opening was delayed by two hours.",
        reasons="The imaginary data centre lost power.",
        deciders="The President, after hearing from market operations.",
        conflicts="The President holds no position, and has no tie to a participant.",
        until=exchange.business_day(12),
    )
    exchange.now += timedelta(hours=5)
    exchange.do("officer", "file_emergency_action", emergency, submission="SR-EXAMPLE-01")
