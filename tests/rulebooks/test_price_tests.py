"""Each expected figure is worked out from the policy, apart from the code."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from random import Random

import pytest

from rulebooks.contracts import shipped
from rulebooks.errors import RulebookError
from rulebooks.library import Library, library
from rulebooks.trades import Judge, Judgement, Trade, TradeError
from rulebooks.trades.tables import Amendment, Band
from rulebooks.trades.trade import FIGURES

JUDGES = {name: Judge(library().get(name)) for name in ("nodal", "liffe", "nfx", "cbl", "cbl-au")}
OPTION = {"kind": "option", "side": "buy", "quantity": 10, "book": "12.00@10", "tick": "0.10"}


def judged(venue, contract, price, reference=None, **more):
    given = {"price": price, "reference": reference, "executed": "2025-03-12 10:15", **more}
    values = {
        name: Decimal(v) if name in FIGURES else datetime.fromisoformat(v) if name in ("executed", "requested") else v
        for name, v in given.items()
        if v is not None
    }
    return JUDGES.get(venue, venue).judge(Trade(contract=contract, **values))


@pytest.mark.parametrize(
    ("venue", "contract", "reference", "low", "high", "beyond", "more"),
    [
        ("nodal", "RGA", "15.00", "14.90", "15.10", "bust", {}),
        ("nodal", "power-other", "-0.30", "-1.30", "0.70", "bust", {}),
        ("nodal", "Henry Hub 2500", "0", "-0.04", "0.04", "bust", {"kind": "spread", "tenor": "season"}),
        ("nodal", "power-named-hubs", "31", "30.40", "31.60", "bust", {"tenor": "season"}),
        ("nodal", "Power named hubs", "31", "30.60", "31.40", "bust", {"tenor": "calendar", "kind": "spread"}),
        ("nodal", "WSA", "6", "5.875", "6.125", "bust", {"kind": "option", "delta": "-0.5"}),
        ("nodal", "WSA", "0.20", "0.16", "0.24", "bust", {"kind": "option", "delta": "0"}),
        ("nodal", "WSA", "6", "5.9375", "6.0625", "bust", {"kind": "option", "delta": "0.1"}),
        ("nodal", "WSA", "0.01", "0.005", "0.015", "bust", {"kind": "option", "delta": "0.01", "tick": "9"}),
        ("nodal", "power-other", "1", "0.5", "1.5", "bust", {"kind": "option", "delta": "0.1", "tick": "0.1"}),
        ("liffe", "yg", "1250", "1246", "1254", "adjust", {}),
        ("liffe", "5,000 oz. silver", "17.215", "17.135", "17.295", "adjust", {}),
        ("nfx", "NJOQ", "30", "27.80", "32.00", "reviewable", {}),
        ("nfx", "Chapter 101", "-37.63", "-38.63", "-36.63", "reviewable", {"kind": "spread"}),
    ],
)
def test_the_edge_is_inside_and_the_least_step_past_it_is_not(venue, contract, reference, low, high, beyond, more):
    hair, low, high = Decimal("1e-20"), Decimal(low), Decimal(high)

    found = [judged(venue, contract, price, reference, **more) for price in (low - hair, low, high, high + hair)]

    assert [each.finding for each in found] == [beyond, "stand", "stand", beyond]
    assert {(each.low, each.high) for each in found} == {(low, high)}
    assert [each.adjusted_price for each in found] == ([low, None, None, high] if beyond == "adjust" else [None] * 4)


@pytest.mark.parametrize(
    ("contract", "more", "why"),
    [
        ("RGA", {"executed": "2024-06-06 23:59:59"}, "version 2023v1"),
        ("RGA", {"executed": "2024-06-07T03:59:59Z"}, "version 2023v1"),
        ("RGA", {"executed": "2022-06-16 12:00"}, "version 2022v1"),
        ("RGA", {"executed": "2022-04-24 12:00"}, "began on 25 April 2022"),
        ("RGA", {"tenor": "calendar"}, "only month and month spread"),
        ("henry-hub-10k", {"tenor": "quarter"}, "the table has only"),
        ("power-da-rt-spread", {"kind": "spread"}, "none is stated"),
    ],
)
def test_where_the_table_has_no_range_it_says_why_and_staff_supply_one(contract, more, why):
    found = judged("nodal", contract, "16", "15", **more)

    assert (found.finding, found.range) == ("no_range", None)
    assert why in found.explanation
    assert [judged("nodal", contract, "16", "15", range=r, **more).finding for r in ("1", "0.99")] == ["stand", "bust"]


def test_a_supplied_range_never_overrides_the_table():
    found = judged("nodal", "RGA", "16", "15", range="5", executed="2024-06-07 00:00")

    assert (found.finding, found.range) == ("bust", Decimal("0.10"))
    assert "not used" in found.explanation


@pytest.mark.parametrize(
    ("side", "quantity", "book", "stands", "errs", "adjusted"),
    [
        ("buy", 30, "12.40@50;12.00@20", "12.399", "12.40", "12.30"),  # 364 ÷ 30 = 12.13…, up to 12.20
        ("buy", 20, "12.40@50;12.00@20", "12.10", "12.20", "12.10"),
        ("sell", 999, "11.60@10; 12.00@20;", "11.601", "11.60", "11.70"),  # 356 ÷ 30 = 11.86…, down to 11.80
        ("sell", 2, "-0.10@1;-0.20@1", "-0.30", "-0.40", "-0.30"),  # −0.15, down to −0.20
        ("buy", 2, "-0.10@1;-0.20@1", "0", "0.10", "0"),
    ],
)
def test_an_option_two_ticks_beyond_its_book_is_adjusted_to_one(side, quantity, book, stands, errs, adjusted):
    given = OPTION | {"side": side, "quantity": quantity, "book": book}

    good, bad = (judged("liffe", "ZG", price, **given) for price in (stands, errs))

    assert (good.finding, bad.finding, bad.adjusted_price) == ("stand", "adjust", Decimal(adjusted))
    assert good.low <= Decimal(stands) <= good.high
    assert not bad.low <= Decimal(errs) <= bad.high


def test_an_option_more_than_six_ticks_from_fair_value_raises_an_alert():
    alerts = [judged("liffe", "ZG", "12", fair, **OPTION).alert for fair in (None, "11.40", "11.39", "12.60", "12.61")]

    assert alerts == [False, False, True, False, True]


def test_a_daily_limit_busts_a_trade_inside_its_range_only_where_the_policy_says_so():
    found = [
        judged("liffe", "ZG", price, "1250", lower_limit="1249", upper_limit="1251") for price in range(1248, 1253)
    ]

    assert [each.finding for each in found] == ["bust", "stand", "stand", "stand", "bust"]
    assert judged("nfx", "BFQ", "60", "60", upper_limit="59").finding == "stand"


def test_what_has_no_range_by_rule_is_reviewable_with_no_reference():
    trades = [("nfx", "101C", ""), ("nfx", "BFQ", "option"), ("nfx", "S10Q", "option"), ("cbl", "Any credit", "")]

    assert {judged(venue, name, "1", kind=kind).finding for venue, name, kind in trades} == {"reviewable"}
    assert JUDGES["cbl"].inputs() == JUDGES["nfx"].inputs("option") == set()


@pytest.mark.parametrize(
    ("venue", "contract", "executed", "last"),
    [
        ("nodal", "RGA", "2025-03-09 01:55:00", "2025-03-09 03:03:00"),
        ("nodal", "RGA", "2025-11-02 01:56:00", "2025-11-02 01:04:00"),
        ("liffe", "ZG", "2025-11-02T01:58:00-04:00", "2025-11-02T15:03:00+09:00"),
        ("nfx", "BFQ", "2025-06-13 23:55:00", "2025-06-14T04:05:00Z"),
        ("cbl-au", "ACCU", "2025-10-05 01:50:00", "2025-10-05 03:10:00"),
    ],
)
def test_the_last_second_is_in_time_across_clock_changes_and_zones(venue, contract, executed, last):
    late = (datetime.fromisoformat(last) + timedelta(seconds=1)).isoformat()

    found = [judged(venue, contract, "1", "1", executed=executed, requested=at) for at in (last, late, None)]

    assert [(each.timely, each.finding) for each in found] == [(t, found[0].finding) for t in (True, False, None)]


@pytest.mark.parametrize(
    ("venue", "contract", "more", "field", "advice"),
    [
        ("nodal", "NOSUCH", {}, "contract", "No contract is called"),
        ("nodal", "Henry Hub", {}, "contract", r"henry-hub-2500.*henry-hub-10k"),
        ("nodal", "option", {}, "contract", "No contract is called"),
        ("liffe", "GC", {}, "contract", "ZG, YG, ZI or YI"),
        ("nfx", "ZFDQ", {}, "contract", "338A or 338C"),
        ("nfx", "S10Q", {}, "contract", "1308 or 1308A"),
        ("nfx", "101C", {"kind": "future"}, "kind", "is an option"),
        ("cbl", " ", {}, "contract", "code or name"),
        ("nodal", "RGA", {"reference": None}, "reference", "fair value"),
        ("nodal", "RGA", {"kind": "option"}, "delta", "depends on its delta"),
        ("nodal", "RGA", {"kind": "option", "delta": "45"}, "delta", "0.45"),
        ("nodal", "power-other", {"kind": "option", "delta": "1"}, "tick", "no listed tick"),
        ("nodal", "RGA", {"tenor": "week"}, "tenor", "month, season"),
        ("nodal", "RGA", {"requested": "2025-03-12 10:14:59"}, "requested", "before the trade"),
        ("nodal", "RGA", {"executed": "2025-03-09 02:30"}, "executed", "clocks went forward"),
        ("nodal", "RGA", {"reference": "NaN"}, "reference", "must be a number"),
        ("nodal", "RGA", {"reference": "1e999999"}, "reference", "must be a number"),
        ("liffe", "ZG", {"reference": "20", "side": "buy"}, "side", "is a sell error"),
        ("liffe", "ZG", OPTION | {"book": " ; "}, "book", "Give the book"),
        ("liffe", "ZG", OPTION | {"book": "12.00"}, "book", "price@size"),
        ("liffe", "ZG", OPTION | {"book": "12@0"}, "book", "whole number"),
        ("liffe", "ZG", OPTION | {"tick": "0"}, "tick", "more than zero"),
        ("liffe", "ZG", {"kind": "option"}, "side", "side in error.*quantity.*book.*tick"),
        ("liffe", "ZG", {"lower_limit": "2", "upper_limit": "1"}, "lower_limit", "Swap"),
    ],
)
def test_a_trade_that_cannot_be_tested_is_told_what_to_supply(venue, contract, more, field, advice):
    with pytest.raises(TradeError, match=advice) as raised:
        judged(venue, contract, "1", **{"reference": "1", **more})

    assert raised.value.field == field


@pytest.mark.parametrize(("venue", "ranged", "without"), [("nodal", 254, 0), ("nfx", 457, 15)])
def test_every_shipped_contract_has_a_range_or_a_stated_reason(venue, ranged, without):
    found = [judged(venue, contract.key, "5", "5", delta="0.5") for contract in shipped(venue)]

    assert sum(each.finding == "stand" and each.range > 0 for each in found) == ranged
    assert sum("An option has no range" in each.explanation for each in found) == without


@pytest.mark.parametrize("venue", ["nodal", "liffe", "nfx"])
def test_each_suggestion_names_one_thing_that_its_key_finds_again(venue):
    judge = JUDGES[venue]
    for value, _ in judge.suggestions():
        for kind in ("", "option"):
            found = judge.identify(value, kind)
            assert judge.identify(found.key, found.kind) == found


def test_an_amendment_holds_from_its_instant_until_the_next_or_a_new_policy():
    def change(since, size):
        return Amendment("rggi", "month", datetime(*since, tzinfo=UTC), size and Band(Decimal(size), Decimal(size)))

    changes = [
        change((2025, 3, 1), None),
        change((2025, 1, 1), "7"),
        change((2025, 1, 1), "2"),
        change((2024, 1, 1), "3"),
    ]
    judge = Judge(library().get("nodal"), amendments=changes)
    times = ["2023-12-31T23:59", "2024-01-01T00:00", "2024-12-31T23:59", "2025-01-01T00:00", "2025-03-01T00:00"]

    ranges = [judged(judge, "RGA", "1", "1", executed=f"{at}Z").range for at in times]

    assert ranges == [None, 3, Decimal("0.10"), 2, None]


def test_another_venue_changes_the_tests_with_no_code(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "id: a\nname: A\nextends: nodal\nversions:\n  - from: 2025-01-01\n    trades: {ranges: {beyond: adjust}}\n"
    )
    (tmp_path / "b.yaml").write_text("id: b\nname: B\nextends: nodal\ntrades: {ranges: {table: none}}\n")
    judge = Judge(Library(tmp_path).get("a"))

    found = [judged(judge, "RGA", "16", "15", executed=f"{day} 12:00") for day in ("2024-12-31", "2025-01-01")]

    assert [(each.finding, each.adjusted_price) for each in found] == [("bust", None), ("adjust", Decimal("15.10"))]
    with pytest.raises(RulebookError, match="liffe or nodal"):
        Library(tmp_path).get("b")


def test_random_books_agree_with_counting_lot_by_lot_and_survive_storage():
    random = Random(5)
    for _ in range(300):
        tick, sign = Decimal(random.choice(["0.10", "0.25", "0.00000005"])), random.choice([1, -1])
        book = [(random.randint(-20, 40), random.randint(1, 9)) for _ in range(random.randint(1, 5))]
        quantity, price = random.randint(1, 40), random.randint(-25, 45)
        lots = sorted(sign * ticks for ticks, size in book for _ in range(size))[:quantity]
        fair = next(ticks for ticks in range(-50, 50) if ticks * len(lots) >= sum(lots))
        given = {"side": "buy" if sign > 0 else "sell", "quantity": quantity, "tick": tick, "kind": "option"}
        given["book"] = ";".join(f"{ticks * tick}@{size}" for ticks, size in book)

        found = judged("liffe", "ZI", price * tick, **given)

        assert found.adjusted_price == (sign * (fair + 1) * tick if sign * price >= fair + 2 else None)
        assert found.adjusted_price is None or judged("liffe", "ZI", found.adjusted_price, **given).finding == "stand"
        assert Judgement.model_validate_json(found.model_dump_json()) == found
        assert "E-" not in found.model_dump_json()
