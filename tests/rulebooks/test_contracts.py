from collections import Counter
from decimal import Decimal

import pytest

from rulebooks.contracts import AmbiguousContract, Contract, UnknownContract, shipped
from rulebooks.errors import RulebookError
from rulebooks.library import Library

NFX, NODAL = shipped("nfx"), shipped("nodal")


def test_every_shipped_contract_is_found_by_its_key_and_its_name():
    assert Counter(contract.kind for contract in NFX) == {"future": 457, "option": 15}
    assert Counter(contract.kind for contract in NODAL) == {"future": 127, "option": 127}
    for catalogue in (NFX, NODAL):
        for contract in catalogue:
            assert catalogue.find(contract.key) == catalogue.find(f" {contract.name.upper()} ") == contract
            assert Contract.from_row(contract.row()) == contract


def test_figures_are_exact_and_an_empty_cell_is_not_zero():
    gas, uneven = NFX.find("hhq"), NFX.find("NJOQ")

    assert (gas.key, gas.tick, gas.lot_size, gas.spot_month_limit) == ("203", Decimal("0.001"), 10_000, None)
    assert (uneven.non_reviewable_range, uneven.range_below) == (Decimal("2.00"), Decimal("2.20"))
    assert NFX.find("IOQ").non_reviewable_range is None


def test_a_nodal_code_means_the_future_unless_its_option_is_asked_for():
    future, option = NODAL.find("WSA"), NODAL.find("WSA", "option")

    assert (future.key, future.range_group, future.spot_month_limit) == ("WSA-future", "ca-wa-carbon", 7500)
    assert (option.key, option.underlying_range_group, option.tick) == ("WSA-option", "ca-wa-carbon", Decimal("0.001"))


def test_a_code_of_two_contracts_is_refused_naming_both():
    with pytest.raises(AmbiguousContract, match=r"chapter 338A.*chapter 338C"):
        NFX.find("ZFDQ", "future")
    with pytest.raises(AmbiguousContract):
        NFX.find("S10Q")
    assert NFX.find("S10Q", "option").chapter == "1308A"


@pytest.mark.parametrize(("typed", "advice"), [("HHQQ", "HHQ, chapter 203"), ("henry hub", "Henry Hub"), ("", "Give")])
def test_an_unknown_contract_is_refused_with_near_matches(typed, advice):
    with pytest.raises(UnknownContract, match=advice):
        NFX.find(typed)


def test_a_rulebook_names_its_list(tmp_path):
    (tmp_path / "other.yaml").write_text("id: other\nname: Other\nextends: nfx\ncontracts: nymex\n")
    library = Library(tmp_path)

    assert [library.get(name).contracts for name in ("nfx", "nodal", "cbl")] == ["nfx", "nodal", ""]
    with pytest.raises(RulebookError, match="Use nfx or nodal"):
        library.get("other")
