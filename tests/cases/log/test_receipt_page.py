import json
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cases.log import keys
from cases.log.models import StoredEvent
from disciplinary import staging
from tests.cases.stories import entry, served
from tests.cases.web.visitor import Visitor
from tests.tampering import triggers_off

HELD = "holds the entry unchanged"


@pytest.fixture
def receipt(own_home, exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    return Visitor(exchange, "alder").get(f"/api/receipts/{entry('file_answer').hash}/").response.json()


def check(exchange, file=None, **typed):
    sent = {"file": SimpleUploadedFile("receipt", file)} if file else typed
    return Visitor(exchange).post("/verify/", sent)


def test_anyone_can_check_the_pdf_the_json_or_text_copied_in_lines(exchange, receipt):
    pdf = Visitor(exchange, "alder").client.get(f"/receipts/{entry('file_answer').hash}/pdf/").getvalue()
    text = receipt["signed_text"]
    for page in (
        check(exchange, pdf),
        check(exchange, json.dumps(receipt).encode("utf-16")),
        check(exchange, signed_text=f"{text[:88]}\r\n{text[88:]}\n", signature=f" {receipt['signature']}\n"),
    ):
        assert all(words in page for words in (HELD, "2025-001", "File answer", "20 June 2025", "Robin Alder")), page


def test_a_changed_date_is_not_genuine_and_tells_nothing_of_the_log(exchange, receipt):
    page = check(exchange, signed_text=receipt["signed_text"].replace("06-20", "06-19"), signature=receipt["signature"])
    assert (page.status, "did not sign that text" in page, "genuine" in page) == (422, True, False)


def test_bad_input_is_refused_in_words(exchange, receipt):
    assert "holds no receipt" in check(exchange, b"%PDF-1.7 a scan")
    assert "holds no receipt" in check(exchange, b"[" * 100_000)
    assert "give both" in check(exchange, signed_text="{}")
    assert "did not sign" in check(exchange, signed_text="é", signature="é")
    assert "not a receipt" in check(exchange, signed_text="{}", signature=keys.sign(b"{}"))


def test_a_receipt_outlasts_its_key(exchange, receipt):
    handover = keys.rotate(exchange.on(date(2025, 7, 1)).now)
    page = check(exchange, json.dumps(receipt).encode())
    assert HELD in page and "retired on 1 July 2025" in page
    published = Visitor(exchange).get("/public-keys/").response.json()
    assert (published["public_key"], published["handovers"][0]["old_key"]) == (handover.new_key, receipt["public_key"])


@pytest.mark.parametrize("change", [{"payload": "{}"}, {"actor": "No one"}, None])
def test_a_receipt_gives_away_an_entry_that_was_changed_or_removed(exchange, receipt, change):
    rows = StoredEvent.objects.filter(id=entry("file_answer").id)
    with triggers_off():
        rows.update(**change) if change else rows.delete()
    page = check(exchange, json.dumps(receipt).encode())
    assert "This receipt is genuine" in page and "does not hold this entry" in page
