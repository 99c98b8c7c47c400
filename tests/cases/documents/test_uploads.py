from django.core.files.uploadedfile import SimpleUploadedFile

from cases.documents.models import Document, Upload
from tests.cases.documents.files import pdf
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor

SOUND = pdf("Order logs", "More order logs")


def test_a_filing_with_bad_pdfs_is_refused_naming_each_and_the_rest_waits_as_a_draft(exchange):
    matter, robin = served(exchange), Visitor(exchange, "alder")
    given = {"locked.pdf": pdf("Logs", user="a", owner="b"), "sound.pdf": SOUND, "cut.pdf": SOUND[:-200]}
    typed = {"subject": "Our logs", "attachments.new": [SimpleUploadedFile(*file) for file in given.items()]}

    refused = robin.press(robin.form(matter, "file_document"), "Continue", typed)

    assert refused.status == 422
    assert "“locked.pdf” needs a password to open. Save a copy without" in refused
    assert "“cut.pdf” is damaged" in refused
    assert "Draft saved" in refused
    later = Visitor(exchange, "alder")
    draft = later.form(matter, "file_document")
    assert draft.value("subject") == "Our logs"
    later.press(later.press(draft, "Continue"), "Confirm")
    assert [d.size for d in Document.objects.filter(title__in=given)] == [len(SOUND)]


def test_a_file_refused_after_the_session_ended_is_not_dropped_in_silence(exchange):
    matter, robin = served(exchange), Visitor(exchange, "alder")
    form = robin.form(matter, "file_document")
    robin.client.logout()

    page = robin.press(form, "Continue", {"subject": "Logs", "attachments.new": SimpleUploadedFile("a.pdf", b"<html>")})

    assert "Not attached: “a.pdf” is damaged, or is not a PDF" in page


def test_the_api_refuses_pdfs_that_open_without_complaint_whatever_their_names(exchange):
    officer, at = Visitor(exchange, "officer"), SOUND.index(b"stream\n") + 12
    for content, advice in (
        (pdf("Logs", user="", owner="b"), "Remove its security settings"),
        (SOUND[:at] + b"\xff" * 12 + SOUND[at + 12 :], "is damaged"),
    ):
        sent = {"file": SimpleUploadedFile("logs", content)}
        response = officer.client.post("/api/uploads/", sent, headers=officer.token)
        assert response.status_code == 400
        assert advice in response.json()["fields"]["file"]
    assert not Upload.objects.exists()
