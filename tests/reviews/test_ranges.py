from datetime import date, datetime, time
from decimal import Decimal

import pytest

from cases.demo.exchange import Exchange
from cases.log.rebuilding import rebuild
from cases.people.venues import Venue
from reviews.ranges.tables import judge_for
from rulebooks.trades import Trade
from tests.cases.web.visitor import Visitor


def range_at(exchange, contract, executed, price="1", **more):
    trade = Trade(contract, Decimal(price), datetime.fromisoformat(executed), reference=Decimal(1), **more)
    found = judge_for(Venue.objects.get(id=exchange.venue.id)).judge(trade).range
    return found and str(found)


def amend(exchange, row, who="operations", **typed):
    visitor = Visitor(exchange, who)
    form = visitor.get(f"/venues/{exchange.venue.id}/ranges/amend/?row={row}")
    return visitor.press(form, "Amend it", {"reason": "Alder's error showed it too narrow", **typed})


def test_a_trade_keeps_the_range_of_its_time_and_the_contract_page_agrees(exchange):
    page = amend(exchange, "101", above="1.50", below="1.75")

    assert "from 10 June 2025, 10:00:00 EDT" in page
    assert "1.50 above and 1.75 below" in page
    rebuild()
    assert [range_at(exchange, "BFQ", f"2025-06-10 {at}") for at in ("09:59:59", "10:00:00")] == ["1.00", "1.50"]
    assert range_at(exchange, "BFQ", "2025-06-11 09:00", price="0") == "1.75"
    visitor = Visitor(exchange, "operations")
    assert "1.50 (amended here from: 1.00)" in visitor.get("/venues/nfx/contracts/", key="101")
    assert visitor.get("/api/venues/nfx/contracts/", q="BFQ").response.json()["results"][0]["range_below"] == "1.75"
    assert "Amended" not in visitor.get("/venues/nfx/ranges/", q="BFQ", on="2025-06-09")
    assert "Non-reviewable range" not in visitor.get("/venues/nfx/contracts/change/", key="101")
    assert "(was 1.00)" in Visitor(exchange, "auditor").get("/venues/nfx/changes/")


def test_staff_enter_an_old_nodal_range_and_a_participant_reads_it_without_the_reason(exchange):
    nodal = Exchange(exchange.now, "nodal")
    nodal.firm("Birch Trading LLC")

    amend(nodal, "rggi", "administrator", columns="month", above="0.30", since="2023-08-11")

    days = ("2023-08-10", "2023-08-11", "2024-06-07")
    assert [range_at(nodal, "RGA", f"{day} 12:00") for day in days] == [None, "0.30", "0.10"]
    assert range_at(nodal, "RGA", "2023-09-01 12:00", kind="option", delta=Decimal("0.5")) == "0.15"
    assert range_at(nodal, "RGA", "2023-09-01 12:00", kind="spread") is None
    birch, history = Visitor(nodal, "birch"), "/venues/nodal/ranges/history/"
    assert "Amended 0.30" in birch.get("/venues/nodal/ranges/", q="RGA", on="2023-09-01")
    assert "Alder" in Visitor(nodal, "auditor").get(history)
    for page in (birch.get(history), birch.get("/api/venues/nodal/ranges/amendments/")):
        assert b"0.30" in page.content
        assert b"Alder" not in page.content


def test_a_change_to_a_contracts_group_leaves_earlier_trades_alone(exchange):
    nodal = Exchange(exchange.now, "nodal")
    visitor = Visitor(nodal, "operations")
    form = visitor.get("/venues/nodal/contracts/change/?key=RGA-future")

    assert "no such group" in visitor.press(form, "Save", {"range_group": "rgi"})
    visitor.press(form, "Save", {"range_group": "ma-solar"})

    assert [range_at(nodal, "RGA", f"2025-06-10 {at}") for at in ("09:59", "10:00")] == ["0.10", "5.00"]


def test_a_review_is_tested_by_the_table_at_its_trade_and_not_at_its_opening(exchange):
    liffe = Exchange(exchange.now, "liffe")
    amend(liffe, "ZG", above="10", since="2025-06-10", at="10:01")
    liffe.on(date(2025, 6, 10), time(10, 3))
    trade = {"contract": "ZG", "price": "1258", "reference": "1250"}

    reviews = [
        liffe.open("operations", "open_trade_review", trade=at, executed=f"2025-06-10 {at}", **trade)[0]
        for at in ("10:00:59", "10:01:00")
    ]

    assert [review.facts.judgement.finding for review in reviews] == ["adjust", "stand"]


def test_an_amendment_that_would_mislead_is_refused(exchange):
    for typed, problem in [
        ({}, "Give the new range"),
        ({"above": "1.0"}, "nothing was changed"),
        ({"above": "-1"}, "more than zero"),
        ({"above": "2", "withdraw": "on"}, "not both"),
        ({"above": "2", "at": "10:00"}, "Give the day"),
        ({"above": "2", "since": "2026-03-08", "at": "02:30"}, "clocks went forward"),
    ]:
        assert problem in amend(exchange, "101", **typed)
    assert "No range has been amended" in Visitor(exchange, "auditor").get("/venues/nfx/ranges/history/")


def test_the_api_amends_withdraws_and_reads_the_table_on_a_day(exchange):
    nodal = Exchange(exchange.now, "nodal")
    visitor, address = Visitor(nodal, "operations"), "/api/venues/nodal/ranges/"
    good = {"row": "rggi", "column": "month", "above": 0.125, "since": "2025-07-01", "reason": "Notice 7"}

    def post(**changes):
        return visitor.post(f"{address}amendments/", good | changes).status

    def month(**query):
        return visitor.get(address, q="rggi", **query).response.json()["results"][0]["above"]

    wrong = [{"row": "x"}, {"column": ""}, {"below": 1}, {"above": 0}, {"above": "NaN"}, {"from": "2025-01-01"}]
    assert [post(**changes) for changes in wrong] == [422, 422, 422, 422, 400, 400]
    assert [post(), post(), post(above=None, withdraw=True, since="2025-08-01T12:00")] == [200, 422, 200]
    days = ("", "2025-07-01", "2025-08-01T11:59", "2025-08-01")
    assert [month(on=on) for on in days] == ["0.10", "0.125", "0.125", None]
    assert visitor.get(address, on="soon").status == 400
    assert Visitor(nodal, "officer").post(f"{address}amendments/", good).status == 403


@pytest.mark.parametrize("address", ["/venues/cbl/ranges/", "/venues/cbl/ranges/amend/", "/api/venues/cbl/ranges/"])
def test_a_venue_with_no_ranges_has_no_such_page(cbl, address):
    assert Visitor(cbl, "operations").get(address).status == 404


def test_the_judge_is_loaded_once_for_a_request(exchange, django_assert_num_queries):
    with django_assert_num_queries(2):
        assert judge_for(exchange.venue) is judge_for(exchange.venue)
