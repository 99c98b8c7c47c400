"""Waivers, and a complaint."""

from cases.demo.exchange import Exchange
from cases.demo.stories import story


@story("cbl")
def waivers(exchange: Exchange) -> None:
    asked = {
        "rule": "3.1",
        "reasons": "Our only representative is on leave, and her deputy is still in training.",
        "basis": "The gap is short, and no customer is affected.",
        "first": exchange.business_day(-10),
        "last": exchange.business_day(30),
    }
    wattle, waratah = (exchange.firm(f"{name} Example Offsets LLC").name for name in ("Wattle", "Waratah"))
    [waiver] = exchange.ago(20).open("wattle", "apply_for_waiver", party=wattle, **asked)
    exchange.ago(15).do(
        "officer",
        "grant_waiver",
        waiver,
        first=asked["first"],
        last=exchange.business_day(4),
        basis="The training course was postponed.",
        terms="A director countersigns every order.",
        others=[waratah],
    )
    asked |= {"rule": "5.2", "reasons": "Our registry account is being moved.", "first": exchange.business_day(10)}
    exchange.ago(2).do("waratah", "apply_for_waiver", party=waratah, **asked)


@story("cbl")
def complaint(exchange: Exchange) -> None:
    exchange.ago(3).firm("Quandong Example Carbon Ltd")
    exchange.do(
        "quandong",
        "make_complaint",
        party="Quandong Example Carbon Ltd",
        subject="Calls not returned",
        statement="We rang four times about a held settlement, and no one rang back.",
        people=[exchange.people["officer2"].name],
    )
