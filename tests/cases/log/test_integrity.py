import base64
import json
from datetime import date
from uuid import uuid4

import pytest
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.db import IntegrityError, connection, transaction

from cases.deadlines.models import Deadline
from cases.documents import storage
from cases.documents.models import Document
from cases.log import scanning
from cases.log.administration import log_change
from cases.log.chain import event_of, payload_digest
from cases.log.events import EVENTS, Event, decode
from cases.log.models import StoredEvent
from cases.log.rebuilding import rebuild
from cases.log.receipts import receipt_for
from cases.log.verification import verify
from cases.matters.file import DERIVED
from cases.matters.models import Case, Matter
from cases.notifications.models import Mail
from cases.refusals import Refusal
from disciplinary import staging
from tests.cases.stories import decided, entry, served, sweep_on
from tests.tampering import triggers_off


def problems():
    return [(problem.case, problem.event, problem.message) for problem in verify().problems]


def edit(row, **changes):
    with triggers_off():
        StoredEvent.objects.filter(id=row.id).update(**changes)


def derived_rows():
    return [list(model.objects.order_by("id").values()) for model in DERIVED]


@pytest.mark.parametrize("attempt", ["UPDATE cases_event SET actor = 'No one'", "DELETE FROM cases_event", "other"])
def test_the_database_refuses_to_change_an_event(exchange, attempt):
    served(exchange)
    with connection.cursor() as cursor:
        if attempt == "other" and connection.vendor == "sqlite":
            attempt = "REPLACE INTO cases_event SELECT * FROM cases_event"
        elif attempt == "other":
            attempt = "TRUNCATE cases_event"
            cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            cursor.execute(attempt)
    assert problems() == []


def test_an_edited_payload_shows_even_with_its_digest_redone(exchange):
    served(exchange)
    row = entry("issue_charges")
    forged = row.payload.replace("eleven", "two")
    edit(row, payload=forged)
    assert problems() == [("2025-001", row.sequence, "Its payload does not match its digest.")]
    edit(row, payload_digest=payload_digest(row.salt, forged))
    assert problems() == [("2025-001", row.sequence, "Its hash does not match its envelope and the event before it.")]


@pytest.mark.parametrize("column", ["actor", "audience", "occurred_at"])
def test_an_edited_envelope_shows(exchange, column):
    served(exchange)
    row = entry("serve_charges")
    edit(row, **{column: exchange.began if column == "occurred_at" else "other"})
    assert [problem[:2] for problem in problems()] == [("2025-001", row.sequence)]


@pytest.mark.parametrize("position", [0, 2, -1], ids=["first", "middle", "tail"])
def test_a_removed_event_shows(exchange, position):
    case = served(exchange).case_id
    row = list(StoredEvent.objects.filter(case_id=case).order_by("sequence"))[position]
    with triggers_off():
        StoredEvent.objects.filter(id=row.id).delete()
    [(_, event, message)] = problems()
    assert (event, "missing" in message) == (row.sequence, True)


def test_a_case_whose_events_are_all_removed_shows(exchange):
    served(exchange)
    with triggers_off():
        StoredEvent.objects.all().delete()
    assert ("2025-001", None, "cases_case has rows for it, but it has no events.") in problems()


def test_a_swapped_document_shows(exchange, settings, tmp_path):
    settings.HOME = tmp_path
    served(exchange)
    statement = Document.objects.get()
    storage.path_of(statement.digest).write_bytes(b"Milder charges")
    assert problems() == [("2025-001", statement.sequence, f"Its document {statement.digest} is missing or altered.")]


def test_an_edited_deadline_shows_until_it_is_rebuilt(exchange):
    served(exchange)
    Deadline.objects.filter(name="answer").update(due=date(2025, 8, 1))
    [(_, _, message)] = problems()
    assert "cases_deadline differs from its replay (due)" in message
    rebuild()
    assert problems() == []


def test_the_venues_own_chain_is_checked_too(exchange):
    log_change(exchange.venue, None, exchange.now, "A role was given")
    edit(StoredEvent.objects.get(), actor="Someone else")
    assert [problem[:2] for problem in problems()] == [("administration of nfx", 1)]


@pytest.mark.django_db(transaction=True)
def test_dropped_tables_are_rebuilt_as_they_were_and_nothing_is_sent(exchange):
    decided(exchange)
    sweep_on(exchange, date(2025, 8, 1))
    before, mail, events = derived_rows(), Mail.objects.count(), StoredEvent.objects.count()
    with connection.cursor() as cursor:
        for model in DERIVED:
            cursor.execute(f"DROP TABLE {model._meta.db_table}")
    assert ("all", None, "cases_case is missing. Run rebuild.") in problems()
    assert rebuild() == 1
    assert (derived_rows(), Mail.objects.count(), StoredEvent.objects.count()) == (before, mail, events)
    assert problems() == []


def test_a_log_that_cannot_be_replayed_is_not_rebuilt(exchange):
    served(exchange)
    edit(entry("issue_charges"), payload="{}")
    with pytest.raises(Refusal, match="Run verify_log"):
        rebuild()
    assert Matter.objects.get(parent=None).state == "served"


def test_an_old_event_is_upcast_through_each_version():
    class CostsNoted(Event):
        version = 3
        cents: int

        @classmethod
        def upcast(cls, version, data):
            return {"dollars": data["sum"]} if version == 1 else {"cents": data["dollars"] * 100}

    try:
        assert (
            decode("CostsNoted", 1, '{"sum": 5}') == decode("CostsNoted", 2, '{"dollars": 5}') == CostsNoted(cents=500)
        )
        with pytest.raises(LookupError, match="later release"):
            decode("CostsNoted", 4, "{}")
    finally:
        del EVENTS["CostsNoted"]


def test_a_receipt_can_be_checked_with_the_public_key_alone(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    row = entry("file_answer")
    receipt = receipt_for(row, Case.objects.get())
    key = Ed25519PublicKey.from_public_bytes(base64.b64decode(receipt.public_key))
    key.verify(base64.b64decode(receipt.signature), receipt.signed_text.encode())
    signed = json.loads(receipt.signed_text)
    assert (signed["received_at"], signed["digest"]) == ("2025-06-20T14:00:01+00:00", row.hash)
    assert signed["documents"] == [event_of(row).documents[0].digest]
    with pytest.raises(InvalidSignature):
        key.verify(base64.b64decode(receipt.signature), receipt.signed_text.replace("06-20", "06-19").encode())


@pytest.mark.django_db(transaction=True)
def test_a_log_that_is_shared_among_processes_is_checked_and_rebuilt_the_same(exchange, monkeypatch):
    matters = [staging.serve(exchange, f"{name} LLC") for name in ("Alder", "Birch", "Cedar")]
    monkeypatch.setattr(scanning, "WORTH_SHARING", 0)
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    Matter.objects.filter(id=matters[1].id).update(closed=True)

    verdict = verify()

    assert (verdict.events, [p.case for p in verdict.problems]) == (StoredEvent.objects.count(), ["2025-002"])
    assert (rebuild(), verify().problems) == (3, [])


def test_rebuild_puts_right_rows_that_were_moved_lost_or_left_over(exchange):
    alder, birch, cedar = (staging.serve(exchange, f"{name} LLC") for name in ("Alder", "Birch", "Cedar"))
    for damage in (
        lambda: Deadline.objects.filter(case=alder.case_id).update(case=birch.case_id),
        lambda: Deadline.objects.filter(case=birch.case_id).update(case=alder.case_id),
        lambda: Deadline.objects.filter(case=cedar.case_id).update(case=uuid4()),
        lambda: Case.objects.filter(id=cedar.case_id).delete(),
        lambda: Matter.objects.filter(id=birch.id).update(stored_facts={"holds": {"a": "b"}}),
    ):
        damage()
        assert verify().problems
        assert (rebuild(), verify().problems) == (3, [])
