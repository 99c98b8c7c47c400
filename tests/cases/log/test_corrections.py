from datetime import date

import pytest

from cases.deadlines.models import Deadline
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.notifications.models import Mail
from cases.refusals import Forbidden, Refusal
from disciplinary import staging
from tests.cases.stories import entry, paper_answer, served, standing, state, sweep_on


@pytest.fixture
def matter(exchange):
    yield served(exchange)
    assert verify().problems == []


def strike(exchange, matter, action, who="secretary"):
    return exchange.do(who, "strike_entry", matter, subject=entry(action).hash, reason="Entered in error.")


def test_an_annotation_has_the_entrys_readers_and_moves_nothing(exchange, matter):
    service = entry("serve_charges")
    exchange.do("officer", "annotate_entry", matter, subject=service.hash, reason="Mistyped.", correction="No. 0002")
    assert entry("annotate_entry").audience == service.audience
    assert (state(matter), standing(matter, "answer")) == ("served", ("2025-07-08", "open"))


def test_striking_a_misdated_service_undoes_the_default_that_followed(exchange, matter):
    sweep_on(exchange, date(2025, 7, 9))
    before = list(StoredEvent.objects.order_by("id").values())
    strike(exchange, matter, "serve_charges")
    assert (state(matter), Deadline.objects.filter(name="answer").exists()) == ("issued", False)
    exchange.do("officer", "serve_charges", matter, method="mail", occurred_at="2025-06-23")
    assert standing(matter, "answer") == ("2025-07-15", "open")
    assert list(StoredEvent.objects.order_by("id").values())[: len(before)] == before


def test_striking_an_answer_lets_the_default_fall_at_its_own_time(exchange, matter):
    paper_answer(exchange.on(date(2025, 7, 1)), matter, "2025-06-30")
    strike(exchange.on(date(2025, 7, 20)), matter, "file_answer")
    assert (state(matter), standing(matter, "answer")) == ("defaulted", ("2025-07-08", "missed"))
    assert StoredEvent.objects.get(type="DefaultEntered").occurred_at.isoformat() == "2025-07-09T04:00:00+00:00"


def test_striking_an_extension_restores_the_date(exchange, matter):
    exchange.do("chair", "grant_extension", matter, subject="answer", until="2025-07-31")
    strike(exchange, matter, "grant_extension")
    assert standing(matter, "answer") == ("2025-07-08", "open")


def test_striking_a_note_repeats_no_reminder(exchange, matter):
    exchange.do("officer", "add_note", matter, note="Meant for another case.")
    sweep_on(exchange, date(2025, 7, 1))
    strike(exchange, matter, "add_note")
    sweep_on(exchange, date(2025, 7, 2))
    assert Mail.objects.filter(kind="reminder").count() == 1


def test_striking_a_note_repeats_no_news_of_a_default(exchange, matter):
    exchange.do("officer", "add_note", matter, note="Meant for another case.")
    sweep_on(exchange, date(2025, 7, 9))
    told = Mail.objects.filter(to="alder@nfx.example").count()
    strike(exchange, matter, "add_note")
    assert (state(matter), Mail.objects.filter(to="alder@nfx.example").count()) == ("defaulted", told)


def test_a_service_can_be_struck_after_a_reminder(exchange, matter):
    sweep_on(exchange, date(2025, 7, 1))
    strike(exchange, matter, "serve_charges")
    assert state(matter) == "issued"


def test_an_entry_that_others_rest_on_waits_until_they_are_struck(exchange, matter):
    paper_answer(exchange, matter, "")
    with pytest.raises(Refusal, match="Strike those first"):
        strike(exchange, matter, "serve_charges")
    strike(exchange, matter, "file_answer")
    strike(exchange, matter, "serve_charges")
    with pytest.raises(Refusal, match="struck already"):
        strike(exchange, matter, "serve_charges")


def test_staff_cannot_strike_the_charges_a_ruling_or_a_partys_own_filing(exchange, matter):
    with pytest.raises(Refusal, match="cannot be struck"):
        strike(exchange, matter, "issue_charges")
    exchange.do("chair", "grant_extension", matter, subject="answer", until="2025-07-31")
    with pytest.raises(Forbidden, match="only your own"):
        strike(exchange, matter, "grant_extension", "officer")
    staging.answer(exchange, matter)
    with pytest.raises(Refusal, match="made that filing itself"):
        strike(exchange, matter, "file_answer")
