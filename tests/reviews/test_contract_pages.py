from decimal import Decimal

import pytest

from cases.demo.exchange import Exchange
from reviews.contracts.catalogue import catalogue_of
from reviews.contracts.models import ContractChange
from rulebooks.contracts import shipped
from tests.cases.web.visitor import Visitor

LIST, CHANGE = "/venues/nfx/contracts/", "/venues/nfx/contracts/change/"
NEW = {"name": "Example Peat Futures", "kind": "future", "code": "PEAT", "chapter": "9001", "tick": "0.00000001"}


def save(exchange, typed, key=""):
    visitor = Visitor(exchange, "operations")
    return visitor.press(visitor.get(f"{CHANGE}?key={key}"), "Save", typed)


def test_a_participant_searches_and_reads_but_cannot_change(exchange):
    exchange.firm("Alder Trading LLC")
    visitor = Visitor(exchange, "alder")

    assert "472 contracts" in visitor.get(LIST)
    assert "2 contracts" in visitor.get(LIST, q="zfdq")
    assert "15 contracts" in visitor.get(LIST, kind="option")
    assert "Did you mean" in visitor.get(LIST, q="HHQQ")
    assert "Amend it" not in visitor.get(LIST, key="203")
    assert [visitor.get(LIST, key="0").status, visitor.post(CHANGE, NEW).status] == [404, 404]
    assert visitor.get(LIST, q="\0" * 999, kind="x", page="x").status == 200


def test_an_amendment_lies_over_the_shipped_contract_and_is_logged(exchange):
    page = save(exchange, {"spot_month_limit": "1000", "reason": "Appendix B"}, key="203")

    assert "1,000 lots (amended here from: not stated)" in page
    assert ContractChange.objects.get().cells == {"spot_month_limit": "1000"}
    assert catalogue_of(exchange.venue).find("HHQ").spot_month_limit == 1000
    assert shipped("nfx").find("HHQ").spot_month_limit is None
    assert "Spot-month limit: 1000 (was not stated)" in Visitor(exchange, "auditor").get("/venues/nfx/changes/")
    assert "Nothing was changed" in save(exchange, {}, key="203")


def test_an_added_contract_is_exact_and_the_venues_own(exchange):
    assert "Added here" in save(exchange, NEW)
    save(exchange, {"tick": "", "lot_size": "2.5"}, key="9001")

    peat = catalogue_of(exchange.venue).find("peat")
    assert (peat.tick, peat.lot_size) == (None, Decimal("2.5"))
    assert not catalogue_of(Exchange(exchange.now, "nodal").venue).matches("peat")


@pytest.mark.parametrize(
    ("typed", "problem"),
    [
        ({"chapter": "203"}, "is listed already"),
        ({"code": "hhq"}, "has that code already"),
        ({"code": "", "chapter": ""}, "a code or a chapter"),
        ({"tick": "0"}, "more than zero"),
        ({"tick": "NaN"}, "Enter a number"),
        ({"range_below": "1"}, "range above fair value too"),
    ],
)
def test_a_contract_that_would_mislead_is_refused(exchange, typed, problem):
    assert problem in save(exchange, NEW | typed)
    assert not ContractChange.objects.exists()


def test_a_nodal_option_is_amended_apart_from_its_future(exchange):
    nodal = Exchange(exchange.now, "nodal")
    visitor = Visitor(nodal, "officer")

    visitor.press(visitor.get("/venues/nodal/contracts/change/?key=WSA-option"), "Save", {"tick": "0.005"})

    ticks = [catalogue_of(nodal.venue).find("WSA", kind).tick for kind in ("future", "option")]
    assert ticks == [Decimal("0.01"), Decimal("0.005")]
    assert visitor.get(LIST).status == 404


def test_a_venue_with_no_contracts_has_no_such_page(cbl):
    visitor = Visitor(cbl, "officer")

    assert "Contracts" not in visitor.get("/")
    assert visitor.get("/venues/cbl/contracts/").status == 404


def test_a_venue_with_contracts_links_to_them_and_serves_them_to_its_own_people(exchange):
    visitor = Visitor(Exchange(exchange.now, "nodal"), "operations")

    found = visitor.get("/api/venues/nodal/contracts/", q="WSA").response.json()["results"]

    assert [(row["key"], row["tick"]) for row in found] == [("WSA-future", "0.01"), ("WSA-option", "0.001")]
    assert visitor.get("/api/venues/nfx/contracts/").status == 404
    assert "Contracts" in visitor.get("/")
