"""A venue made from YAML alone. Dates are of 2025, counted on a wall calendar."""

import random
from datetime import UTC, date, datetime
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from cases.deadlines.models import Deadline
from cases.demo.exchange import Exchange
from cases.demo.stories import OWN_RULEBOOKS, STORIES, install_rulebooks
from cases.digests.models import DigestMark
from cases.documents.letterhead import sample
from cases.documents.wording import passages
from cases.jobs import JOBS
from cases.log.models import StoredEvent
from cases.log.verification import verify
from cases.people.models import Person
from disciplinary import staging
from rulebooks.checking import check
from rulebooks.errors import Faulty
from rulebooks.library import library
from tests.cases.management.calling import call_json
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import august, clocks, july, june, october, pdf_text, september, state
from tests.disciplinary.test_appeals import affirm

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


def test_a_stored_case_runs_from_charges_through_a_hearing_and_an_appeal_to_payment(example):
    matter = staging.serve(example, "Alder LLC")
    staging.answer(example.on(july(7)), matter)
    example.on(july(8)).do("officer", "request_panel", matter)
    staging.name_panel(example.on(july(10)), matter)
    staging.schedule(example, matter, august(12))
    example.on(july(28)).do("officer", "exchange_evidence", matter, choice="both", witnesses="Wendy Witness, 555-0100")
    example.on(august(12)).do("attorney", "open_hearing", matter)
    example.do("attorney", "close_hearing", matter)
    example.on(august(13)).do("officer", "receive_transcript", matter, attachments=[example.upload("officer", "Day 1")])
    example.do("officer", "serve_transcript", matter)
    staging.decide(example.on(august(15)), matter, staging.PANEL)
    example.do("secretary", "serve_decision", matter, method="mail")
    staging.appeal(example.on(september(2)), matter)
    example.on(september(9)).do("officer", "file_response", matter, text="It matches the gain.", method="mail")
    example.on(october(3)).do("alder", "file_reply", matter, text="The gain was half that.")
    affirm(example, matter)
    example.on(october(9)).do("secretary", "serve_decision", matter, method="mail")
    example.on(date(2025, 11, 10)).do("secretary", "record_payment", matter, amount="20000")

    expected = {
        "answer": july(7),  # 21 days reach 1 July, and 3 more the holiday on Friday 4 July.
        "panel_request": july(14),
        "panel_naming": july(22),
        "hearing_start": date(2025, 11, 4),  # 120 days from 7 July.
        "appeal": september(2),  # 10 business days reach 29 August, and 3 days more Labor Day.
        "appeal_response": september(23),
        "appeal_reply": october(3),  # 15 business days reach 30 September, and 3 days more the Friday.
        "payment": date(2025, 11, 10),  # 30 days from 9 October is a Saturday.
    }
    assert {name: clocks(matter, name) for name in expected} == {n: [(due, "met")] for n, due in expected.items()}
    assert clocks(matter, "evidence_exchange") == [(july(31), "met")]
    assert (state(matter), verify().problems) == ("final", [])


@pytest.mark.parametrize("text", ["[", "id: another"], ids=["faulty", "missing"])
def test_the_api_and_every_job_go_on_for_other_venues_and_catch_up_afterwards(
    example, exchange, install, settings, text
):
    settings.EMAIL_HOST = "localhost"  # Digests need one. The tests' mail stays in memory.
    stopped, going = staging.serve(example, "Alder LLC"), staging.serve(exchange.on(june(10)), "Birch LLC")
    staging.answer(example.on(june(11)), stopped, "none")
    staging.decide(example.on(june(12)), stopped)
    example.do("secretary", "serve_decision", stopped, method="mail")
    person = Person.objects.create(venue=example.venue, name="Both", account=exchange.account("officer"))
    person.roles.create(role="enforcement")
    staff, both, now = Visitor(example, "officer"), Visitor(exchange, "officer"), exchange.on(july(21)).now
    install(text)

    for job in JOBS.values():
        job(now)
    assert (state(stopped), clocks(going, "answer")) == ("decided", [(july(2), "missed")])
    assert set(DigestMark.objects.values_list("venue", flat=True)) == {"nfx"}
    listed = both.get("/api/matters/").response
    assert [row["id"] for row in listed.json()["results"]] == [str(going.id)]
    assert listed["Duecourse-Unavailable"] == "example"
    for address in (f"matters/{going.id}/", "parties/", "search/?q=LLC", "public/nfx/"):
        assert both.get(f"/api/{address}").status == 200
    for visitor, address in (
        (staff, "matters/"),
        (both, f"matters/{stopped.id}/"),
        (both, "venues/example/due/?period=answer&from=2025-06-10"),
    ):
        answer = visitor.get(f"/api/{address}").response
        assert (answer.status_code, "check_rulebook" in answer.json()["message"]) == (503, True)

    install(BOOK)
    assert JOBS["sweep"](now).failures == 0
    assert clocks(stopped, "payment") == [(august(18), "open")]  # It became final on 17 July, as it would have.


def test_the_demos_own_venue_counts_by_its_amended_file_and_writes_on_its_own_paper(db, install, settings):
    install_rulebooks()
    try:
        dict(STORIES)["prairie"](Exchange(datetime(2025, 6, 17, 15, tzinfo=UTC), "prairie"))
        answer = Deadline.objects.get(name="answer")
        assert answer.due == july(7)  # Mailed on 10 June.
        assert "is fictional, and so is this letter" in pdf_text(answer.matter, "Statement of charges")
    finally:
        for path in OWN_RULEBOOKS:
            (settings.HOME / "rulebooks" / path.name).unlink()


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
