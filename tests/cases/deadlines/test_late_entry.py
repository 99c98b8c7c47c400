"""Paper that was received in time, and reached the keyboard after its deadline."""

from datetime import date

import pytest

from cases.log.verification import verify
from cases.matters.models import Matter
from cases.notifications.models import Mail
from cases.refusals import Refusal
from disciplinary import staging
from tests.cases.stories import alerts, decided, paper_answer, served, standing, state, sweep_on

OBJECTIONS = [{"objection": "The fine.", "reasons": "It is too large."}]


@pytest.fixture(autouse=True)
def replay_agrees(db):
    yield
    assert verify().problems == []


@pytest.mark.parametrize("received", ["2025-07-08", "2025-07-08 23:59", "2025-07-09T03:30Z", "2025-06-13"])
def test_a_timely_answer_vacates_the_default(exchange, received):
    matter = served(exchange)
    sweep_on(exchange, date(2025, 7, 9))
    assert state(matter) == "defaulted"
    outcome = paper_answer(exchange.on(date(2025, 7, 10)), matter, received)
    assert (state(matter), standing(matter, "answer")) == ("answered", ("2025-07-08", "met"))
    assert (outcome.late, alerts(matter)) == (False, [])
    trail = Matter.objects.get(id=matter.id).trail
    assert [step.state for step in sorted(trail, key=lambda step: step.at)] == ["issued", "served", "answered"]


def test_no_one_hears_of_a_default_that_is_vacated_as_it_is_entered(exchange):
    matter = served(exchange)
    paper_answer(exchange.on(date(2025, 7, 10)), matter, "2025-07-08")
    assert (state(matter), Mail.objects.filter(kind="overdue").count()) == ("answered", 0)


def test_an_answer_received_after_midnight_is_late(exchange):
    matter = served(exchange)
    assert paper_answer(exchange.on(date(2025, 7, 10)), matter, "2025-07-09 00:00").late
    assert (state(matter), standing(matter, "answer")) == ("defaulted", ("2025-07-08", "missed"))


def test_a_person_must_resolve_a_decision_that_rests_on_the_default(exchange):
    matter = served(exchange)
    staging.decide(exchange.on(date(2025, 7, 14)), matter, until="2025-07-31")
    paper_answer(exchange.on(date(2025, 7, 15)), matter, "2025-07-08")
    [alert] = alerts(matter)
    assert "later steps rest on that" in alert
    assert (state(matter), standing(matter, "answer")) == ("decided", ("2025-07-08", "met"))
    exchange.do("chair", "set_aside_default", matter, reasons="The answer was in time.")
    assert state(matter) == "answered"


def test_a_timely_appeal_undoes_finality_and_the_demand_for_payment(exchange):
    matter = decided(exchange)
    sweep_on(exchange, date(2025, 7, 31))
    assert (state(matter), standing(matter, "payment")) == ("final", ("2025-08-29", "open"))
    exchange.do(
        "secretary", "file_appeal", matter, choice="respondent", objections=OBJECTIONS, occurred_at="2025-07-16"
    )
    assert (state(matter), standing(matter, "appeal")) == ("on_appeal", ("2025-07-16", "met"))
    assert standing(matter, "payment")[1] == "cancelled"
    assert standing(matter, "board_review") == ("2025-07-30", "lapsed")
    assert standing(matter, "appeal_response") == ("2025-08-06", "open")


def test_an_extension_granted_in_time_vacates_the_default_and_a_later_one_does_not(exchange):
    matter = served(exchange)
    sweep_on(exchange, date(2025, 7, 10))
    with pytest.raises(Refusal, match="obtained in time"):
        exchange.do("secretary", "grant_extension", matter, subject="answer", until="2025-07-31")
    exchange.do("secretary", "grant_extension", matter, subject="answer", until="2025-07-31", occurred_at="2025-07-07")
    assert (state(matter), standing(matter, "answer")) == ("served", ("2025-07-31", "open"))


@pytest.mark.parametrize(("received", "why"), [("2025-06-12", "before the step"), ("2025-07-11", "in the future")])
def test_an_impossible_date_is_refused(exchange, received, why):
    matter = served(exchange)
    with pytest.raises(Refusal, match=why):
        paper_answer(exchange.on(date(2025, 7, 10)), matter, received)


def test_a_respondent_cannot_date_its_own_filing(exchange):
    matter = served(exchange)
    with pytest.raises(Refusal, match="not a field that you can give"):
        exchange.on(date(2025, 7, 10)).do("alder", "file_answer", matter, choice="none", occurred_at="2025-07-08")
