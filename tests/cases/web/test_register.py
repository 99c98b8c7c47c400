"""The pages that keep a venue's books: parties, people and roles, the pool, closed days and mail."""

from datetime import date

import pytest

from cases.notifications.models import Mail
from cases.people.models import Party, Person
from disciplinary import staging
from tests.cases.stories import standing

PARTIES, PEOPLE, POOL = "/venues/nfx/parties/", "/venues/nfx/people/", "/venues/nfx/pool/"
CLOSED_DAYS, MAIL, CHANGES = "/venues/nfx/closed-days/", "/venues/nfx/mail/", "/venues/nfx/changes/"


def test_a_party_is_added_found_and_logged_for_staff_alone(visit):
    sam = visit("secretary")
    added = sam.press(sam.get(PARTIES), "Add the party", {"name": "Yew  Trading", "address": "1 Lane\r\nTown"})

    assert "Yew Trading was added." in added
    assert Party.objects.get().address_on(date(2025, 6, 10)) == "1 Lane\nTown"
    assert "Yew Trading" in sam.get(PARTIES, q="YEWtr")
    assert "Yew Trading" not in sam.get(PARTIES, q="Oak")
    assert "Yew Trading was added" in visit("auditor").get(CHANGES)
    assert "Yew" not in visit("administrator").get(CHANGES)


def test_a_party_cannot_be_on_the_books_twice(visit, matter):
    sam = visit("secretary")
    refused = sam.press(sam.get(PARTIES), "Add the party", {"name": "ALDER trading llc", "address": "2 Lane"})

    assert "is on the books already" in refused
    assert refused.value("address") == "2 Lane"
    assert Party.objects.count() == 1


def test_a_new_address_leaves_the_old_one_for_earlier_days(visit, matter):
    sam = visit("secretary")
    typed = {"address-lines": "9 New Road", "address-since": "2025-07-01"}
    sam.press(sam.get(f"{PARTIES}{matter.party_id}/"), "Add the address", typed)

    assert matter.party.address_on(date(2025, 6, 30)).startswith("1 Imaginary Street")
    assert matter.party.address_on(date(2025, 7, 1)) == "9 New Road"


def test_ending_a_representatives_access_takes_effect_in_their_open_session(visit, matter):
    sam, robin = visit("secretary"), visit("alder")
    assert robin.get(f"/matters/{matter.id}/").status == 200

    sam.press(sam.get(f"{PARTIES}{matter.party_id}/"), "End access for Robin Alder")

    assert robin.get(f"/matters/{matter.id}/").status == 404
    assert matter.case.reference not in robin.get("/")


def test_one_partys_page_cannot_end_the_access_of_anothers_representative(exchange, visit, matter):
    birch = exchange.add_party("Birch Advisors LLC")
    visit("secretary").post(f"{PARTIES}{birch.id}/", {"press": f"remove:{exchange.people['alder'].id}"})

    assert visit("alder").get(f"/matters/{matter.id}/").status == 200


def test_someone_at_the_exchange_cannot_be_invited_to_act_for_a_party(visit, matter):
    sam = visit("secretary")
    typed = {"representative-name": "Carla", "representative-email": "Chair@nfx.example"}

    assert "cannot act for a party" in sam.press(sam.get(f"{PARTIES}{matter.party_id}/"), "Send the invitation", typed)
    assert not Mail.objects.filter(kind="invitation").exists()


def test_a_tie_shows_in_the_pool_until_it_is_removed(exchange, visit, matter):
    sam = visit("secretary")
    typed = {"tie-person": exchange.people["panelist2"].id, "tie-tie": "family"}
    party = sam.press(sam.get(f"{PARTIES}{matter.party_id}/", tie=""), "Record it", typed)
    assert "Alder Trading LLC (family)" in sam.get(POOL)

    sam.press(party, "Remove the tie of Pavel Notreal")
    assert "Alder Trading LLC" not in sam.get(POOL)


def test_the_pool_says_who_cannot_sit_and_why(exchange, visit):
    carla = visit("chair")
    assert "No:" not in carla.get(POOL)

    pool = carla.press(carla.get(f"{POOL}{exchange.people['panelist2'].id}/"), "Save", {"trained_on": ""})

    assert pool.text.count("No: has not completed the training") == 1
    assert carla.get(f"{POOL}{exchange.people['officer'].id}/").status == 404


def test_an_administrator_adds_a_person_whose_invitation_only_administrators_can_read(visit):
    alex = visit("administrator")
    typed = {"name": "Nia New", "email": "nia@nfx.example", "roles": ["secretary"]}

    assert "Nia New was saved" in alex.press(alex.get(f"{PEOPLE}new/"), "Save", typed)
    assert "/join/" in alex.get(MAIL)
    assert "/join/" not in visit("secretary").get(MAIL)
    assert "Nia New's roles changed" in alex.get(CHANGES)


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ({"roles": ["panelist", "enforcement"]}, "Someone who decides cases cannot also be"),
        ({"roles": ["auditor", "administrator"]}, "An auditor reads and never writes"),
        ({"roles": ["respondent"]}, "Select a valid choice"),
        ({"roles": []}, "a role before inviting them"),
        ({"email": ""}, "has no e-mail address to invite"),
        ({"email": "OFFICER@nfx.example"}, "Someone else at this venue has that e-mail address"),
        ({"name": "erin example"}, "is on the books already"),
    ],
)
def test_a_person_who_cannot_be_added_is_not_half_added(visit, typed, told):
    alex, before = visit("administrator"), Person.objects.count()
    sound = {"name": "Nia New", "email": "nia@nfx.example", "roles": ["secretary"]}

    assert told in alex.press(alex.get(f"{PEOPLE}new/"), "Save", sound | typed)
    assert Person.objects.count() == before
    assert "There is no mail." in alex.get(MAIL)


def test_taking_a_role_away_ends_access_at_once(exchange, visit, matter):
    alex, omar = visit("administrator"), visit("officer2")
    assert omar.get(f"/matters/{matter.id}/").status == 200

    alex.press(alex.get(f"{PEOPLE}{exchange.people['officer2'].id}/"), "Save", {"roles": []})

    assert [omar.get(f"{root}/matters/{matter.id}/").status for root in ("", "/api")] == [404, 404]
    assert omar.get("/").status == 200


def test_the_only_administrator_cannot_step_down(exchange, visit):
    alex = visit("administrator")
    own = alex.get(f"{PEOPLE}{exchange.people['administrator'].id}/")

    assert "the venue's only administrator" in alex.press(own, "Save", {"roles": []})
    assert alex.get(PEOPLE).status == 200


def test_an_administrator_is_not_shown_who_acts_for_a_party(exchange, visit, matter):
    alex = visit("administrator")

    assert "Erin Example" in alex.get(PEOPLE)
    assert "Alder" not in alex.get(PEOPLE)
    assert alex.get(f"{PEOPLE}{exchange.people['alder'].id}/").status == 404


def test_an_administrator_adds_a_venue_that_the_first_ones_staff_cannot_enter(visit):
    alex = visit("administrator")

    assert alex.press(alex.get("/new-venue/"), "Add it", {"rulebook": "cbl"}).address == "/venues/cbl/people/"
    assert "Select a valid choice" in alex.post("/new-venue/", {"rulebook": "cbl"})
    assert visit("secretary").get("/venues/cbl/closed-days/").status == 404


def test_closing_a_day_moves_an_open_deadline_and_its_page_says_why(visit, matter):
    sam, robin = visit("secretary"), visit("alder")
    days = sam.press(sam.get(CLOSED_DAYS), "Change the calendar", {"day": "2025-06-24", "reason": "A flood"})

    assert "A flood Changed here" in days
    assert standing(matter, "answer") == ("2025-07-09", "open")
    explained = [robin.get(link) for link in robin.get("/").markup.links if link.startswith("/deadlines/")]
    assert any("A flood" in page and "9 July 2025" in page for page in explained)


def test_a_day_that_is_closed_already_is_refused_with_the_reason_kept(visit):
    sam = visit("secretary")
    refused = sam.press(sam.get(CLOSED_DAYS), "Change the calendar", {"day": "2025-07-04", "reason": "A flood"})

    assert "is closed already" in refused
    assert refused.value("reason") == "A flood"


def test_failed_mail_is_shown_and_can_be_tried_again(exchange, visit, matter):
    staging.answer(exchange, matter)
    failed = Mail.objects.filter(to="alder@nfx.example")
    failed.update(status="failed", tries=13, error="Mailbox full")
    sam = visit("secretary")
    page = sam.get(MAIL)
    assert "Tried 13 times: Mailbox full" in page

    sam.press(page, "Try again now")
    assert set(failed.values_list("status", "tries")) == {("waiting", 0)}


def test_with_a_mail_server_staff_cannot_read_an_invitations_link(settings, exchange, visit, matter):
    exchange.do("alder", "add_counsel", matter, name="Lee Law", email="lee@law.example", eligible=True)
    sam = visit("secretary")
    assert "/join/" in sam.get(MAIL)

    settings.EMAIL_HOST = "mail.example"
    assert "lee@law.example" in sam.get(MAIL)
    assert "/join/" not in sam.get(MAIL)


def test_a_recused_officer_no_longer_reads_the_cases_mail(exchange, visit, matter):
    omar = visit("officer2")
    assert str(matter.id) in omar.get(MAIL)

    exchange.do("officer2", "recuse", matter, reason="I once worked there.")
    assert str(matter.id) not in omar.get(MAIL)
