"""Invitations, the first administrator, and one's own account."""

import re
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from cases.access.readers import Reader
from cases.notifications.models import Mail
from cases.notifications.outbox import deliver
from cases.people.invitations import first_administrator_link
from cases.people.models import Account
from tests.cases.web.visitor import Visitor

PASSWORD = "a long enough password"
FIRST = {"rulebook": "nfx", "name": "Ada First", "email": "Ada@Exchange.example", "password": PASSWORD}


def link_in(text):
    return re.search(r"/(join|password)/\S+/", text)[0]


def invite(exchange, visit, matter, email="Rae@alder.example"):
    exchange.now += timedelta(seconds=1)
    sam = visit("secretary")
    party = sam.get(f"/venues/nfx/parties/{matter.party_id}/")
    sam.press(party, "Send the invitation", {"representative-name": "Rae Alder", "representative-email": email})
    return newest_link()


def newest_link():
    return link_in(Mail.objects.filter(kind="invitation").latest("queued_at").body)


def sign_in(visitor, email, password):
    return visitor.press(visitor.get("/sign-in/"), "Sign in", {"username": email, "password": password})


def test_an_invitation_lets_one_person_in_once(exchange, visit, matter):
    link, rae, other = invite(exchange, visit, matter), visit(), visit()
    form, same_form = rae.get(link), other.get(link)

    assert matter.case.reference in rae.press(form, "Join", {"password": PASSWORD})
    again = other.press(same_form, "Join", {"password": "someone else's password"})

    assert again.status == 410
    assert "used already" in again
    assert other.get("/").address.startswith("/sign-in/")
    assert sign_in(visit(), "rae@alder.example", PASSWORD).address == "/"


def test_an_invitation_to_the_portal_lasts_thirty_days_if_no_time_is_running(exchange, visit):
    no_case = SimpleNamespace(party_id=exchange.add_party("Alder Trading LLC").id)
    link, rae = invite(exchange, visit, no_case), visit()
    exchange.now += timedelta(days=30, seconds=-1)
    form = rae.get(link)
    assert form.status == 200

    exchange.now += timedelta(seconds=1)
    late = rae.press(form, "Join", {"password": PASSWORD})

    assert late.status == 410
    assert "has expired" in late
    assert not Account.objects.filter(email="rae@alder.example").exists()


def test_a_weak_password_is_refused_without_spending_the_invitation(exchange, visit, matter):
    rae = visit()
    refused = rae.press(rae.get(invite(exchange, visit, matter)), "Join", {"password": "short"})

    assert "too short" in refused
    assert rae.press(refused, "Join", {"password": PASSWORD}).address == "/"


def test_inviting_again_replaces_the_link_and_ending_access_withdraws_it(exchange, visit, matter):
    old, sam, rae = invite(exchange, visit, matter), visit("secretary"), visit()
    exchange.now += timedelta(seconds=1)
    party = sam.press(sam.get(f"/venues/nfx/parties/{matter.party_id}/"), "Invite again")
    assert (rae.get(old).status, rae.get(newest_link()).status) == (410, 200)

    sam.press(party, "End access for Rae Alder")
    assert rae.get(newest_link()).status == 410


def test_a_link_to_an_address_with_an_account_needs_that_account_and_never_sets_its_password(exchange, visit, matter):
    exchange.add_party("Birch Advisors LLC")
    link = invite(exchange, visit, matter, "birch@nfx.example")

    for stranger in (visit(), visit("officer")):
        assert "Sign in as birch@nfx.example" in stranger.post(link, {"password": PASSWORD})
    assert not exchange.account("birch").has_usable_password()

    birch = visit("birch")
    assert birch.get(f"/matters/{matter.id}/").status == 404
    birch.press(birch.get(link), "Join")
    assert birch.get(f"/matters/{matter.id}/").status == 200


@pytest.fixture
def installation(db):
    """Nothing but a clock."""
    return SimpleNamespace(now=datetime(2025, 6, 10, 14, tzinfo=UTC))


def first_link(installation):
    return urlsplit(first_administrator_link(installation.now)).path


def test_the_first_link_makes_one_administrator_who_can_read_no_case(installation):
    link, ada, other = first_link(installation), Visitor(installation), Visitor(installation)
    form, same_form = ada.get(link), other.get(link)

    assert ada.press(form, "Create", FIRST).address == "/"
    assert other.press(same_form, "Create", FIRST | {"email": "b@exchange.example"}).status == 410

    assert Reader.of(Account.objects.get(email="ada@exchange.example")).roles == {"nfx": {"administrator"}}
    assert Account.objects.count() == 1
    assert (ada.get("/venues/nfx/people/").status, ada.get("/cases/").status) == (200, 404)
    assert first_administrator_link(installation.now) is None


def test_a_restart_replaces_the_first_link(installation):
    old, new = first_link(installation), first_link(installation)

    assert [Visitor(installation).get(link).status for link in (old, new)] == [410, 200]


@pytest.mark.parametrize(
    "wrong", [{"rulebook": "../nfx"}, {"name": " "}, {"email": "ada"}, {"password": "password1234"}]
)
def test_a_mistake_leaves_the_first_link_usable(installation, wrong):
    ada = Visitor(installation)
    refused = ada.press(ada.get(first_link(installation)), "Create", FIRST | wrong)

    assert b'class="problem"' in refused.content
    assert not Account.objects.exists()
    assert ada.press(refused, "Create", FIRST).address == "/"


@pytest.fixture
def erin(exchange, visit):
    account = exchange.account("officer")
    account.set_password(PASSWORD)
    account.save()
    return visit("officer")


def test_a_wrong_password_and_an_unknown_address_get_the_same_answer(visit, erin):
    wrong, unknown = (sign_in(visit(), f"{who}@nfx.example", "a guess") for who in ("officer", "nobody"))

    assert "do not match an account" in wrong
    assert wrong.text == unknown.text


def test_changing_a_password_ends_other_sessions(visit, erin):
    elsewhere, new = visit("officer"), "another long password"
    typed = {"old_password": PASSWORD, "new_password1": new, "new_password2": new}

    assert "Your password was changed." in erin.press(erin.get("/account/"), "Change it", typed)
    assert elsewhere.get("/").address.startswith("/sign-in/")
    assert sign_in(elsewhere, "officer@nfx.example", new).address == "/"


def test_a_token_is_shown_once_and_works_until_it_is_revoked(erin):
    made = erin.press(erin.get("/account/"), "Make a token", {"name": "Reports"})
    secret = re.search(r"not shown again\. (\S+)", made.text)[1]
    erin.token = {"Authorization": f"Bearer {secret}"}
    assert erin.get("/api/matters/").status == 200

    account = erin.get("/account/")
    assert secret not in account
    erin.press(account, "Revoke Reports")
    assert erin.get("/api/matters/").status == 401


def test_a_forgotten_password_is_reset_by_a_link_that_staff_cannot_read(settings, visit, erin, mailoutbox):
    settings.EMAIL_HOST = "mail.example"  # The test's backend keeps mail in memory.
    browser, new = visit(), "another long password"
    asked = browser.press(browser.get("/password/"), "Send me a link", {"email": "officer@nfx.example"})
    assert "Check your e-mail" in asked
    link = link_in(mailoutbox[0].body)

    assert browser.press(browser.get(link), "Save it", {"new_password1": new, "new_password2": new}).address == "/"
    assert "expired or been used" in visit().get(link)
    assert not Mail.objects.exists()


def test_a_reset_that_is_asked_for_while_mail_is_down_is_sent_later_with_a_fresh_link(
    settings, exchange, visit, erin, mailoutbox, monkeypatch
):
    def down(*args):
        raise ConnectionRefusedError

    settings.EMAIL_HOST, browser = "mail.example", visit()
    with monkeypatch.context() as outage:
        outage.setattr("django.core.mail.backends.locmem.EmailBackend.send_messages", down)
        assert "Check your e-mail" in browser.post("/password/", {"email": "officer@nfx.example"})
    assert (mailoutbox, Mail.objects.get().body) == ([], "")

    exchange.now += timedelta(hours=5)
    with browser.clock():
        deliver(exchange.now)
    assert "Save it" in browser.get(link_in(mailoutbox[0].body))


def test_signing_in_without_a_password_is_for_the_demo_alone(settings, exchange, visit):
    address = f"/sign-in/demo/{exchange.account('officer').pk}/"
    assert visit().post(address, {}).status == 404

    settings.DEMO = True
    assert visit().post(address, {}).address == "/"
