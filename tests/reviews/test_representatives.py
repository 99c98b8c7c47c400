import pytest

from cases.access.roles import Role
from cases.people.models import Invitation, Person
from tests.cases.web.visitor import Visitor

PAGE = "/venues/cbl/representatives/"


@pytest.fixture
def robin(cbl):
    cbl.firm("Alder Trading LLC")
    return Visitor(cbl, "alder")


def colleague(exchange):
    return exchange.add_person("rae", "Rae Alder", Role.RESPONDENT, exchange.parties["alder"])


def fill(robin, button, **typed):
    page = robin.get(PAGE)
    prefix = page.button(button)[1]["form"]
    return robin.press(page, button, {f"{prefix}-{name}": value for name, value in typed.items()})


def test_a_firm_adds_amends_and_designates_and_each_change_is_logged(cbl, robin):
    assert PAGE in robin.get("/").markup.links
    fill(robin, "Add and invite", name="Rae Alder", email="rae@alder.example", authority="Spot only")
    first_link = Invitation.objects.get().digest
    fill(robin, "Save Rae", title="Head Trader", email="Rae@new.example")
    assert Invitation.objects.get().digest != first_link
    assert "Head Trader" in fill(robin, "Designate Rae")
    assert cbl.parties["alder"].designated.email == "rae@new.example"
    log = Visitor(cbl, "secretary").get("/venues/cbl/changes/")
    assert all(words in log for words in ("Spot only", "Head Trader", "Rae Alder is the Designated", "Robin Alder"))
    assert "Rae" not in Visitor(cbl, "administrator").get("/venues/cbl/changes/")


def test_removal_ends_access_at_once(cbl, robin):
    colleague(cbl)
    [matter], rae = cbl.open("alder", "apply_for_register", party="Alder Trading LLC"), Visitor(cbl, "rae")
    addresses = (PAGE, f"/matters/{matter.id}/", f"/api/matters/{matter.id}/")
    assert [rae.get(address).status for address in addresses] == [200, 200, 200]
    fill(robin, "Remove Rae")
    assert [rae.get(address).status for address in addresses] == [404, 404, 404]


def test_the_last_who_can_sign_in_cannot_be_removed(cbl, robin):
    assert "no one who can sign in (P3.1)" in fill(robin, "Remove Robin")
    fill(robin, "Add and invite", name="Rae Alder", email="rae@alder.example", designated="on")
    assert "no one who can sign in" in fill(robin, "Remove Robin")


def test_the_designated_representative_goes_only_once_another_is_designated(cbl, robin):
    colleague(cbl)
    assert "(P3.1). Designate someone else first" in fill(robin, "Remove Robin")
    fill(robin, "Designate Rae")
    assert "Robin Alder no longer has access" in fill(robin, "Remove Robin")


def test_a_venue_that_addresses_the_firm_needs_no_one_designated(exchange):
    exchange.firm("Alder Trading LLC")
    rae = Visitor(exchange, colleague(exchange).email.partition("@")[0])
    assert "no longer has access" in rae.press(rae.get("/venues/nfx/representatives/"), "Remove Robin")


def test_a_firm_can_neither_see_nor_change_anothers_people(cbl, robin):
    birch, people = cbl.firm("Birch Brokers LLC"), Person.objects.values()
    before = list(people.all())
    for prefix in (f"add-{birch.id}", *(f"{verb}-{cbl.people['birch'].id}" for verb in ("amend", "remove"))):
        page = robin.post(PAGE, {"form": prefix, f"{prefix}-name": "Mole", f"{prefix}-email": "mole@alder.example"})
        assert "Nothing was changed" in page
        assert "Birch" not in page
    assert list(people.all()) == before


def test_bad_entries_are_refused_in_words_and_a_sign_in_address_stays(cbl, robin):
    assert "role at the exchange" in fill(robin, "Add and invite", name="Erin", email="officer@cbl.example")
    assert "already" in fill(robin, "Add and invite", name="Twin", email="ALDER@cbl.example")
    assert "Nothing was changed" in fill(robin, "Save Robin", name="\0")
    fill(robin, "Save Robin", email="other@alder.example", telephone="555 0100")
    assert Person.objects.get(telephone="555 0100").email == "alder@cbl.example"
