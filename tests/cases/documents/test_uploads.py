from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cases.documents.models import Document
from cases.documents.uploads import receive
from cases.search.extraction import text_of
from tests.cases.documents.files import pdf
from tests.cases.records.stories import file, record
from tests.cases.records.test_record import pages_of
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor

HERE = Path(__file__).parent
SOUND = pdf("Order logs", "More order logs")
GARBLED = SOUND.rindex(b">>\nstream\n") + 12
OPENED_BY_READERS = {
    "fast web view": (HERE / "fast-web-view.pdf").read_bytes(),
    "no copying": (HERE / "no-copying.pdf").read_bytes(),
    "an owner's password": pdf("Order logs", user="", owner="b"),
    "a mail header before it": b"Content-Type: application/pdf\r\n\r\n" + SOUND,
    "padding after it": SOUND + b"\0" * 5000,
    "no table of objects": SOUND[: SOUND.rindex(b"\nxref")],
    "one garbled page": SOUND[:GARBLED] + b"\xff" * 12 + SOUND[GARBLED + 12 :],
}


@pytest.mark.parametrize("content", OPENED_BY_READERS.values(), ids=OPENED_BY_READERS)
def test_whatever_a_reader_opens_is_accepted_read_for_search_and_shown_in_the_record(exchange, content, tmp_path):
    matter = served(exchange)
    assert receive(SimpleUploadedFile("a.pdf", content), exchange.account("alder"), exchange.now).warning == ""
    (tmp_path / "a.pdf").write_bytes(content)
    assert text_of(str(tmp_path / "a.pdf")).strip()
    file(exchange, matter, "a.pdf", content)
    last = pages_of(record(exchange, "officer", matter, "pdf"))[-1]
    assert "a.pdf" in last and "Slip sheet" not in last


def test_files_that_no_one_can_open_are_filed_on_time_with_a_warning_to_send_them_again(exchange):
    matter, robin = served(exchange), Visitor(exchange, "alder")
    given = {"locked.pdf": pdf("Logs", user="a", owner="b"), "sound.pdf": SOUND, "cut.pdf": SOUND[:40]}
    typed = {"subject": "Our logs", "attachments.new": [SimpleUploadedFile(*file) for file in given.items()]}

    checked = robin.press(robin.form(matter, "file_document"), "Continue", typed)
    receipt = robin.press(checked, "Confirm")

    assert "“cut.pdf” is damaged" in checked
    assert "“locked.pdf” needs a password to open. Save a copy without" in receipt
    assert "“cut.pdf” is damaged" in receipt and "“sound.pdf”" not in receipt
    assert Document.objects.filter(filename__in=given).count() == 3
    for_staff = Visitor(exchange, "officer").get(f"/matters/{matter.id}/")
    assert "cut.pdf (cannot be opened)" in for_staff and "locked.pdf (cannot be opened without a password)" in for_staff


def test_an_empty_file_is_refused_and_the_rest_waits_as_a_draft(exchange):
    matter, robin = served(exchange), Visitor(exchange, "alder")
    given = [SimpleUploadedFile("empty.pdf", b""), SimpleUploadedFile("sound.pdf", SOUND)]

    refused = robin.press(
        robin.form(matter, "file_document"), "Continue", {"subject": "Logs", "attachments.new": given}
    )

    assert refused.status == 422 and "“empty.pdf” is empty" in refused
    later = Visitor(exchange, "alder")
    later.press(later.press(later.form(matter, "file_document"), "Continue"), "Confirm")
    assert [d.size for d in Document.objects.filter(title__in=("empty.pdf", "sound.pdf"))] == [len(SOUND)]


def test_a_file_refused_after_the_session_ended_is_not_dropped_in_silence(exchange):
    matter, robin = served(exchange), Visitor(exchange, "alder")
    form = robin.form(matter, "file_document")
    robin.client.logout()

    page = robin.press(form, "Continue", {"subject": "Logs", "attachments.new": SimpleUploadedFile("a.pdf", b"")})

    assert "Not attached: “a.pdf” is empty" in page


def test_the_api_keeps_a_damaged_pdf_whatever_its_name_and_warns_of_it(exchange):
    officer, sent = Visitor(exchange, "officer"), {"file": SimpleUploadedFile("logs", SOUND[:40])}
    response = officer.client.post("/api/uploads/", sent, headers=officer.token)
    assert response.status_code == 201
    assert "“logs” is damaged" in response.json()["warning"]
    note, address = {"note": "Logs", "attachments": [response.json()["id"]]}, f"/api/matters/{served(exchange).id}"
    entered = officer.client.post(f"{address}/actions/add_note/", note, "application/json", headers=officer.token)
    assert entered.json()["warnings"] == [response.json()["warning"]]
