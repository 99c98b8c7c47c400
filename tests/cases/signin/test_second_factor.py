import json
import re
from datetime import timedelta
from io import StringIO

import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command

from cases.people.invitations import invite
from cases.people.models import Person
from tests.cases.signin.steps import CODE, PASSWORD, SETUP, add_app, code_at, is_in, make_token, next_code, sign_in
from tests.cases.web.test_joining import link_in, newest_link
from tests.cases.web.visitor import Visitor


@pytest.fixture
def erin(browser):
    visitor = browser()
    sign_in(visitor)
    return visitor


def test_the_password_is_not_enough_once_an_app_is_set_up(exchange, browser, erin):
    elsewhere, later = browser(), browser()
    sign_in(elsewhere)
    key, _ = add_app(erin)
    assert (is_in(erin), is_in(elsewhere)) == (True, False)

    asked = sign_in(later, at="/cases/")
    assert (asked.address, is_in(later)) == (CODE, False)
    assert "has been used" in later.press(asked, "Continue", {"code": code_at(key, exchange.now.timestamp())})
    code = next_code(exchange, key)
    assert later.press(asked, "Continue", {"code": code}).address == "/cases/"
    assert "has been used" in elsewhere.press(sign_in(elsewhere), "Continue", {"code": code})


def test_signing_in_again_asks_for_the_code_again(erin):
    add_app(erin)

    assert (sign_in(erin).address, is_in(erin)) == (CODE, False)


def test_a_recovery_code_works_once_and_until_they_are_replaced(browser, erin):
    _, codes = add_app(erin)
    first, second = browser(), browser()
    assert len(set(codes)) == 10

    assert "You have 9 left" in first.press(sign_in(first), "Continue", {"code": codes[0]})
    assert "has been used" in second.press(sign_in(second), "Continue", {"code": codes[0]})
    assert codes[1] not in first.get(SETUP)
    first.press(first.get(SETUP), "Replace the codes")
    assert "is wrong" in second.press(sign_in(second), "Continue", {"code": codes[1]})


def test_the_database_alone_gives_away_no_secret(exchange, settings, tmp_path, browser, erin):
    key, _ = add_app(erin)
    stored = json.dumps(list(Authenticator.objects.values_list("data", flat=True)))
    assert key not in stored + str(dict(erin.client.session))
    assert not re.search("[0-9a-f]{80}", stored)

    settings.HOME, thief = tmp_path, browser()
    assert "second-factor.key" in thief.press(sign_in(thief), "Continue", {"code": next_code(exchange, key)})


def test_in_production_staff_can_do_nothing_but_add_a_factor(production, browser, erin):
    assert erin.get("/cases/").address == SETUP
    for form in ("token", "feed"):
        assert erin.post("/account/", {"form": form, "name": "A", "scope": "read", "days": 7}).address == SETUP
    assert sign_in(browser(), "alder").address == "/"

    add_app(erin)
    assert erin.get("/cases/").address == "/cases/"
    assert "your only one" in erin.press(erin.get(SETUP), "Remove the app")


def test_a_respondent_may_remove_their_only_factor(production, browser):
    robin = browser()
    sign_in(robin, "alder")
    add_app(robin)
    robin.press(robin.get(SETUP), "Remove the app")

    assert sign_in(browser(), "alder").address == "/"
    assert not Authenticator.objects.exists()


def test_a_token_or_feed_made_with_a_password_alone_never_works_in_production(settings, erin):
    make_token(erin)
    feed = re.search(r"/feeds/\S+ics", erin.press(erin.get("/account/"), "Make a calendar").text)[0]

    def answers():
        return erin.get("/api/matters/").status, Visitor(erin.exchange).get(feed).status

    assert answers() == (200, 200)
    settings.SECOND_FACTOR_REQUIRED = True
    assert answers() == (401, 404)
    add_app(erin)
    assert answers() == (401, 404)
    make_token(erin)
    assert erin.get("/api/matters/").status == 200


def test_a_reset_link_does_not_skip_the_code(settings, browser, erin, mailoutbox):
    add_app(erin)
    settings.EMAIL_HOST, reader, new = "mail.example", browser(), "another long password"
    reader.post("/password/", {"email": "officer@nfx.example"})
    form = reader.get(link_in(mailoutbox[0].body))

    assert reader.press(form, "Save it", {"new_password1": new, "new_password2": new}).address == CODE
    assert not is_in(reader)


def test_an_invitation_to_a_role_leads_to_adding_a_factor(production, exchange, browser):
    person = Person.objects.create(venue=exchange.venue, name="Ivy Invited", email="ivy@nfx.example")
    person.roles.create(role="panelist")
    invite(person, exchange.now)
    ivy = browser()

    assert ivy.press(ivy.get(newest_link()), "Join", {"password": PASSWORD}).address == SETUP


def test_neither_the_demo_nor_a_bare_session_skips_the_code(settings, exchange, browser, erin):
    add_app(erin)
    settings.DEMO, address = True, f"/sign-in/demo/{exchange.account('officer').pk}/"
    assert browser().post(address, {}).address == CODE
    assert not is_in(Visitor(exchange, "officer"))

    settings.SECOND_FACTOR_REQUIRED = True
    assert browser().post(address, {}).status == 404


def test_a_lasting_way_in_needs_a_recent_sign_in(exchange, erin):
    exchange.now += timedelta(minutes=16)

    assert "Sign in again" in erin.press(erin.get("/account/"), "Make a token", {"name": "Reports"})
    assert sign_in(erin, at=f"{SETUP}app/").address == f"{SETUP}app/"


def test_the_operator_resets_a_lost_factor_and_the_venue_sees_it(production, exchange, settings, browser, erin):
    add_app(erin)
    make_token(erin)
    for email, reason in (("nobody@nfx.example", "Lost"), ("officer@nfx.example", " ")):
        with pytest.raises(CommandError, match=r"No account|Give a reason"):
            call_command("reset_second_factor", email, reason=reason)
    said = StringIO()
    call_command("reset_second_factor", "Officer@nfx.example", reason="Lost phone; came in person", stdout=said)

    assert "factors 1, tokens 1" in said.getvalue()
    assert (is_in(erin), erin.get("/api/matters/").status, sign_in(browser()).address) == (False, 401, SETUP)
    settings.SECOND_FACTOR_REQUIRED = False
    changes = Visitor(exchange, "administrator").get("/venues/nfx/changes/")
    assert all(words in changes for words in ("added an authenticator app", "reset the second factor", "in person"))


@pytest.mark.parametrize("sent", ["", "{", "1", "[1]", '"a"', '{"id": "a", "rawId": 5, "response": []}', "a\0"])
def test_what_is_no_passkey_or_code_is_refused_in_words(browser, erin, sent):
    add_app(erin)
    waiting = browser()
    sign_in(waiting)
    for visitor, address in ((erin, f"{SETUP}passkey/"), (browser(), "/sign-in/passkey/")):
        visitor.get(address)
        assert b'role="alert"' in visitor.post(address, {"name": "Key", "credential": sent}).content
    for field in ("credential", "code"):
        assert waiting.post(CODE, {field: sent}).address == CODE
