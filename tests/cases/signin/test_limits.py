import json
import pickle
from datetime import timedelta

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.core.cache import cache
from django.utils.http import urlsafe_base64_encode

from cases.health.logs import JsonLines
from cases.signin.models import Tally
from cases.signin.proxies import forwarded
from tests.cases.signin.steps import PASSWORD, add_app, next_code, sign_in
from tests.cases.web.test_public import FORM, TYPED


def test_a_reset_ends_the_lock_out(exchange, browser):
    for _ in range(6):
        refused = sign_in(browser(), password="a guess")
    assert "Wait five minutes" in refused
    visitor, account, new = browser(), exchange.account("officer"), "another long password"
    with visitor.clock():
        link = f"/password/{urlsafe_base64_encode(b'%d' % account.pk)}/{default_token_generator.make_token(account)}/"
    visitor.press(visitor.get(link), "Save it", {"new_password1": new, "new_password2": new})
    assert sign_in(browser(), password=new).address == "/"


def test_five_wrong_passwords_stop_an_account_for_five_minutes_from_anywhere(exchange, browser):
    for number in range(5):
        guesser = browser()
        guesser.client.defaults.update(REMOTE_ADDR=f"192.0.2.{number}", HTTP_HOST=f"localhost:{8000 + number}")
        assert "do not match" in sign_in(guesser, "Officer", "a guess")

    assert "Wait five minutes" in sign_in(browser())
    assert Tally.objects.exists() and not Tally.objects.filter(cache_key__contains="192.0.2").exists()
    assert sign_in(browser(), "alder").address == "/"
    exchange.now += timedelta(minutes=5)
    assert sign_in(browser()).address == "/"


def test_codes_are_limited_by_the_five_minutes_and_by_the_day(exchange, browser):
    erin, guesser = browser(), browser()
    sign_in(erin)
    key, _ = add_app(erin)
    for _ in range(5):
        exchange.now += timedelta(minutes=6)
        asked = sign_in(guesser)
        for _ in range(5):
            assert "is wrong" in guesser.press(asked, "Continue", {"code": "1"})
        assert "Wait five minutes" in guesser.press(asked, "Continue", {"code": next_code(exchange, key)})

    exchange.now += timedelta(hours=1)
    assert guesser.press(sign_in(guesser), "Continue", {"code": next_code(exchange, key)}).status == 429


@pytest.mark.parametrize(("email", "sent"), [("officer@nfx.example", 3), ("nobody@nfx.example", 0)])
def test_an_address_gets_three_reset_links_an_hour(settings, browser, mailoutbox, email, sent):
    settings.EMAIL_HOST = "mail.example"

    assert [browser().post("/password/", {"email": email}).status for _ in range(4)] == [200, 200, 200, 429]
    assert len(mailoutbox) == sent


@pytest.mark.parametrize(
    ("header", "proxies", "client"),
    [
        ("192.0.2.1", 0, None),
        ("192.0.2.1, 192.0.2.2", 1, "192.0.2.2"),
        ("192.0.2.1, 192.0.2.2:443, 192.0.2.3", 2, "192.0.2.2"),
        ("[2001:db8::1]:443", 1, "2001:db8::1"),
        ("2001:db8::1", 1, "2001:db8::1"),
        ("192.0.2.1", 2, None),
        ("unknown", 1, None),
        ("", 1, None),
    ],
)
def test_only_what_a_trusted_proxy_added_is_believed(header, proxies, client):
    assert forwarded(header, proxies) == client


def test_behind_a_proxy_each_client_has_its_own_turns_at_the_public_form(settings, browser):
    settings.PROXIES, visitor = 1, browser()

    def send(header):
        visitor.client.defaults["HTTP_X_FORWARDED_FOR"] = header
        return visitor.post(FORM, TYPED).status

    assert [send(f"198.51.100.{number}, 192.0.2.1") for number in range(6)] == [200] * 5 + [429]
    assert send("192.0.2.2") == 200


def test_the_log_tells_what_happened_and_nothing_that_was_typed(exchange, browser, caplog):
    erin, again, number = browser(), browser(), exchange.account("officer").pk
    sign_in(erin, password="a guess")
    sign_in(erin, "mistyped")
    sign_in(erin)
    key, _ = add_app(erin)
    asked = sign_in(again, password=PASSWORD)
    again.press(asked, "Continue", {"code": "1"})
    again.press(asked, "Continue", {"code": next_code(exchange, key)})

    lines = [JsonLines().format(record) for record in caplog.records if record.name == "duecourse.sign_in"]
    assert [json.loads(line)["message"] for line in lines] == [
        f"{event} account={account} how={how} address=127.0.0.1"
        for event, account, how in [
            ("sign_in_failed", number, "password"),
            ("sign_in_failed", "-", "password"),
            ("signed_in", number, "password"),
            ("factor_added", number, "totp"),
            ("sign_in_failed", number, "code"),
            ("signed_in", number, "password+totp"),
        ]
    ]


def test_a_tally_that_names_code_is_never_loaded(db):
    cache.set_many({"plain": [1.5, "y", True], "object": timedelta(1)})

    assert cache.get("plain") == [1.5, "y", True]
    with pytest.raises(pickle.UnpicklingError):
        cache.get("object")
