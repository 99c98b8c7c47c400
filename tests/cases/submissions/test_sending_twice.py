import re
from concurrent.futures import ThreadPoolExecutor
from copy import copy, deepcopy
from datetime import date, timedelta
from threading import Event
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.http import HttpResponse
from django.urls import URLResolver, get_resolver

from cases.feeds.models import Feed
from cases.imports.models import ImportJob
from cases.notifications.models import Mail
from cases.people.models import Account
from cases.people.register import Registrar
from cases.submissions import locks
from cases.submissions.models import SealedRecord
from disciplinary import staging
from tests.cases.signin.steps import PASSWORD, SETUP, add_app, is_in, key_in, next_code, sign_in
from tests.cases.web.routes import routes

CODES = r"\d{4} \d{4} \d{4}"
# A browser that is tapped again may or may not have had the first answer, and its cookies.
either_way = pytest.mark.parametrize("heard", [True, False], ids=["heard", "unheard"])


def twice(visitor, page, label, typed=None, *, heard=False):
    """The page that the second tap ends on. The first is not followed to its page."""
    cookies, (form, pressed) = deepcopy(visitor.client.cookies), page.button(label)
    visitor.send("post", form.address, {**form.values, **pressed, **(typed or {})})
    if not heard:
        visitor.client.cookies = cookies
    return visitor.press(page, label, typed)


def patterns(resolver):
    for entry in resolver.url_patterns:
        yield from patterns(entry) if isinstance(entry, URLResolver) else [entry]


def test_no_route_outside_the_api_runs_twice_or_answers_a_browsers_post_with_a_page(browser, monkeypatch):
    visitor, calls = browser("officer"), []
    token = {"csrfmiddlewaretoken": visitor.get("/").value("csrfmiddlewaretoken")}
    samples = {"account": 1, "digest": "0" * 64}

    def view(request, **arguments):
        calls.append(request.resolver_match.route)
        return HttpResponse(f"Call {len(calls)}.")

    exempt = {pattern.name for pattern in patterns(get_resolver()) if getattr(pattern.callback, "csrf_exempt", False)}
    for pattern in patterns(get_resolver()):
        monkeypatch.setattr(pattern, "callback", view)
    pages = [route for route in routes() if not route.is_api]
    assert len(pages) > 50
    assert exempt.isdisjoint(route.name for route in pages)
    for number, route in enumerate(pages, 1):
        address = route.address(*(samples.get(name, uuid4()) for name in route.parameters))
        first, second = (visitor.send("post", address, token).response for _ in range(2))
        assert (first.status_code, first["Location"]) == (second.status_code, second["Location"]), route
        assert [visitor.get(second["Location"]).text for _ in range(2)] == [f"Call {number}."] * 2, route


@either_way
def test_joining_twice_makes_one_account_and_signs_it_in(exchange, browser, heard):
    registrar = Registrar(exchange.venue, None, exchange.now)
    registrar.add_representative(exchange.add_party("Alder Trading LLC"), "Nell New", "nell@alder.example")
    visitor, link = browser(), re.search(r"/join/\S+", Mail.objects.get().body)[0]
    assert twice(visitor, visitor.get(link), "Join", {"password": PASSWORD}, heard=heard).address == "/"
    assert Account.objects.filter(email="nell@alder.example").count() == 1
    assert visitor.get(link).address == "/"


@either_way
def test_the_recovery_codes_are_shown_to_the_second_tap_and_are_not_stored_in_the_clear(exchange, browser, heard):
    visitor = browser("officer")
    form = visitor.get(f"{SETUP}app/")
    done = twice(visitor, form, "Turn it on", {"code": next_code(exchange, key_in(form.text))}, heard=heard)
    codes = re.findall(CODES, done.content.decode())
    assert len(codes) == 10
    assert re.findall(CODES, visitor.get(done.address).content.decode()) == codes
    assert "recovery codes</h1>" not in browser("secretary").get(done.address).content.decode()
    stored = b"".join(bytes(record.ciphertext) for record in SealedRecord.objects.all())
    assert codes[0].encode() not in stored
    assert visitor.client.session.session_key.encode() not in stored

    exchange.now += timedelta(minutes=16)
    assert re.findall(CODES, visitor.get(done.address).content.decode()) == []


@either_way
def test_each_step_of_signing_in_and_out_survives_a_second_tap(exchange, browser, heard):
    key, _ = add_app(browser("officer"))
    visitor, details = browser(), {"username": "officer@nfx.example", "password": PASSWORD}
    asked = twice(visitor, visitor.get("/sign-in/"), "Sign in", details, heard=heard)
    home = twice(visitor, asked, "Continue", {"code": next_code(exchange, key)}, heard=heard)
    assert is_in(visitor)
    assert twice(visitor, home, "Sign out", heard=heard).address == "/sign-in/"
    assert not is_in(visitor)


def test_a_reload_keeps_the_key_that_an_app_has_scanned(exchange, browser):
    visitor = browser("officer")
    key = key_in(visitor.get(f"{SETUP}app/").text)
    reloaded = visitor.get(f"{SETUP}app/")
    assert "Keep these" in visitor.press(reloaded, "Turn it on", {"code": next_code(exchange, key)})


def test_a_copy_from_another_browser_or_from_long_after_gets_no_session(exchange, browser):
    key, _ = add_app(browser("officer"))
    visitor, stranger = browser(), browser()
    asked, code = sign_in(visitor), {"code": next_code(exchange, key)}
    earlier = deepcopy(visitor.client.cookies)
    visitor.press(asked, "Continue", code)
    stranger.get("/sign-in/")
    stranger.press(asked, "Continue", code)
    assert not is_in(stranger)
    exchange.now += timedelta(minutes=3)
    stranger.client.cookies = earlier
    stranger.press(asked, "Continue", code)
    assert not is_in(stranger)


def test_a_calendar_address_outlasts_a_reload_and_a_fresh_press_replaces_it(browser):
    visitor = browser("officer")
    made = twice(visitor, visitor.get("/account/"), "Make a calendar address")
    address = re.search(r"/feeds/\S+\.ics", made.text)[0]
    assert address in visitor.get(made.address)
    assert visitor.get(address).status == 200
    visitor.press(made, "Replace the address")
    assert (visitor.get(address).status, Feed.objects.count()) == (404, 1)


def test_a_late_copy_says_that_it_did_nothing(exchange, browser):
    visitor = browser("officer")
    on = visitor.get("/account/")
    visitor.press(visitor.press(on, "Turn the digest off"), "Turn the digest on")
    exchange.now += timedelta(minutes=5)
    again = visitor.press(on, "Turn the digest off")
    assert "had been sent already" in again
    assert "digest is off" not in again


def test_the_same_file_is_uploaded_once_and_another_of_its_name_is_taken(browser):
    visitor = browser("secretary")
    page = visitor.get("/venues/nfx/imports/")
    for firm in (b"Ash", b"Ash", b"Elm"):
        visitor.press(page, "Upload", {"kind": "parties", "file": SimpleUploadedFile("a.csv", b"name\n" + firm)})
    assert ImportJob.objects.count() == 2


def test_going_back_to_a_check_page_that_was_confirmed_does_not_say_that_nothing_was_sent(exchange, browser):
    matter = staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")
    visitor, lee = browser("alder"), {"name": "Lee Lawyerly", "email": "lee@law.example", "eligible": "on"}
    check = visitor.press(visitor.form(matter, "add_counsel"), "Continue to check", lee)
    assert "Nothing has been sent yet" in visitor.get(check.address)
    twice(visitor, check, "Confirm")
    assert "Nothing has been sent yet" not in visitor.get(check.address)


def test_a_page_that_answered_a_post_does_not_outlive_access(exchange, browser):
    matter = staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")
    visitor = browser("alder")
    saved = visitor.press(visitor.form(matter, "file_document"), "Save draft", {"subject": "Zebra"})
    assert visitor.get(saved.address).value("subject") == "Zebra"
    Registrar(exchange.venue, None, exchange.now).remove_representative(matter.party, exchange.people["alder"])
    assert visitor.get(saved.address).status == 404


def test_with_no_room_to_remember_anything_the_form_is_still_taken_and_answered(exchange, browser, monkeypatch):
    visitor = browser("officer")

    def full(*args, **options):
        raise OperationalError("database or disk is full")

    def no_room(*args):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(SealedRecord, "save", full)
    monkeypatch.setattr(locks, "_try_file", no_room)
    assert "Copy this token now" in visitor.press(visitor.get("/account/"), "Make a token", {"name": "Reports"})


@pytest.mark.django_db(transaction=True)
def test_a_copy_that_overtakes_the_first_waits_for_its_answer_and_no_other_form_does(exchange, browser, monkeypatch):
    visitor, other = browser("officer"), browser("secretary")
    page, running, waiting, finish = visitor.get("/account/"), Event(), Event(), Event()
    form, pressed = page.button("Make a token")

    def slowly(*args):
        running.set()
        assert finish.wait(30)

    def tap():
        client = copy(visitor.client)
        client.cookies = deepcopy(client.cookies)
        try:
            return client.post(form.address, {**form.values, **pressed, "name": "Reports"})["Location"]
        finally:
            connection.close()

    monkeypatch.setattr("cases.web.accounts.note", slowly)
    monkeypatch.setattr(locks.time, "sleep", lambda seconds: waiting.set() or finish.wait(30))
    with visitor.clock(), ThreadPoolExecutor(2) as pool:
        first = pool.submit(tap)
        assert running.wait(30)
        second = pool.submit(tap)
        assert waiting.wait(30)
        assert "digest is off" in other.press(other.get("/account/"), "Turn the digest off")
        finish.set()
        assert first.result() == second.result()
    assert exchange.account("officer").tokens.count() == 1
