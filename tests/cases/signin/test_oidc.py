"""The whole flow, against a provider that runs on this machine."""

import socket
from urllib.parse import parse_qs, urlsplit

import pytest
import requests
from oidc_provider_mock import run_server_in_thread

from cases.people.models import Account
from tests.cases.signin.steps import CODE, SETUP, add_app, is_in, next_code

pytestmark = pytest.mark.filterwarnings("ignore:get_jwt_config")  # The provider's own.
ERIN = {"email": "Officer@nfx.example", "email_verified": True}


@pytest.fixture(scope="module")
def issuer():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
        with run_server_in_thread(require_nonce=True) as server:
            yield f"http://localhost:{server.server_port}"


@pytest.fixture(autouse=True)
def provider(settings, issuer):
    settings.OIDC = {"ISSUER": issuer, "CLIENT_ID": "duecourse", "CLIENT_SECRET": "fictional", "NAME": "Example ID"}


def way_back(visitor, subject, claims, *, change=lambda address: address, **choice):
    """Goes to the provider, signs in there, and returns the address that it sends the browser back to."""
    [link] = [link for link in visitor.get("/cases/").markup.links if "/provider/" in link]
    there = visitor.send("get", link).response["Location"]
    assert parse_qs(urlsplit(there).query)["code_challenge_method"] == ["S256"]
    with visitor.clock():
        requests.put(f"http://{urlsplit(there).netloc}/users/{subject}", json=claims).raise_for_status()
        answer = requests.post(change(there), {"sub": subject, **choice}, allow_redirects=False)
    return urlsplit(answer.headers["Location"])._replace(scheme="", netloc="").geturl()


def through(visitor, subject="erin", claims=ERIN, **options):
    return visitor.get(way_back(visitor, subject, claims, **options))


def test_staff_are_matched_by_verified_address_and_then_by_subject(exchange, browser):
    assert through(browser()).address == "/cases/"

    renamed = browser()
    through(renamed, claims={"email": "secretary@nfx.example", "email_verified": True})
    assert "officer@nfx.example" in renamed.get("/account/")
    assert "linked to someone else" in through(browser(), "successor")


@pytest.mark.parametrize(
    ("claims", "words"),
    [
        (ERIN | {"email_verified": False}, "has not verified"),
        ({"email": ERIN["email"]}, "has not verified"),
        (ERIN | {"email": "alder@nfx.example"}, "not as someone with a role"),
        (ERIN | {"email": "stranger@nfx.example"}, "not as someone with a role"),
    ],
)
def test_no_one_else_gets_in_or_gets_an_account(browser, claims, words):
    visitor, accounts = browser(), Account.objects.count()

    assert words in through(visitor, claims=claims)
    assert (is_in(visitor), Account.objects.count()) == (False, accounts)


def test_the_link_stops_with_the_last_role(exchange, browser):
    through(browser())
    exchange.people["officer"].roles.all().delete()

    assert through(browser()).status == 403


def test_the_provider_replaces_the_password_and_not_the_second_factor(production, exchange, browser):
    erin, again = browser(), browser()
    assert through(erin).address == SETUP
    key, _ = add_app(erin)

    asked = through(again)
    assert (asked.address, is_in(again)) == (CODE, False)
    assert again.press(asked, "Continue", {"code": next_code(exchange, key)}).address == "/cases/"


def test_an_answer_counts_only_for_the_sign_in_that_asked_for_it(browser):
    erin = browser()
    back = way_back(erin, "erin", ERIN)
    assert browser().get(back).status == 403
    assert erin.get(back).address == "/cases/"
    assert erin.get(back).status == 403

    assert through(browser(), change=lambda address: address.replace("nonce=", "nonce=other")).status == 403


def test_a_refusal_or_a_provider_that_is_down_is_explained(settings, browser):
    assert "was cancelled" in through(browser(), action="deny")

    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        settings.OIDC = settings.OIDC | {"ISSUER": f"http://127.0.0.1:{unanswered.getsockname()[1]}"}
        assert "could not be reached" in browser().get("/sign-in/provider/")
