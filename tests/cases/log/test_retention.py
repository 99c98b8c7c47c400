"""Legal holds, and the destruction of a case by two people once its five years are over."""

import json
from datetime import date, timedelta

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import IntegrityError, transaction

from cases.actions.perform import Command, perform
from cases.checkpoints.signing import sign_what_moved
from cases.documents import storage
from cases.documents.models import Document
from cases.documents.shredding import shred
from cases.imports.docket import import_docket
from cases.log import keys
from cases.log.chain import seal
from cases.log.destruction import CaseDestroyed
from cases.log.models import StoredEvent
from cases.log.rebuilding import rebuild
from cases.log.replay import history
from cases.log.verification import verify
from cases.matters.models import Case, Matter
from cases.refusals import Refusal
from cases.search.indexing import index_all
from disciplinary import staging
from tests.cases.stories import entry, served, sweep_on
from tests.cases.web.visitor import Visitor

SECRET = "zanzibar"
LAST_DAY, FREE = date(2030, 6, 20), date(2030, 6, 21)
HOLD = {"subject": "Doe v. Alder", "reason": "A subpoena asks for it."}


@pytest.fixture
def closed(own_home, exchange):
    """The charges are withdrawn on 20 June 2025."""
    matter = served(exchange)
    exchange.do("officer", "add_note", matter, note=SECRET, attachments=[exchange.upload("officer", SECRET)])
    exchange.on(date(2025, 6, 20)).do(
        "officer", "withdraw_charges", matter, reasons=f"The {SECRET} logs clear the firm."
    )
    return matter


def propose(exchange, matter):
    exchange.do("secretary", "propose_destruction", matter, reason="Its time is over.")


def approve(exchange, matter, who="officer"):
    exchange.do(who, "approve_destruction", matter, subject=matter.case.reference)


def destroy(exchange, matter):
    propose(exchange.on(FREE), matter)
    approve(exchange, matter)
    shred(exchange.now)


def stored_text():
    return str([list(model._base_manager.values()) for model in apps.get_app_config("cases").get_models()]).lower()


def test_what_is_added_to_the_approval_is_erased_with_the_rest(exchange, closed):
    propose(exchange.on(FREE), closed)
    added = {"note": SECRET, "attachments": [exchange.upload("officer", f"{SECRET} minute")]}
    exchange.do("officer", "approve_destruction", closed, subject=closed.case.reference, **added)
    shred(exchange.now)
    assert (SECRET in stored_text(), list(storage.digests()), verify().problems) == (False, [], [])


def test_a_case_is_kept_for_five_years_from_its_close(exchange, closed):
    with pytest.raises(Refusal, match=r"5 years from its close \(17 CFR §1.31\).*through 20 June 2030"):
        propose(exchange.on(LAST_DAY), closed)
    assert "2025-001" not in Visitor(exchange, "secretary").get("/venues/nfx/reports/past_retention/")
    sweep_on(exchange, FREE)
    assert "Not proposed" in Visitor(exchange, "secretary").get("/venues/nfx/reports/past_retention/")


def test_an_open_case_is_never_destroyed(exchange):
    matter = served(exchange)
    with pytest.raises(Refusal, match="has not closed"):
        propose(exchange.on(date(2040, 1, 3)), matter)


def test_it_takes_two_people_and_the_right_reference(exchange, closed):
    with pytest.raises(Refusal, match="No one has proposed"):
        approve(exchange.on(FREE), closed)
    propose(exchange, closed)
    with pytest.raises(Refusal, match="someone else must approve"):
        approve(exchange, closed, "secretary")
    with pytest.raises(Refusal, match="This is case 2025-001"):
        exchange.do("officer", "approve_destruction", closed, subject="2025-002")
    row = Command(action="approve_destruction", data={"subject": "2025-001"}, reader=None, matter=closed.id)
    with pytest.raises(Refusal, match="never by an import"):
        perform(row, exchange.now)
    exchange.do("officer", "withdraw_destruction", closed, reason="Let us wait.")
    with pytest.raises(Refusal, match="No one has proposed"):
        approve(exchange, closed)


def test_a_hold_ends_a_proposal_and_bars_another_until_every_hold_is_released(exchange, closed):
    propose(exchange.on(FREE), closed)
    exchange.do("officer", "place_hold", closed, **HOLD)
    exchange.do("officer", "place_hold", closed, subject="Second", reason="Another inquiry.")
    assert "Doe v. Alder" in Visitor(exchange, "auditor").get("/venues/nfx/reports/legal_holds/")
    assert "Doe v. Alder: A subpoena" in Visitor(exchange, "secretary").get(f"/matters/{closed.id}/")
    assert "Doe v." not in Visitor(exchange, "alder").get(f"/matters/{closed.id}/")
    exchange.do("secretary", "release_hold", closed, **HOLD)
    with pytest.raises(Refusal, match="under a legal hold"):
        propose(exchange, closed)
    exchange.do("secretary", "release_hold", closed, subject="Second", reason="It is over.")
    with pytest.raises(Refusal, match="No one has proposed"):
        approve(exchange, closed)


def test_a_linked_case_that_is_open_keeps_this_one(exchange):
    firm = exchange.firm("Alder LLC").name
    [accusation] = exchange.open("officer", "accuse", accused=firm, account="Their orders vanish.")
    exchange.do("officer", "investigate_accusation", accusation, subjects=[firm], why="Cancelled orders.")
    with pytest.raises(Refusal, match="anything connected with it is open"):
        exchange.on(FREE).do("officer", "propose_destruction", accusation, reason="Its time is over.")


def test_past_retention_names_a_hold_on_a_linked_case(exchange):
    firm = exchange.firm("Alder LLC").name
    [accusation] = exchange.open("officer", "accuse", accused=firm, account="Their orders vanish.")
    exchange.do("officer", "investigate_accusation", accusation, subjects=[firm], why="Cancelled orders.")
    inquiry = exchange.linked(accusation)
    exchange.do("officer", "place_hold", inquiry, **HOLD)
    report = Visitor(exchange.on(FREE), "officer").get("/venues/nfx/reports/past_retention/")
    assert f"Barred by a legal hold: “Doe v. Alder” on case {inquiry.case}" in report


def test_destruction_erases_every_word_and_leaves_the_log_verifiable(exchange, closed, tmp_path):
    other = served(exchange, "Birch Futures LLC")
    files = set(Document.objects.filter(case=closed.case_id).values_list("digest", flat=True))
    shared = exchange.on(date(2025, 6, 23)).upload("officer", "Common exhibit")
    for matter in (closed, other):
        exchange.do("officer", "add_note", matter, note="An exhibit.", attachments=[shared])
    receipt = Visitor(exchange, "officer").get(f"/api/receipts/{entry('withdraw_charges').hash}/").response.json()
    hashes = [row.hash for row in history(closed.case_id)]
    index_all()
    sign_what_moved(exchange.now)
    assert SECRET in stored_text()

    destroy(exchange, closed)
    index_all()

    assert SECRET not in stored_text()
    assert files and not files & set(storage.digests())
    assert [row.hash for row in history(closed.case_id)][: len(hashes)] == hashes
    assert verify().problems == []
    rebuild()
    assert (verify().problems, Matter.objects.filter(case=closed.case_id).count()) == ([], 0)

    auditor = Visitor(exchange, "auditor")
    assert auditor.get(f"/matters/{closed.id}/").status == 404
    assert "Case 2025-001 was destroyed" in auditor.get("/venues/nfx/changes/")
    assert "destroyed at the end of its retention" in auditor.post(
        "/verify/", {"file": SimpleUploadedFile("receipt.json", json.dumps(receipt).encode())}
    )
    for address in ("/", "/cases/", "/search/?q=Alder", "/venues/nfx/reports/oversight/"):
        assert auditor.get(address).status == 200
    (tmp_path / "export.zip").write_bytes(auditor.client.get("/venues/nfx/export/").getvalue())
    call_command("verify_export", tmp_path / "export.zip", f"--key={keys.public_key()}")


def test_the_pages_carry_a_destruction_through(exchange, closed):
    propose(exchange.on(FREE), closed)
    officer = Visitor(exchange, "officer")
    check = officer.press(officer.form(closed, "approve_destruction"), "Continue", {"subject": "2025-001"})
    assert "cannot be undone" in check and Matter.objects.filter(id=closed.id).exists()
    assert "The case is destroyed" in officer.press(check, "Confirm")
    assert not Matter.objects.exists()


def test_a_destroyed_reference_cannot_be_imported_again(own_home, exchange, tmp_path):
    docket = tmp_path / "docket.csv"
    rows = "case,date,action,party\nOld,2015-03-02,issue_charges,Alder LLC\nOld,2015-03-03,withdraw_charges,\n"
    docket.write_text(rows)
    import_docket(docket, "nfx", exchange.now)
    destroy(exchange, Matter.objects.select_related("case").get(parent=None))
    for again in (rows, rows.replace("03-02", "03-01")):
        docket.write_text(again)
        assert "was destroyed" in import_docket(docket, "nfx", exchange.now)["refused"][0]["message"]
    assert verify().problems == []


def test_the_database_alone_cannot_erase_a_case(exchange, closed):
    rows = StoredEvent.objects.filter(case_id=closed.case_id)
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        rows.update(payload="", salt="")
    last, case = rows.latest("sequence"), Case.objects.get()
    names = {name: getattr(case, name) for name in ("reference", "kind", "zone", "opened_at", "imported")}
    forged = CaseDestroyed(venue="nfx", proposed_by="A", approved_by="B", signature=keys.sign(b"other"), **names)
    envelope = {name: getattr(last, name) for name in ("case_id", "venue_id", "occurred_at", "recorded_at")}
    seal(forged, last.hash, sequence=last.sequence + 1, entry=last.sequence + 1, **envelope).save()
    erased = rows.filter(sequence__lte=last.sequence)
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        erased.update(payload="", salt="", actor="No one")
    erased.update(payload="", salt="")
    rebuild()
    assert [p.message for p in verify().problems] == [
        "It says that the case was destroyed, but this site did not sign that."
    ]


def test_a_previewed_letter_is_shredded_unless_it_was_issued(own_home, exchange):
    data = {"respondents": [exchange.firm("Alder LLC").name], "allegations": staging.ALLEGATIONS}
    command = Command(action="issue_charges", data=data, reader=exchange.reader("officer"), venue="nfx")
    for moment in (exchange.now - timedelta(hours=1), exchange.now):
        perform(command, moment, preview=True)
    perform(command, exchange.now)
    shred(exchange.now + timedelta(hours=23))
    assert len(set(storage.digests())) == 2
    shred(exchange.now + timedelta(days=3))
    assert set(storage.digests()) == {Document.objects.get().digest}
