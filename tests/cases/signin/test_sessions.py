import json
from datetime import timedelta

import pytest

from disciplinary import staging
from tests.cases.access.matrix.writes import tables_written
from tests.cases.signin.steps import is_in, make_token, sign_in


@pytest.fixture
def erin(browser):
    visitor = browser()
    sign_in(visitor)
    return visitor


def test_thirty_idle_minutes_end_a_session(exchange, erin):
    for _ in range(2):
        exchange.now += timedelta(minutes=29, seconds=59)
        assert is_in(erin)
    exchange.now += timedelta(minutes=30)

    assert "signed out after 30 minutes" in erin.get("/")


def test_a_poll_keeps_no_session_alive(exchange, erin):
    erin.client.defaults["HTTP_DUECOURSE_BACKGROUND"] = "1"
    exchange.now += timedelta(minutes=29)
    assert is_in(erin)
    assert json.loads(erin.get("/session/").content) == {"seconds": 60, "extendable": True}
    exchange.now += timedelta(minutes=1)
    assert not is_in(erin)


def test_activity_cannot_stretch_a_session_past_twelve_hours(settings, exchange, erin):
    settings.IDLE_MINUTES = 300
    for _ in range(2):
        exchange.now += timedelta(hours=4)
        assert is_in(erin)
    assert json.loads(erin.get("/session/").content) == {"seconds": 4 * 3600, "extendable": False}
    exchange.now += timedelta(hours=4)
    assert not is_in(erin)


def test_the_session_is_written_once_a_minute_at_most(exchange, erin):
    written = []
    for _ in range(6):
        exchange.now += timedelta(seconds=20)
        with tables_written() as tables:
            erin.get("/account/")
        written.append("django_session" in tables)

    assert written == [False, False, True, False, False, True]


def test_a_form_sent_after_the_time_out_is_kept(exchange, browser):
    matter, robin = staging.serve(exchange, "Alder Trading LLC"), browser()
    sign_in(robin, "alder")
    form = robin.form(matter, "file_answer")
    exchange.now += timedelta(minutes=31)
    asked = robin.press(form, "Continue", {"responses.0.explanation": "They were real orders."})

    assert "nothing was sent" in asked
    assert sign_in(robin, "alder", at=asked.address).value("responses.0.explanation") == "They were real orders."


def test_other_sessions_can_be_ended(browser, erin):
    elsewhere = browser()
    sign_in(elsewhere)
    erin.press(erin.get("/account/"), "End my other sessions")

    assert (is_in(erin), is_in(elsewhere)) == (True, False)


def test_a_token_keeps_to_its_scope_and_its_days(exchange, erin):
    note = f"/api/matters/{staging.serve(exchange, 'Alder Trading LLC').id}/actions/add_note/"
    make_token(erin, scope="write")
    assert erin.post(note, {}).status == 400

    make_token(erin, days="7")
    assert erin.post(note, {}).status == 403
    exchange.now += timedelta(days=7, seconds=-1)
    assert erin.get("/api/matters/").status == 200
    exchange.now += timedelta(seconds=1)
    assert b"has expired" in erin.get("/api/matters/").content


@pytest.mark.parametrize("address", ["/", "/nowhere/", "/public/nfx/", "/api/docs/", "/static/icon.svg"])
def test_every_answer_forbids_inline_scripts_and_styles(erin, address):
    policy = erin.get(address).response["Content-Security-Policy"].split("; ")

    assert {"default-src 'none'", "script-src 'self'", "style-src 'self'"} <= set(policy)
