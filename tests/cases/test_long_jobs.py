"""No long job holds a lock that a filing needs. Each job is stopped part of the way, while others act on their own
connections, so one that waited for it would never finish. Run these on PostgreSQL too."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date, time, timedelta

import pytest
from django.db import connection

from cases.actions import perform
from cases.deadlines import closures, recount
from cases.deadlines.sweep import recount_pending
from cases.imports.kinds import Order, kinds, refused
from cases.log import rebuilding
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.matters.models import Case, Matter
from cases.matters.reading import open_matter
from cases.people.models import Party
from cases.people.register import Registrar
from cases.people.venues import PendingRecount
from cases.refusals import Refusal
from disciplinary import staging
from rulebooks.errors import RulebookError
from tests.cases.stories import alerts, served, standing, state, sweep_on
from tests.servers import PATIENCE

real_commits = pytest.mark.django_db(transaction=True)
HEADER = "case,date,action,party,method\n"
DOCKET = HEADER + "A-1,2025-06-10,issue_charges,Cedar LLC\nA-1,2025-06-13,serve_charges,,mail\n"
STORM = closures.DayChange(date(2025, 6, 25), True, "A storm")


def elsewhere(work):
    def on_own_connection():
        try:
            return work()
        finally:
            connection.close()

    pool = ThreadPoolExecutor(1)
    try:
        return pool.submit(on_own_connection).result(PATIENCE)
    finally:
        pool.shutdown(wait=False)


@pytest.fixture
def bring(exchange, tmp_path):
    def bring(kind, text, meanwhile=None, who=None):
        """`meanwhile` is done once, when every row has been taken and none is stored."""
        waiting = [meanwhile] if meanwhile else []

        def progress(done, total):
            if done == total and waiting:
                elsewhere(waiting.pop())

        (path := tmp_path / "table.csv").write_text(text)
        how = {"dry_run": False, "progress": progress, "reader": who and exchange.reader(who)}
        lines = kinds()[kind].run(Order(path=path, rulebook="nfx", now=exchange.now, **how))
        assert (waiting, verify().problems) == ([], [])
        return [line.message for line in refused(lines)]

    return bring


def close_a_day(exchange):
    closures.store_changes(exchange.venue, [STORM], None, exchange.now)


@real_commits
@pytest.mark.parametrize(
    ("kind", "text", "logged"),
    [
        ("docket", DOCKET + "M-1,2025-06-12,apply_for_membership,Fir LLC\n", "Fir LLC is an applicant"),
        (
            "parties",
            "name,email,address\nElm Ltd,,1 Elm Row\nAlder Trading LLC,new@alder.example,\n",
            "Elm Ltd was added",
        ),
        ("closed_days", "day,reason\n2025-06-30,Flood\n", "30 June 2025 is now closed"),
        ("contracts", "code,name\nZZQ,Example Future\n", "Contract added"),
    ],
)
def test_people_file_open_cases_and_change_the_registers_while_an_import_is_open(exchange, bring, kind, text, logged):
    matter = served(exchange)

    def meanwhile():
        close_a_day(exchange)
        staging.answer(exchange, matter)
        staging.charge(exchange, "Birch Futures LLC")
        Registrar(exchange.venue, None, exchange.now).update(Party(venue=exchange.venue), {"name": "Oak LLC"})

    assert bring(kind, text, meanwhile) == []
    assert (state(matter), StoredEvent.objects.filter(payload__contains=logged).count()) == ("answered", 1)


@real_commits
def test_a_day_that_is_closed_during_an_import_counts_in_its_cases(exchange, bring):
    exchange.on(date(2025, 6, 16))
    assert bring("docket", DOCKET, lambda: close_a_day(exchange)) == []
    recount_pending(exchange.now)
    assert standing(Matter.objects.get(parent=None), "answer") == ("2025-07-09", "open")


@real_commits
def test_an_import_gives_way_to_a_filing_in_one_of_its_own_cases_and_then_starts_again(exchange, bring):
    [matter] = staging.charge(exchange, "Alder Trading LLC")
    exchange.on(date(2025, 6, 13)).do("officer", "serve_charges", matter, method="mail")
    rows = f"{DOCKET}{matter.case.reference},2025-06-16,withdraw_charges\n"
    exchange.on(date(2025, 6, 16))

    assert bring("docket", rows, lambda: staging.answer(exchange, matter)) == []

    actions = StoredEvent.objects.filter(case_id=matter.case_id).exclude(request_key="").order_by("sequence")
    assert ([row.action for row in actions][2:], Case.objects.count()) == (["file_answer", "withdraw_charges"], 2)


@real_commits
def test_an_import_from_the_page_stores_nothing_once_someone_begins_work_on_its_case(exchange, bring):
    exchange.on(date(2025, 6, 16)).add_party("Cedar LLC")
    bring("docket", DOCKET)
    matter = Matter.objects.get(parent=None)

    [refusal] = bring(
        "docket",
        f"{HEADER}A-1,2025-06-16,withdraw_charges\n",
        lambda: exchange.do("cedar", "file_answer", matter, choice="hearing"),
        "officer",
    )

    assert ("no one has worked on here" in refusal, state(matter)) == (True, "answered")


@real_commits
def test_a_case_opened_under_a_number_that_an_import_is_using_is_not_held_up_or_joined(exchange, bring):
    exchange.on(date(2025, 6, 16))
    with pytest.raises(Refusal, match="Nothing was stored"):
        bring("docket", DOCKET.replace("A-1", "2025-001"), lambda: staging.charge(exchange, "Birch Futures LLC"))
    assert [matter.party.name for matter in Matter.objects.filter(parent=None)] == ["Birch Futures LLC"]


@real_commits
def test_a_day_that_is_closed_during_an_action_counts_in_it(exchange, monkeypatch):
    [matter], commit = staging.charge(exchange, "Alder Trading LLC"), perform.commit

    def overtaken(journal):
        elsewhere(lambda: close_a_day(exchange))
        commit(journal)

    # SQLite's one writer lets the change come only before or after.
    if connection.vendor == "postgresql":
        monkeypatch.setattr(perform, "commit", overtaken)
    exchange.on(date(2025, 6, 13)).do("officer", "serve_charges", matter, method="mail")
    if connection.vendor == "sqlite":
        close_a_day(exchange)

    recount_pending(exchange.now)
    assert standing(matter, "answer") == ("2025-07-09", "open")


@real_commits
def test_a_respondent_files_in_the_very_case_that_a_rebuild_is_about_to_put_right(exchange, monkeypatch):
    matter, stored = served(exchange), rebuilding._stored
    Case.objects.update(zone="Europe/London")

    def scanned(cases):
        found = stored(cases)
        elsewhere(lambda: staging.answer(exchange, matter))
        return found

    monkeypatch.setattr(rebuilding, "_stored", scanned)
    assert (rebuilding.rebuild(), state(matter), verify().problems) == (1, "answered", [])


@pytest.mark.parametrize("first", ["sweep", "filing", "page"])
def test_whatever_reaches_a_case_before_its_recount_goes_by_the_new_calendar(exchange, first):
    matter = served(exchange)
    close_a_day(exchange)
    assert standing(matter, "answer") == ("2025-07-08", "open")

    exchange.on(date(2025, 7, 9))
    if first == "sweep":
        sweep_on(exchange, date(2025, 7, 9))
    elif first == "filing":
        staging.answer(exchange, matter)
    else:
        open_matter(exchange.reader("alder"), matter.id, exchange.now)

    assert standing(matter, "answer") == ("2025-07-09", "met" if first == "filing" else "open")
    assert (PendingRecount.objects.count(), verify().problems) == (0, [])


def test_a_recount_that_the_rulebook_cannot_make_asks_staff_and_stops_no_filing(exchange, monkeypatch):
    def lacking(act, deadline):
        raise RulebookError("The rulebook has no such period.")

    matter = served(exchange)
    close_a_day(exchange)
    monkeypatch.setattr(recount, "counted_again", lacking)

    staging.answer(exchange, matter)

    assert (state(matter), "could not be counted again" in alerts(matter)[0]) == ("answered", True)


def test_several_days_closed_by_one_file_are_one_recount(exchange, bring):
    matter = served(exchange)
    bring("closed_days", "day,reason\n2025-06-25,A storm\n2025-06-26,A flood\n")
    assert standing(matter, "answer") == ("2025-07-10", "open")
    assert StoredEvent.objects.filter(type="DeadlineRecounted").count() == 1


@pytest.mark.parametrize(
    ("action", "data", "after"),
    [
        ("file_answer", {"choice": "hearing"}, "answered"),
        ("request_extension", {"subject": "answer", "until": "2025-07-15", "reasons": "Illness."}, None),
    ],
)
def test_a_filing_that_arrived_before_midnight_is_in_time_though_the_sweep_went_first(exchange, action, data, after):
    matter = served(exchange)
    sweep_on(exchange, date(2025, 7, 9), time(0, 3))
    exchange.on(date(2025, 7, 9), time(0)).now -= timedelta(seconds=3)

    outcome = exchange.do("alder", action, matter, **data)

    assert (outcome.late, exchange.venue.day_of(outcome.main.row.occurred_at)) == (False, date(2025, 7, 8))
    assert not any("late" in warning for warning in outcome.warnings)
    assert after in (None, state(matter))
