import sys
from datetime import date, timedelta
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from cases.imports import docket, running
from cases.imports.kinds import Order
from cases.imports.models import ImportJob
from cases.jobs import JOBS
from cases.log.models import StoredEvent
from cases.matters.models import Case, Matter
from cases.people.models import HeldRole, Party
from cases.people.venues import ClosedDay
from reviews.contracts.catalogue import catalogue_of
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor

pytestmark = pytest.mark.django_db
IMPORTS = "/venues/nfx/imports/"
HEADER = "case,date,action,party,method\n"
DOCKET = HEADER + "A-1,2025-06-03,issue_charges,Cedar LLC\nA-1,2025-06-04,serve_charges,,mail\n"


@pytest.fixture(autouse=True)
def own_folder(monkeypatch, tmp_path):
    """Tests that run side by side must not wait for one another's turn."""
    for module in ("models", "running", "matching"):
        monkeypatch.setattr(f"cases.imports.{module}.imports_folder", lambda: tmp_path / "imports")


@pytest.fixture
def officer(exchange):
    return Visitor(exchange, "officer")


@pytest.fixture
def as_a_job(monkeypatch, officer):
    monkeypatch.setattr(running, "SHORT", 1)

    def work():
        with officer.clock():
            JOBS["import"](officer.exchange.now)

    return work


def upload(visitor, text, kind="docket"):
    return visitor.post(IMPORTS, {"kind": kind, "file": SimpleUploadedFile("ours.csv", text.encode())})


def logged(words):
    return list(
        StoredEvent.objects.filter(action="administer", payload__contains=words).values_list("actor", flat=True)
    )


def test_a_wordy_title_is_not_taken_for_the_header(officer):
    page = upload(officer, "Open matters, kept by staff, by date, all desks, all firms, in brief\n" + DOCKET)
    assert "Import 2 rows" in page


def test_a_docket_with_its_own_names_is_matched_checked_and_only_then_stored(officer):
    theirs = "Matter No.;Event;When;Respondent;Served by;Desk\n"
    theirs += "A-1;Charges issued;3/6/2025;<b>Cedar</b>;;x\nA-1;Posted;4/6/2025;;mail;y\n"
    dates = officer.press(upload(officer, theirs), "Continue")
    assert "Day or month first?" in dates
    actions = officer.press(dates, "Continue", {"dates": "dmy"})
    assert [actions.value("action0"), actions.value("action1")] == ["issue_charges", ""]
    refused = officer.press(actions, "Continue")
    assert "“posted” is not an action" in refused
    dates = officer.press(officer.press(refused, "Change the matches"), "Continue")
    ready = officer.press(officer.press(dates, "Continue", {"dates": "dmy"}), "Continue", {"action1": "serve_charges"})
    assert "A-1 · 2025-06-03 · issue charges · <b>Cedar</b>" in ready
    assert not Case.objects.exists()

    assert "The file was imported" in officer.press(ready, "Import 2 rows")
    assert "The file was imported" in officer.press(ready, "Import 2 rows")
    assert Matter.objects.get(parent=None).state == "served"
    assert logged("A docket was imported") == ["Erin Example"]
    assert not ImportJob.objects.get().path.exists()
    assert "Here already: 2" in upload(officer, DOCKET.replace("Cedar LLC", "<b>Cedar</b>"))


def test_a_refused_file_cannot_be_confirmed(officer):
    page = upload(officer, DOCKET + "A-1,2025-06-05,close_hearing\n")
    assert "Refused: 1" in page
    officer.post(page.address, {"press": "confirm"})
    assert not Case.objects.exists()


@pytest.mark.parametrize(("text", "told"), [("", "empty"), ("\0\1\2" * 9, "ours.csv"), (HEADER, "no rows")])
def test_a_file_that_is_no_table_is_told_so(officer, text, told):
    page = upload(officer, text)
    assert (page.status, told in page, b'role="alert"' in page.content) == (200, True, True)


def test_one_header_cannot_be_two_columns(officer):
    page = officer.press(upload(officer, "a,b,c\n1,2,3\n"), "Continue", {"case": "0", "date": "0", "action": "2"})
    assert "“a” is chosen for another column too" in page


def test_a_long_import_shows_its_progress_and_is_run_again_if_killed(officer, as_a_job, monkeypatch):
    page = upload(officer, DOCKET)
    assert "Waiting to begin" in page
    as_a_job()
    officer.press(officer.get(page.address), "Import")
    seen = []

    def killed(*_):
        as_a_job()  # A second worker finds the turn taken.
        seen.append(officer.get(page.address).content)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(docket, "_catch_up_quietly", killed)
        as_a_job()
    assert b'max="2" value="2"' in seen[0]
    assert not Case.objects.exists()
    as_a_job()
    as_a_job()
    assert "New: 2" in officer.get(page.address)
    assert (Case.objects.count(), len(logged("A docket was imported"))) == (1, 1)

    folder = ImportJob.objects.get().folder
    officer.exchange.now += timedelta(days=8)
    as_a_job()
    assert (folder.exists(), officer.get(page.address).status) == (False, 404)


def test_a_job_stops_if_its_user_has_lost_the_role(exchange, officer, as_a_job):
    upload(officer, DOCKET)
    HeldRole.objects.filter(person=exchange.people["officer"]).delete()
    as_a_job()
    assert ImportJob.objects.get().problem == "Your role no longer allows this import."


def test_an_import_is_its_uploaders_alone_and_each_kind_has_its_roles(exchange, officer):
    page, colleague = upload(officer, DOCKET), Visitor(exchange, "officer2")
    assert [colleague.get(page.address).status, colleague.post(page.address, {"press": "confirm"}).status] == [404, 404]
    assert "ours.csv" not in colleague.get(IMPORTS)
    assert "Select a valid choice" in upload(Visitor(exchange, "administrator"), DOCKET)


def test_outcomes_tell_nothing_of_a_case_that_is_hidden(exchange, officer):
    officer.press(upload(officer, DOCKET), "Import")
    probe = DOCKET + "A-1,2025-06-05,serve_charges,Nobody,mail\n"
    earlier = upload(officer, probe.replace("Cedar LLC", "Cedar  LLC"))
    assert "Name Cedar LLC" in earlier
    exchange.do("officer", "recuse", Matter.objects.get(parent=None), reason="A relative works there.")
    assert "Name Cedar LLC" not in officer.get(earlier.address)
    rows = HEADER + "A-1,2025-06-04,serve_charges,,mail\nA-1,2025-06-05,serve_charges,Nobody,mail\n"
    assert upload(officer, rows).text == upload(officer, rows.replace("A-1", "B-2")).text.replace("B-2", "A-1")
    assert "Here already" not in upload(officer, DOCKET)


def test_the_page_cannot_enter_a_step_in_a_live_case(exchange, officer):
    reference = served(exchange).case.reference
    assert "no one has worked on here" in upload(officer, f"{HEADER}{reference},{exchange.now.date()},withdraw_charges")


@pytest.mark.django_db(transaction=True)
def test_parties_are_added_and_amended_once_and_logged(exchange, officer):
    exchange.add_party("Oak LLC")
    text = "Firm,E-mail,Address,Since\nElm Ltd,,1 Elm Row,2020-01-02\noak llc,New@oak.example,,\n"
    ready = officer.press(upload(officer, text, "parties"), "Continue")
    assert Party.objects.count() == 1
    officer.press(ready, "Import 2 rows")
    elm, oak = Party.objects.all()
    assert (elm.address_on(date(2020, 1, 2)), oak.name, oak.email) == ("1 Elm Row", "Oak LLC", "new@oak.example")
    assert logged("Elm Ltd was added") == ["Erin Example"]
    assert "Here already: 2" in officer.press(upload(officer, text, "parties"), "Continue")


@pytest.mark.django_db(transaction=True)
def test_closed_days_are_stored_only_when_confirmed(exchange):
    administrator = Visitor(exchange, "administrator")
    ready = upload(administrator, "day,reason\n2025-06-30,Flood\n2025-07-04,Holiday\n", "closed_days")
    assert ("Here already: 1" in ready, ClosedDay.objects.count()) == (True, 0)
    administrator.press(ready, "Import 1 row")
    assert (ClosedDay.objects.get().day, logged("Flood")) == (date(2025, 6, 30), ["Alex Dummy"])


def command(name, tmp_path, text, *options):
    (tmp_path / "table.csv").write_text(text)
    out = StringIO()
    try:
        call_command(name, tmp_path / "table.csv", "--rulebook", "nfx", *options, stdout=out)
    except CommandError as error:
        return f"{out.getvalue()}{error}"
    return out.getvalue()


def test_contracts_take_their_limits_from_a_command_whole_or_not_at_all(exchange, tmp_path):
    first = next(iter(catalogue_of(exchange.venue)))
    text = f'code,chapter,name,spot month limit\n,{first.chapter},,"1,500"\nZZQ,,Example Future,20\n'
    told = command("import_contracts", tmp_path, text + "ZZQ,,,30\nZZR,,,1\nZZS,,Other,-4\n")
    for words in ("Row 3 is about ZZQ too", "give its name too", "Column “spot_month_limit”", "Nothing was stored"):
        assert words in told
    assert "would be stored: 2" in command("import_contracts", tmp_path, text, "--dry-run")
    assert catalogue_of(exchange.venue).get(first.key) == first
    assert "Rows stored: 2" in command("import_contracts", tmp_path, text)
    assert catalogue_of(exchange.venue).get(first.key).spot_month_limit == 1500
    assert "Rows stored: 0" in command("import_contracts", tmp_path, text)


@pytest.mark.parametrize(
    ("name", "text"),
    [("docket", DOCKET), ("parties", "name\nElm\nAsh\n"), ("closed_days", "day,reason\n2025-06-30,A\n2025-07-01,B")],
)
def test_a_command_draws_its_progress_only_on_a_terminal(name, text, tmp_path, capsys, monkeypatch):
    command(f"import_{name}", tmp_path, text, "--dry-run")
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Rows stored: 2" in command(f"import_{name}", tmp_path, text)
    assert " 50%  1 of 2 rows" in capsys.readouterr().err


def test_an_amount_is_read_as_money_or_as_a_price_by_its_matched_action(exchange, tmp_path):
    path = tmp_path / "docket.csv"
    path.write_text("case,date,action,amount\nA,2025-06-03,Paid,1.250\nB,2025-06-03,Error,1.250\n")
    actions = {"paid": "record_payment", "error": "request_trade_review"}
    order = Order(path=path, rulebook="nfx", now=exchange.now, dry_run=True, actions=actions)
    assert [row.cells["amount"] for row in order.rows(docket.COLUMNS)] == ["1250", "1.250"]
