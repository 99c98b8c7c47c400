from datetime import date

import pytest
from django.db import IntegrityError, transaction

from cases.documents.models import Document
from cases.matters.models import BARRED, Case, Matter, Seat
from cases.readings.models import Read
from disciplinary import staging
from tests.cases.management.calling import call
from tests.cases.web.visitor import Visitor

REPORT = "/venues/nfx/reports/reads/"
ERIN, ROBIN = "Erin Example (officer@nfx.example)", "Robin Alder (alder@nfx.example)"


@pytest.fixture
def alder(exchange):
    return staging.serve(exchange, "Alder Trading LLC")


def statement(matter):
    return Document.objects.get(case=matter.case_id, title="Statement of charges")


def shown(exchange, **filters):
    """Oldest first, and without the time."""
    table = Visitor(exchange, "auditor").get(f"/api{REPORT}", **filters).response.json()
    return [tuple(row.values())[1:] for row in reversed(table["rows"])]


def test_each_way_out_is_logged(exchange, alder, tmp_path):
    officer, party, case = Visitor(exchange, "officer"), Visitor(exchange, "alder"), alder.case.reference
    officer.get(f"/documents/{statement(alder).id}/")
    party.get(f"/api/documents/{statement(alder).id}/")
    officer.get("/cases/?q=alder&as=csv")
    officer.get("/venues/nfx/parties/?as=xlsx")
    Visitor(exchange, "auditor").get("/venues/nfx/export/")
    assert shown(exchange) == [
        (ERIN, "Document", case, "Statement of charges", "Page"),
        (ROBIN, "Document", case, "Statement of charges", "API"),
        (ERIN, "List, as CSV", None, "Cases (1 row)", "Page"),
        (ERIN, "List, as XLSX", None, "Parties (1 row)", "Page"),
        ("Arun Illustrative (auditor@nfx.example)", "Full export", None, None, "Page"),
    ]
    party.get(f"/matters/{alder.id}/record/zip/")
    assert (ROBIN, "Document, in a record", case, "Statement of charges", "Page") in shown(exchange)
    party.get(f"/api/matters/{alder.id}/record/pdf/")
    assert shown(exchange)[-1] == (ROBIN, "Record, as PDF", case, "Alder Trading LLC", "API")
    assert call("export_log", tmp_path / "log.zip")[0] == 0
    assert shown(exchange, person="")[-1][1:] == ("Full export", None, None, "Command")
    stored = str(list(Read.objects.values())).lower()
    assert "alder" not in stored and "charges" not in stored


def test_what_is_refused_or_public_is_not_logged(exchange, alder):
    assert Visitor(exchange, "panelist1").get(f"/documents/{statement(alder).id}/").status == 404
    assert Visitor(exchange, "officer").get("/cases/?as=pdf").status == 400
    assert Visitor(exchange).get("/public/nfx/?as=csv").status == 200
    assert not Read.objects.exists()


def test_an_auditor_filters_by_person_case_and_dates(exchange, alder):
    birch = staging.serve(exchange, "Birch Futures LLC")
    for day, who, matter in ((11, "officer", alder), (12, "secretary", alder), (13, "officer", birch)):
        Visitor(exchange.on(date(2025, 6, day)), who).get(f"/documents/{statement(matter).id}/")
    first, second, third = shown(exchange)
    assert shown(exchange, person="erin") == [first, third]
    assert shown(exchange, since="2025-06-12", until="2025-06-12") == [second]
    assert shown(exchange, case="no such case") == []
    assert shown(exchange.on(date(2025, 7, 13))) == [third]
    auditor, officer = Visitor(exchange, "auditor"), Visitor(exchange, "officer")
    [link] = [link for link in auditor.get(f"/matters/{alder.id}/").markup.links if REPORT in link]
    lines = auditor.get(f"{link}&as=csv").content.decode().splitlines()
    assert [line.split(",")[1] for line in lines] == ["Who", second[0], ERIN]
    assert officer.get(link).status == 404 and "Who saw what" not in officer.get(f"/matters/{alder.id}/")


def test_a_case_that_is_barred_to_the_auditor_is_left_out_and_one_that_is_gone_has_no_words(exchange, alder):
    Visitor(exchange, "officer").get(f"/documents/{statement(alder).id}/")
    Seat.objects.filter(case=alder.case_id).update(person=exchange.people["auditor"], role=BARRED)
    assert shown(exchange) == shown(exchange, case=alder.case.reference) == []
    for model in (Document, Seat, Matter, Case):
        model.objects.all().delete()
    assert shown(exchange) == [(ERIN, "Document", "No longer held", "No longer held", "Page")]


def test_the_database_refuses_to_change_the_log(exchange):
    Visitor(exchange, "officer").get("/cases/?as=csv")
    for change in (lambda: Read.objects.update(account=None), Read.objects.all().delete):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            change()
