from datetime import date

import pytest

from cases.deadlines.closures import change_day
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.notifications.models import Mail
from cases.people.venues import ClosedDay
from cases.refusals import Refusal
from disciplinary import staging
from tests.cases.stories import alerts, deadline, served, standing, state


def change(exchange, day, *, closed=True, reason="A storm"):
    by = exchange.account("secretary")
    return change_day(exchange.venue, date.fromisoformat(day), closed=closed, reason=reason, by=by, now=exchange.now)


def test_a_closure_moves_an_open_deadline_and_the_respondent_is_told(exchange):
    matter = served(exchange)
    Mail.objects.all().delete()
    assert change(exchange, "2025-06-25") == 1
    assert standing(matter, "answer") == ("2025-07-09", "open")
    assert "25 June (A storm)" in deadline(matter, "answer").count.explanation
    assert Mail.objects.filter(to="alder@nfx.example").count() == 1
    assert StoredEvent.objects.filter(action="administer", payload__contains="25 June 2025 is now closed").exists()
    assert verify().problems == []


def test_a_closure_counts_for_later_periods(exchange):
    change(exchange, "2025-06-25")
    assert standing(served(exchange), "answer") == ("2025-07-09", "open")


def test_a_date_given_to_the_respondent_never_moves_earlier(exchange):
    matter = served(exchange)
    change(exchange, "2025-06-25")
    change(exchange, "2025-06-25", closed=False, reason="The storm passed")
    assert (standing(matter, "answer"), ClosedDay.objects.count()) == (("2025-07-09", "open"), 0)
    assert "it would be 8 July 2025, but it stays" in deadline(matter, "answer").count.explanation
    assert change(exchange, "2025-12-24") == 0


def test_a_staff_deadline_can_move_earlier(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 16)), matter)
    assert standing(matter, "panel_request") == ("2025-06-24", "open")
    change(exchange, "2025-06-19", closed=False)
    assert standing(matter, "panel_request") == ("2025-06-23", "open")


def test_a_stated_date_is_not_counted_again(exchange):
    matter = served(exchange)
    exchange.do("chair", "grant_extension", matter, subject="answer", until="2025-07-31")
    assert change(exchange, "2025-07-31") == 0


def test_a_closure_entered_after_a_default_asks_a_person_to_decide(exchange):
    matter = served(exchange)
    change(exchange.on(date(2025, 7, 9)), "2025-07-08")
    [alert] = alerts(matter)
    assert (state(matter), "last day 9 July 2025" in alert) == ("defaulted", True)


@pytest.mark.parametrize(
    ("day", "reason", "why"),
    [
        ("2025-07-04", "A storm", "closed already"),
        ("1925-07-06", "A storm", "typing error"),
        ("2025-07-07", " ", "Give a reason"),
        pytest.param("2025-07-07", "x" * 201, "Give a reason", id="too long"),
    ],
)
def test_a_senseless_change_is_refused(exchange, day, reason, why):
    with pytest.raises(Refusal, match=why):
        change(exchange, day, reason=reason)
