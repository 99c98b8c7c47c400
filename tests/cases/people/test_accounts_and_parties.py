import re
from datetime import timedelta

import pytest

from cases.access.roles import Role
from cases.notifications.models import Mail
from cases.people.conflicts import conflicts
from cases.people.models import Party, Person
from cases.people.venues import Venue
from tests.cases.signin.steps import PASSWORD

PEOPLE = "/venues/nfx/people/"
STALE = "changed after you opened it"


def link_to(address):
    return re.search(r"/join/\S+", Mail.objects.filter(kind="invitation", to=address).latest("queued_at").body)[0]


def invited(administrator, name, role="enforcement"):
    address = f"{name.split()[0].lower()}@nfx.example"
    administrator.press(administrator.get(f"{PEOPLE}new/"), "Save", {"name": name, "email": address, "roles": role})
    return Person.objects.get(email=address), link_to(address)


def close(administrator, person):
    return administrator.press(administrator.get(f"{PEOPLE}{person.id}/"), "Close the account", {"reason": "Left"})


def test_a_closed_account_is_listed_as_closed_and_a_stale_copy_of_its_page_does_not_reopen_it(exchange, visit):
    alex, nia = visit("administrator"), visit()
    person, link = invited(alex, "Nia New")
    nia.press(nia.get(link), "Join", {"password": PASSWORD})
    stale = alex.get(f"{PEOPLE}{person.id}/")
    close(alex, exchange.people["operations"])
    listed = close(alex, person)
    assert "nia@nfx.example No role Closed" in listed
    assert "operations@nfx.example No role Closed" in listed
    assert b"nia@nfx.example,,Closed" in alex.get(PEOPLE, **{"as": "csv"}).content

    refused = alex.press(stale, "Save", {"name": "Nia Newer"})
    assert STALE in refused
    assert "Roles: none. Account: “Closed”." in refused
    assert refused.value("name") == "Nia Newer"
    assert not person.roles.exists()


def test_an_invitation_that_has_run_out_is_listed_so(exchange, visit):
    alex = visit("administrator")
    _, link = invited(alex, "Nia New")
    exchange.now += timedelta(days=7, seconds=-1)
    assert (visit().get(link).status, "Invitation expired" in alex.get(PEOPLE)) == (200, False)
    exchange.now += timedelta(seconds=1)
    assert (visit().get(link).status, "Invitation expired" in alex.get(PEOPLE)) == (410, True)


@pytest.mark.parametrize(
    ("who", "address", "button", "field"),
    [
        ("administrator", PEOPLE, "Save", "address"),
        ("administrator", PEOPLE + "{panelist}/", "Save", "name"),
        ("administrator", "/venues/nfx/letters/", "Save the letterhead", "footer"),
        ("secretary", "/venues/nfx/pool/{panelist}/", "Save", "participant_class"),
        ("secretary", "/venues/nfx/parties/{party}/", "Save", "details-name"),
        ("alder", "/venues/nfx/representatives/", "Save", "amend-{robin}-title"),
    ],
)
def test_a_stale_form_is_refused_with_what_was_typed_and_can_then_be_saved(
    exchange, visit, who, address, button, field
):
    party = exchange.add_party("Alder Trading LLC")
    ids = {"party": party.id, "panelist": exchange.people["panelist1"].id, "robin": exchange.people["alder"].id}
    visitor, address, field = visit(who), address.format(**ids), field.format(**ids)
    stale = visitor.get(address)
    visitor.press(visitor.get(address), button, {field: "First words"})

    mistaken = visitor.press(stale, button, {field: "x" * 2000})
    refused = visitor.press(mistaken, button, {field: "Second words"})
    assert STALE in refused
    assert "“First words”" in refused
    assert visitor.get(address).value(field) == "First words"
    visitor.press(refused, button)
    assert visitor.get(address).value(field) == "Second words"


def test_a_stale_wording_is_neither_saved_nor_reset_and_its_refusal_takes_the_focus(exchange, visit):
    alex, letters = visit("administrator"), "/venues/nfx/letters/"

    def reword(page, more, **pressed):
        form = next(form for form in page.markup.forms if "text" in form.values)
        return alex.post(letters, {**form.values, "text": form.values["text"][0] + more, **pressed})

    stale = reword(alex.get(letters), " One.")
    reword(alex.get(letters), " Two.")
    for refused in (reword(stale, " Three."), reword(stale, "", reset="yes")):
        assert STALE in refused
        assert b'role="alert" tabindex="-1" autofocus' in refused.content
    [wording] = Venue.objects.get().wording.values()
    assert wording.endswith("One. Two.")


def test_a_stale_account_page_does_not_replace_a_calendar_address_unasked(visit):
    erin = visit("officer")
    stale = erin.get("/account/")
    address = re.search(r"/feeds/\S+", erin.press(erin.get("/account/"), "Make a calendar address").text)[0]
    assert "Nothing was changed" in erin.press(stale, "Make a calendar address")
    assert erin.get(address).status == 200


def test_adding_a_party_asks_whether_it_is_a_participant(visit):
    sam = visit("secretary")
    for name, answer in (("Yew Trading", "yes"), ("Société Newcomer", "no"), ("Old Program LLC", [])):
        sam.press(sam.get("/venues/nfx/parties/"), "Add the party", {"name": name, "participant": answer})
    assert [party.name for party in Party.objects.filter(participant=False)] == ["Société Newcomer"]
    assert "Société Newcomer Not a participant" in sam.get("/venues/nfx/parties/", q="societe")


def test_a_removed_representatives_invitations_end_with_their_access(exchange, visit, matter):
    robin, sam, register = visit("alder"), visit("secretary"), "/venues/nfx/representatives/"
    for name in ("Rae", "Sly"):
        new = {f"add-{matter.party_id}-name": name, f"add-{matter.party_id}-email": f"{name}@alder.example"}
        robin.press(robin.get(register), "Add and invite", new)
    exchange.do("alder", "add_counsel", matter, eligible=True, name="Lee Lawyerly", email="lee@law.example")
    rae = visit()
    rae.press(rae.get(link_to("rae@alder.example")), "Join", {"password": PASSWORD})

    ended = sam.press(sam.get(f"/venues/nfx/parties/{matter.party_id}/"), "End access for Robin Alder")
    assert "to Lee Lawyerly and Sly no longer works" in ended
    assert "They brought in Rae" in ended
    assert {visit().get(link_to(address)).status for address in ("sly@alder.example", "lee@law.example")} == {410}
    exchange.now += timedelta(seconds=1)
    rae.press(rae.get(register), "Invite again Sly")
    assert visit().get(link_to("sly@alder.example")).status == 200


def test_an_administrators_invitations_end_with_that_role(exchange, visit):
    exchange.add_person("second", "Ada Second", Role.ADMINISTRATOR)
    _, link = invited(visit("second"), "Nia Backdoor", "administrator")
    close(visit("administrator"), exchange.people["second"])
    assert visit().get(link).status == 410


def test_an_invitation_does_not_come_back_to_life_with_a_new_role(visit):
    alex = visit("administrator")
    person, link = invited(alex, "Nia New")
    for roles in ([], "secretary"):
        alex.press(alex.get(f"{PEOPLE}{person.id}/"), "Save", {"roles": roles})
    assert visit().get(link).status == 410


def test_a_decider_is_a_named_party_however_the_name_is_spelled(exchange):
    panelist = exchange.add_person("jose", "Jose OBrien", Role.PANELIST)
    party = Party.objects.create(venue=exchange.venue, name="José O’Brien")
    assert conflicts([panelist], [party]) == {panelist.id: "is a named party"}
