from datetime import UTC, datetime

import pytest
import time_machine

from cases.matters.models import Case, Matter
from tests.cases.management.calling import call, call_json
from tests.cases.stories import served

pytestmark = pytest.mark.django_db
DOCKET = "case,date,action,party,method\nA-1,2025-06-10,issue_charges,Alder,\nA-1,2025-06-13,serve_charges,,mail\n"


@pytest.fixture
def docket(tmp_path):
    path = tmp_path / "docket.csv"
    path.write_text(DOCKET)
    return path


def test_due_gives_each_start_its_date_and_reasons():
    status, [row] = call_json("due", "nfx", "answer", "2025-06-13")
    assert (status, row["start"], row["due"]) == (0, "2025-06-13", "2025-07-08")
    assert "VI §4" in row["explanation"]


def test_due_prints_a_table_for_people():
    status, out, _ = call("due", "nfx", "answer", "2025-06-13")
    assert (status, out.splitlines()[2].split()[:2]) == (0, ["2025-06-13", "2025-07-08"])


@pytest.mark.parametrize("start", ["2025-02-30", "13/06/2025", "1925-06-13"])
def test_a_start_that_is_no_date_is_refused(start):
    status, result = call_json("due", "nfx", "answer", start)
    assert (status, list(result)) == (1, ["error"])


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("due nyse answer 2025-06-13", "Choose cbl"),
        ("due nfx anser 2025-06-13", "no period “anser”"),
        ("due nfx answer 2025-06-13 --method pigeon", "courier"),
        ("import_docket a.csv --rulebook nfx --as-of 2025-06-13", "needs --dry-run"),
        ("report --rulebook nfx --as-of soon", "like 2025-06-13"),
        ("report", "--rulebook"),
    ],
)
def test_a_wrong_call_exits_with_2_and_says_what_would_be_right(arguments, advice):
    status, out, errors = call(*arguments.split())
    assert (status, out) == (2, "")
    assert advice in errors


def test_every_command_works_with_nothing_stored():
    assert call_json("verify_log") == (0, {"ok": True, "events": 0, "problems": [], "checkpoints": 0, "unsigned": 0})
    assert call_json("rebuild") == (0, {"cases": 0})
    assert call_json("sweep") == (0, {"cases": 0, "failures": 0, "delivered": 0})
    assert call_json("report", "--rulebook", "nfx")[1]["matters"] == []


def test_report_shows_what_was_imported_as_of_any_day(docket):
    assert call("import_docket", docket, "--rulebook", "nfx")[1].endswith("Rows stored: 2\n")
    status, report = call_json("report", "--rulebook", "nfx", "--as-of", "2025-07-08")
    [matter] = report["matters"]
    assert (status, report["as_of"], matter["case"], matter["state"]) == (0, "2025-07-08", "A-1", "served")
    assert matter["deadlines"][-1] == {"name": "answer", "due": "2025-07-08", "status": "open"}


def test_a_refused_import_exits_with_1_and_still_prints_its_report(docket):
    docket.write_text(DOCKET + "A-1,2025-06-14,serve_charge,,mail\n")
    status, report = call_json("import_docket", docket, "--rulebook", "nfx")
    assert (status, report["refused"][0]["row"]) == (1, 4)
    assert not Case.objects.exists()


def test_verify_log_exits_with_1_and_names_the_case_until_it_is_rebuilt(exchange):
    served(exchange)
    Matter.objects.filter(parent=None).update(amount=5)
    status, verdict = call_json("verify_log")
    assert (status, verdict["ok"], verdict["problems"][0]["case"]) == (1, False, "2025-001")
    assert call_json("rebuild") == (0, {"cases": 1})
    assert call("verify_log")[0] == 0


def test_sweep_enters_a_default(exchange):
    served(exchange)
    with time_machine.travel(datetime(2025, 7, 9, 12, tzinfo=UTC)):
        status, result = call_json("sweep")
    assert (status, result["cases"], Matter.objects.get(parent=None).state) == (0, 1, "defaulted")
