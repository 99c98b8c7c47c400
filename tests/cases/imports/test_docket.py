from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime

import pytest
from django.db import connection

from cases.deadlines.sweep import sweep
from cases.imports import docket
from cases.imports.docket import import_docket
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.matters.models import Case, Matter
from cases.notifications.models import Mail
from cases.people.models import Party, Person
from disciplinary import staging
from tests.cases.stories import served, standing, state

pytestmark = pytest.mark.django_db
NOW = datetime(2025, 7, 2, 16, tzinfo=UTC)
HEADER = "case,date,action,party,method,choice,people\n"
OPENING = HEADER + "A-1,2025-06-10,issue_charges,Cedar LLC\nA-1,2025-06-13,serve_charges,,mail\n"
TO_A_PANEL = (
    "A-1,2025-06-20,file_answer,,,hearing\nA-1,2025-06-23,request_panel\n"
    "A-1,2025-06-24,name_panel,,,,Ann Able (public); Ben Best; Cy Cole\n"
)


@pytest.fixture
def bring(tmp_path):
    def bring(content, now=NOW, **how):
        path = tmp_path / "docket.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return import_docket(path, "nfx", now, **how)

    return bring


@pytest.fixture
def meanwhile(monkeypatch):
    """Has someone else act, on their own connection, when the import has taken its rows and not yet stored them."""

    def arrange(act):
        report = docket.reports.matters

        def on_own_connection():
            try:
                act()
            finally:
                connection.close()

        def interrupted(*given):
            with ThreadPoolExecutor(1) as pool:
                pool.submit(on_own_connection).result(timeout=10)
            return report(*given)

        monkeypatch.setattr(docket.reports, "matters", interrupted)

    return arrange


def stored():
    return StoredEvent.objects.count(), Party.objects.count(), Case.objects.count()


@pytest.mark.django_db(transaction=True)
def test_an_import_stores_everything_or_nothing_and_only_once(bring):
    assert bring(OPENING, dry_run=True)["added"] == 2
    assert not bring(OPENING + "A-1,2025-06-14,open_hearing\n")["stored"]
    assert stored() == (0, 0, 0)
    assert bring(OPENING)["stored"]
    once = stored()
    assert (bring(OPENING.replace("Cedar LLC", " cedar  llc"))["added"], stored()) == (0, once)
    assert bring(OPENING + TO_A_PANEL)["added"] == 3
    assert (Case.objects.get().imported, Matter.objects.get(parent=None).state) == (True, "answered")
    assert sorted(Person.objects.values_list("name", "public"))[:2] == [("Ann Able", True), ("Ben Best", False)]
    assert verify().problems == []


@pytest.mark.django_db(transaction=True)
def test_a_respondent_can_file_while_an_import_runs(exchange, bring, meanwhile):
    matter = served(exchange)
    meanwhile(lambda: staging.answer(exchange.on(date(2025, 7, 2)), matter))
    assert bring(OPENING)["stored"]
    assert (state(matter), Case.objects.count(), verify().problems) == ("answered", 2, [])


@pytest.mark.django_db(transaction=True)
def test_an_import_gives_way_to_someone_who_adds_the_same_party(exchange, bring, meanwhile):
    # On PostgreSQL there is no copy to go stale: the other writer waits on the import's row.
    if connection.vendor == "sqlite":
        meanwhile(lambda: exchange.add_party("Cedar LLC"))
        [refused] = bring(OPENING)["refused"]
        assert (refused["row"], "Run it again" in refused["message"], stored()) == (None, True, (0, 1, 0))


def test_an_import_sends_no_mail_about_the_past_and_later_reminders_still_go(exchange, bring):
    exchange.add_party("Cedar LLC")
    bring(OPENING + "B-1,2025-01-10,issue_charges,Cedar LLC\nB-1,2025-01-13,serve_charges,,mail\n")
    sweep(NOW)
    assert not Mail.objects.exists()
    sweep(datetime(2025, 7, 3, 13, tzinfo=UTC))
    assert [(mail.kind, mail.to) for mail in Mail.objects.all()] == [("reminder", "cedar@nfx.example")]


def test_rows_are_taken_in_date_order(bring):
    header, issue, serve = OPENING.splitlines()
    assert bring("\n".join([header, serve, issue]))["matters"][0]["state"] == "served"


def test_identical_rows_are_each_taken_once(bring):
    twice = OPENING + "A-1,2025-06-13,serve_charges,,mail\n"
    assert [bring(twice)["added"] for _ in range(2)] == [3, 0]


def test_a_later_file_with_a_timely_answer_vacates_the_default(bring):
    later = datetime(2025, 8, 1, tzinfo=UTC)
    assert bring(OPENING, later)["matters"][0]["state"] == "defaulted"
    assert bring(OPENING + "A-1,2025-07-08,file_answer,,,none\n", later)["late"] == []
    matter = Matter.objects.get(parent=None)
    assert (matter.state, standing(matter, "answer")) == ("answered", ("2025-07-08", "met"))


def test_a_new_case_passes_over_an_imported_number(exchange, bring):
    bring(OPENING.replace("A-1", "2025-001"))
    assert served(exchange).case.reference == "2025-002"


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        ("A-1,2025-06-20,file_anser", "Did you mean file_answer?"),
        ("A-1,2025-06-31,file_answer", "not a real date"),
        ("A-1,1925-06-20,file_answer", "typing error"),
        ("A-1,2025-07-03,file_answer", "in the future"),
        ("A-1,,file_answer", "needs a date"),
        ("A-2,2025-06-20,file_answer", "has not been opened"),
        ("A-1,2025-06-20,file_answer,Birch LLC", "Name Cedar LLC"),
        ("A-1,2025-06-20,file_answer,,,duel", "Use hearing, written or none"),
        ("A-1,2025-06-20,file_answer,,,none,,spilled", "more cells than the header"),
    ],
)
def test_a_bad_row_is_named_and_the_rest_are_still_checked(bring, row, advice):
    report = bring(f"{OPENING}{row}\nA-1,2025-06-23,file_answer,,,none\n")
    [refused] = report["refused"]
    assert (refused["row"], report["matters"][0]["state"], stored()) == (4, "answered", (0, 0, 0))
    assert advice in refused["message"]


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        pytest.param(b"", "no header row", id="empty"),
        pytest.param(b"matter,day\n1,2\n", "no header row", id="other columns"),
        pytest.param(b"PK\x03\x04", "workbook", id="workbook"),
        pytest.param(OPENING.replace("Cedar", "Кедр").encode("cp1251"), "see line 2", id="code page"),
        pytest.param(OPENING + 'A-1,"2025', "Row 4 is not valid CSV", id="open quote"),
        pytest.param("case,date,action,Date\n", "two columns named “date”", id="column twice"),
    ],
)
def test_a_bad_file_is_refused_whole(bring, content, advice):
    [refused] = bring(content)["refused"]
    assert refused["row"] is None
    assert advice in refused["message"]


def test_a_missing_file_is_refused(tmp_path):
    assert "cannot be read" in import_docket(tmp_path / "none.csv", "nfx", NOW)["refused"][0]["message"]


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(OPENING.encode("utf-8-sig"), id="mark"),
        pytest.param(OPENING.replace(",", "\t").encode("utf-16"), id="UTF-16 with tabs"),
        pytest.param(OPENING.replace(",", ";").replace("\n", "\r\n\r\n"), id="semicolons and empty rows"),
        pytest.param("Docket, 2025\n" + OPENING.replace("serve_charges", "Serve Charges"), id="title and keywords"),
    ],
)
def test_a_file_saved_another_way_gives_the_same_result(bring, content):
    assert bring(content, dry_run=True) == bring(OPENING, dry_run=True)
