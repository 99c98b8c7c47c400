import base64
import hashlib
from datetime import date

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.core.files.uploadedfile import SimpleUploadedFile

from cases.log.models import StoredEvent
from cases.matters.models import Case
from disciplinary import staging
from tests.cases.documents.files import pdf

ANSWER = {"choice": "hearing", "responses": [{"allegation": 1, "plea": "deny"}]}
CHARGES = {"respondents": ["Alder Trading LLC"], "allegations": staging.ALLEGATIONS}
WITHDRAWAL = {"reasons": "Brought in error."}
LOGS = pdf("Order logs")


def upload(caller, content=LOGS):
    return caller.call("post", "uploads/", {"file": SimpleUploadedFile("logs.pdf", content)})


def test_a_case_is_opened_served_and_answered_with_an_attachment_and_a_receipt(api, exchange):
    exchange.add_party("Alder Trading LLC")
    officer, alder = api("officer"), api("alder")

    [opened] = officer.post("venues/nfx/actions/issue_charges/", CHARGES).json()["matters"]
    assert (opened["case"], opened["state"]) == ("2025-001", "issued")
    address = f"matters/{opened['id']}/"
    assert alder.get(address).status_code == 404
    officer.post(f"{address}actions/serve_charges/", {"method": "mail", "tracking": "EXAMPLE 1"})
    attachments = [upload(alder).json()["id"]]
    outcome = alder.post(f"{address}actions/file_answer/", ANSWER | {"attachments": attachments}).json()

    assert (outcome["title"], outcome["late"], outcome["matters"][0]["state"]) == ("Answer filed", False, "answered")
    assert "Allegation 2 is not denied" in outcome["warnings"][0]
    receipt = alder.read(f"receipts/{outcome['receipt']}/")
    key = Ed25519PublicKey.from_public_bytes(base64.b64decode(receipt["public_key"]))
    key.verify(base64.b64decode(receipt["signature"]), receipt["signed_text"].encode())
    assert hashlib.sha256(LOGS).hexdigest() in receipt["statement"]["documents"]
    [filed] = [d for e in officer.read(f"{address}docket/") for d in e["documents"] if d["filename"] == "logs.pdf"]
    download = officer.call("get", f"documents/{filed['id']}/", headers={"Accept": "application/pdf"})
    assert download.getvalue() == LOGS


def test_a_retry_with_the_same_key_acts_once(api, exchange):
    exchange.add_party("Alder Trading LLC")
    officer, key = api("officer"), {"Idempotency-Key": "one"}

    first, second = (officer.post("venues/nfx/actions/issue_charges/", CHARGES, headers=key).json() for _ in range(2))

    assert (first["repeated"], second["repeated"]) == (False, True)
    assert first["matters"] == second["matters"]
    assert Case.objects.count() == 1


def test_a_preview_tells_the_consequences_and_stores_nothing(api, matter):
    before = StoredEvent.objects.count()

    outcome = api("alder").act(matter, "file_answer", ANSWER, query_params={"preview": "true"}).json()

    assert (outcome["preview"], outcome["receipt"], outcome["matters"]) == (True, None, [])
    assert outcome["consequences"]
    assert StoredEvent.objects.count() == before


@pytest.mark.parametrize("query", [{"preview": ""}, {"preview": "yes"}, {"preveiw": "true"}])
def test_a_misspelt_preview_is_not_carried_out(api, matter, query):
    assert api("officer").act(matter, "withdraw_charges", WITHDRAWAL, query_params=query).status_code == 400


def test_an_action_on_an_old_etag_is_stale_until_the_matter_is_read_again(api, exchange, matter):
    officer = api("officer")

    def withdraw(etag):
        return officer.act(matter, "withdraw_charges", WITHDRAWAL, headers={"If-Match": etag})

    old = officer.get(f"matters/{matter.id}/")["ETag"]
    staging.answer(exchange, matter)

    stale = withdraw(old)
    assert stale.status_code == 409
    assert "Answer filed" in stale.json()["message"]
    assert withdraw("nonsense").status_code == 400
    assert withdraw(officer.get(f"matters/{matter.id}/")["ETag"]).status_code == 200


@pytest.mark.parametrize(
    ("who", "action", "body", "status", "fields"),
    [
        ("alder", "file_answer", {"choice": "duel"}, 400, {"choice"}),
        ("alder", "file_answer", ANSWER | {"responses": [{"allegation": "x"}]}, 400, {"responses.0.allegation"}),
        ("alder", "file_answer", ANSWER | {"occurred_at": "2025-06-13"}, 400, {"occurred_at"}),
        ("alder", "withdraw_charges", WITHDRAWAL, 403, set()),
        ("auditor", "withdraw_charges", WITHDRAWAL, 403, set()),
        ("administrator", "withdraw_charges", WITHDRAWAL, 404, set()),
        ("officer", "fly", {}, 404, set()),
        ("secretary", "set_aside_default", {"reasons": "Why not?"}, 422, set()),
    ],
)
def test_each_sort_of_refusal_has_its_status(api, matter, who, action, body, status, fields):
    response = api(who).act(matter, action, body)

    assert response.status_code == status
    assert response.json().keys() == {"message", "fields"}
    assert response.json()["fields"].keys() == fields


def test_a_late_answer_is_marked_late(api, exchange, matter):
    exchange.on(date(2025, 7, 9))

    outcome = api("alder").act(matter, "file_answer", ANSWER).json()

    assert (outcome["late"], outcome["matters"][0]["state"]) == (True, "defaulted")


def test_an_upload_is_its_senders_alone_and_cannot_be_empty(api, matter):
    theirs = upload(api("officer")).json()["id"]

    assert api("alder").act(matter, "file_answer", ANSWER | {"attachments": [theirs]}).status_code == 400
    assert upload(api("alder"), b"").json()["fields"].keys() == {"file"}
    assert upload(api("auditor")).status_code == 403
