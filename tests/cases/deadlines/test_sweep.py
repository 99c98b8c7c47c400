from datetime import date, time, timedelta

from cases.deadlines.models import Heartbeat
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.notifications.models import Mail
from disciplinary import staging
from tests.cases.stories import served, standing, state, sweep_on


def told(kind):
    mail = Mail.objects.filter(kind=kind).order_by("queued_at", "to")
    return [(str(message.queued_at.date()), message.to.split("@")[0]) for message in mail]


def test_a_default_falls_at_midnight_and_not_before(exchange):
    matter = served(exchange)
    sweep_on(exchange, date(2025, 7, 8), time.max)
    assert state(matter) == "served"
    sweep_on(exchange, date(2025, 7, 9), time.min)
    assert state(matter) == "defaulted"


def test_a_default_is_dated_at_its_deadline_however_late_the_sweep_and_is_entered_once(exchange):
    served(exchange)
    assert [sweep_on(exchange, date(2025, 8, day)).cases for day in (1, 2)] == [1, 0]
    default = StoredEvent.objects.get(type="DefaultEntered")
    assert default.occurred_at.isoformat() == "2025-07-09T04:00:00+00:00"
    assert default.recorded_at.date() == date(2025, 8, 1)


def test_each_reminder_goes_once_to_whoever_owes_the_act(exchange):
    served(exchange)
    for days in range(12):
        for at in (time(9), time(15)):
            sweep_on(exchange, date(2025, 6, 27) + timedelta(days=days), at)
    assert told("reminder") == [("2025-06-30", "alder"), ("2025-07-03", "alder"), ("2025-07-07", "alder")]


def test_after_downtime_only_the_latest_reminder_goes(exchange):
    served(exchange)
    for day in (7, 8):
        sweep_on(exchange, date(2025, 7, day))
    assert told("reminder") == [("2025-07-07", "alder")]


def test_no_reminder_goes_for_what_has_passed_or_is_done(exchange):
    served(exchange)
    staging.answer(exchange, served(exchange, "Birch Trading LLC"), "none")
    sweep_on(exchange, date(2025, 7, 9))
    assert told("reminder") == []


def test_reminders_follow_an_extension(exchange):
    exchange.do("chair", "grant_extension", served(exchange), subject="answer", until="2025-07-31")
    for day in (7, 23, 24):
        sweep_on(exchange, date(2025, 7, day))
    assert told("reminder") == [("2025-07-24", "alder")]


def test_a_missed_staff_duty_goes_to_the_secretary_and_stays_missed_once_done(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    sweep_on(exchange, date(2025, 6, 28))
    assert told("overdue") == [("2025-06-28", "officer"), ("2025-06-28", "secretary")]
    exchange.do("officer", "request_panel", matter)
    assert standing(matter, "panel_request") == ("2025-06-27", "missed")


def test_one_bad_case_does_not_stop_the_sweep(exchange, caplog):
    bad, good = sorted((served(exchange, firm) for firm in ("Alder LLC", "Birch LLC")), key=lambda m: m.case_id)
    Matter.objects.filter(id=bad.id).update(stored_trail=[None])
    swept = sweep_on(exchange, date(2025, 7, 9))
    assert (swept.cases, swept.failures, Heartbeat.objects.get().failures) == (1, 1, 1)
    assert (state(bad), state(good)) == ("served", "defaulted")
    assert str(bad.case_id) in caplog.text
