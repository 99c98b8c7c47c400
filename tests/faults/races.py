"""Races between real connections. `test_races.py` runs this file on PostgreSQL. To run it alone:

TEST_DATABASE_URL=postgres:///postgres ./run test tests/faults/races.py
"""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo

import pytest
from django.db import connection, transaction

from cases.actions.perform import Command, perform
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date, sweep
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.matters.models import Case, Matter
from cases.notifications.models import Mail
from cases.refusals import Stale
from disciplinary import staging
from tests.servers import PATIENCE, eventually

pytestmark = pytest.mark.django_db(transaction=True)
# Served on Friday 13 June, the answer is due 15 business days on, past Juneteenth and 4 July: Tuesday 8 July.
MIDNIGHT = datetime(2025, 7, 9, tzinfo=ZoneInfo("America/New_York"))
SECOND = timedelta(seconds=1)


@pytest.fixture(autouse=True)
def the_log_stays_sound(transactional_db):
    assert connection.vendor == "postgresql"
    yield
    assert verify().problems == []


@pytest.fixture
def matter(exchange):
    return staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")


def on_own_connection(work):
    try:
        return work()
    finally:
        connection.close()


def someone_waits_on_a_lock():
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'")
        return cursor.fetchone()


def overlapping(first, second):
    """Holds `first` uncommitted until `second` has run into its locks, or has passed them by. Returns both futures."""
    done, release = threading.Event(), threading.Event()

    def held():
        with transaction.atomic():
            result = first()
            done.set()
            release.wait(PATIENCE)
            return result

    with ThreadPoolExecutor(2) as pool:
        try:
            one = pool.submit(on_own_connection, held)
            eventually(lambda: done.is_set() or one.done(), "the first to finish")
            two = pool.submit(on_own_connection, second)
            eventually(lambda: two.done() or someone_waits_on_a_lock(), "the second to meet it")
        finally:
            release.set()
    return one, two


def at_once(*works):
    start = threading.Barrier(len(works))

    def together(work):
        connection.ensure_connection()
        start.wait(PATIENCE)
        return work()

    with ThreadPoolExecutor(len(works)) as pool:
        return list(pool.map(on_own_connection, [partial(together, work) for work in works]))


def acting(exchange, who, action, data, *, at=None, **more):
    command = Command(action=action, data=data, reader=exchange.reader(who), **more)
    return partial(perform, command, at or exchange.now + SECOND)


def charging(exchange, **more):
    data = {"respondents": ["Alder Trading LLC"], "allegations": staging.ALLEGATIONS}
    return acting(exchange, "officer", "issue_charges", data, venue="nfx", **more)


def answering(exchange, matter, at=None, **more):
    return acting(exchange, "alder", "file_answer", {"choice": "hearing"}, at=at, matter=matter.id, **more)


def stored(kind):
    return StoredEvent.objects.filter(type=kind).count()


def standing(matter):
    return Matter.objects.get(id=matter.id).state, Deadline.objects.get(matter=matter.id, name="answer").status


def test_of_two_people_acting_at_once_one_wins_and_the_other_is_told(exchange, matter):
    shown = {"matter": matter.id, "seen": StoredEvent.objects.filter(case_id=matter.case_id).latest("sequence").hash}
    extension = {"subject": "answer", "until": "2025-07-15", "reasons": "Counsel is new to the case."}

    winner, loser = overlapping(
        acting(exchange, "secretary", "grant_extension", extension, **shown),
        acting(exchange, "officer", "withdraw_charges", {"reasons": "Brought in error."}, **shown),
    )

    assert winner.result().main.row.actor == "Sam Specimen"
    with pytest.raises(Stale, match="Sam Specimen"):
        loser.result()
    assert standing(matter) == ("served", "open")


def test_a_double_click_is_one_filing(exchange, matter):
    click = answering(exchange, matter, key="one form")

    first, second = (future.result() for future in overlapping(click, click))

    assert (first.repeated, second.repeated) == (False, True)
    assert first.main.row.hash == second.main.row.hash
    assert stored("AnswerFiled") == 1


def test_a_double_click_opens_one_case_and_uses_one_number(exchange):
    exchange.add_party("Alder Trading LLC")
    click = charging(exchange, key="one form")

    first, second = (future.result() for future in overlapping(click, click))

    assert second.repeated
    assert first.case.id == second.case.id == Case.objects.get().id
    assert charging(exchange)().case.reference == "2025-002"


def test_cases_opened_at_once_get_different_numbers_even_as_the_first_of_a_year(exchange):
    exchange.add_party("Alder Trading LLC")

    outcomes = at_once(*(charging(exchange) for _ in range(6)))

    assert sorted(outcome.case.reference for outcome in outcomes) == [f"2025-00{n}" for n in range(1, 7)]


@pytest.mark.parametrize("other", [sweep, lambda now: bring_up_to_date(Deadline.objects.all(), now)])
def test_a_sweep_and_another_sweep_or_a_reader_enter_one_default(matter, other):
    first, second = overlapping(partial(sweep, MIDNIGHT), partial(other, MIDNIGHT))

    second.result()
    assert (first.result().cases, first.result().failures) == (1, 0)
    assert stored("DefaultEntered") == 1
    assert Mail.objects.filter(kind="overdue", to="alder@nfx.example").count() == 1


def test_many_sweeps_at_once_default_each_case_once(exchange):
    for firm in ("Alder", "Birch", "Cedar", "Dogwood"):
        staging.serve(exchange.on(date(2025, 6, 13)), f"{firm} Trading LLC")

    swept = at_once(*[partial(sweep, MIDNIGHT)] * 4)

    assert (sum(one.cases for one in swept), sum(one.failures for one in swept)) == (4, 0)
    assert stored("DefaultEntered") == 4


def test_an_answer_that_holds_the_case_at_midnight_is_never_defaulted(exchange, matter):
    answer, swept = overlapping(answering(exchange, matter, MIDNIGHT - SECOND), partial(sweep, MIDNIGHT + SECOND))
    sweep(MIDNIGHT + 2 * SECOND)

    assert not answer.result().late
    assert swept.result().failures == 0
    assert standing(matter) == ("answered", "met")
    assert stored("DefaultEntered") == 0
    assert not Mail.objects.filter(kind="overdue", to="alder@nfx.example").exists()


def test_an_answer_stamped_before_midnight_undoes_the_sweep_that_got_there_first(exchange, matter):
    swept, answer = overlapping(partial(sweep, MIDNIGHT + SECOND), answering(exchange, matter, MIDNIGHT - SECOND))
    sweep(MIDNIGHT + 2 * SECOND)

    assert swept.result().cases == stored("DefaultEntered") == 1
    assert not answer.result().late
    assert standing(matter) == ("answered", "met")


def test_an_answer_stamped_at_midnight_is_late_though_it_beats_the_sweep(exchange, matter):
    answer, _ = overlapping(answering(exchange, matter, MIDNIGHT), partial(sweep, MIDNIGHT + SECOND))

    assert answer.result().late
    assert standing(matter) == ("defaulted", "missed")
    assert stored("DefaultEntered") == 1
