"""A venue made from YAML alone. Dates are of 2025, counted on a wall calendar."""

import random
from datetime import UTC, date, datetime
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from cases.demo.exchange import Exchange
from cases.documents.letterhead import sample
from cases.documents.wording import passages
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.people.models import Person
from disciplinary import staging
from rulebooks.checking import check
from rulebooks.errors import Faulty
from rulebooks.library import library
from tests.cases.management.calling import call_json
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import clocks, pdf_text

BOOK = """id: example
name: Example Exchange
extends: nfx
zone: America/Chicago
calendar: {holidays: US}
counting: {roll: following, short_period: 6 days}
service:
  mail: {adds: 3 days}
periods:
  answer: {length: 21 days, cite: Rule 12(a)}
versions:
  - from: 2026-01-01
    periods: {answer: {length: 28 days}}
"""
DOCKET = """case,date,action,party,method,choice,amount
1,2025-06-09,issue_charges,Alder,,,
1,2025-06-10,serve_charges,,mail,,
1,2025-07-07,file_answer,,,none,
1,2025-08-13,issue_decision,,,,20000
1,2025-08-15,serve_decision,,mail,,
1,2025-09-30,record_payment,,,,20000
"""


@pytest.fixture
def install(settings):
    path = settings.HOME / "rulebooks" / "example.yaml"
    path.parent.mkdir(exist_ok=True)

    def install(text):
        path.write_text(text)
        library.cache_clear()
        return path

    install(BOOK)
    yield install
    path.unlink()
    library.cache_clear()


@pytest.fixture
def example(db, install):
    return Exchange(datetime(2025, 6, 10, 15, tzinfo=UTC), "example")


@pytest.mark.django_db(transaction=True)
def test_a_whole_case_runs_on_21_days_forward_rolling_and_three_mail_days(install, tmp_path):
    (docket := tmp_path / "docket.csv").write_text(DOCKET)
    status, report = call_json("import_docket", docket, "--rulebook", "example", "--dry-run", "--as-of", "2025-10-01")
    assert (status, report["refused"], report["late"]) == (0, [], [])
    [matter] = report["matters"]
    found = {d["name"]: (d["due"], d["status"]) for d in matter["deadlines"]}
    # 21 days reach 1 July, and 3 more the holiday on Friday 4 July.
    assert found["answer"] == ("2025-07-07", "met")
    # 10 business days reach Friday 29 August, and 3 days more Labor Day.
    assert found["appeal"] == ("2025-09-02", "lapsed")
    # 20 business days reach 15 September, and 3 days more the 18th. 30 days from then is Saturday 18 October.
    assert found["board_review"] == ("2025-09-18", "lapsed")
    assert found["payment"] == ("2025-10-20", "met")


def test_editing_or_breaking_the_file_changes_no_deadline_and_stops_no_other_venue(example, exchange, install):
    matter = staging.serve(example, "Alder LLC")
    staff, both = Visitor(example, "officer"), Visitor(exchange, "officer")
    person = Person.objects.create(venue=example.venue, name="Both", account=exchange.account("officer"))
    person.roles.create(role="enforcement")
    assert "21 days from" in staff.get("/venues/example/rulebook/")
    assert "28 days from" in staff.get("/venues/example/rulebook/", on="2026-01-01")
    install(BOOK.replace("21 days", "40 days"))
    assert clocks(matter, "answer") == [(date(2025, 7, 7), "open")]
    assert verify().problems == []
    install("[")
    assert [staff.get("/").status, both.get(f"/matters/{matter.id}/").status] == [503, 503]
    assert [both.get("/").status, Visitor(exchange).get("/sign-in/").status] == [200, 200]


def test_check_rulebook_names_every_fault_without_a_database(install):
    assert call_json("check_rulebook", install(BOOK))[0] == 0
    broken = BOOK.replace("America/", "").replace("  answer:", "  answr:") + "name: Rule #2\nprocedures: [waiver, x]\n"
    status, result = call_json("check_rulebook", install(broken))
    found = [(fault["line"], fault["key"]) for fault in result["faults"]]
    assert status == 1
    assert found == [(4, "zone"), (10, "periods.answr"), (14, "name"), (15, "procedures.0"), (15, "procedures.1")]


def test_any_bytes_give_a_rulebook_or_its_faults(tmp_path):
    chance, path = random.Random(6), tmp_path / "example.yaml"
    for raw in [b"[" * 99_999, b"a: &a [*a, *a, *a]", *(chance.randbytes(9) for _ in range(20))]:
        path.write_bytes(raw)
        with pytest.raises(Faulty):
            check(path, library())


def test_an_administrator_changes_new_letters_and_no_issued_one(exchange):
    [before], admin, page = (
        staging.charge(exchange, "Alder LLC"),
        Visitor(exchange, "administrator"),
        "/venues/nfx/letters/",
    )
    Image.new("RGB", (300, 100), "teal").save(png := BytesIO(), "PNG")
    head = {"part": "letterhead", "name": "New Name", "footer": "Small print"}
    assert "cannot be read" in admin.post(page, {**head, "logo": SimpleUploadedFile("a.png", b"no")})
    assert "Saved" in admin.post(page, {**head, "logo": SimpleUploadedFile("a.png", png.getvalue())})
    opening = {"part": "charges_opening", "text": "#panic() *{venue}* alleges"}
    assert "nothing to put in {x}" in admin.post(page, {**opening, "text": "{x}"})
    assert admin.post(page, {**opening, "preview": "yes"}).content.startswith(b"%PDF")
    assert "Changed here" in admin.post(page, opening)
    text = pdf_text(staging.charge(exchange, "Birch LLC")[0], "Statement of charges")
    assert "#panic() *New Name* alleges" in text
    assert "Small print" in text
    assert "New Name" not in pdf_text(before, "Statement of charges")
    assert "Changed here" not in admin.post(page, {**opening, "reset": "yes"})
    assert StoredEvent.objects.filter(action="administer").count() == 3
    for passage in {passage.template: passage for passage in passages().values()}.values():
        assert sample(exchange.venue, passage, exchange.now).startswith(b"%PDF")
