"""Someone who owns the database covers their tracks as well as they can, and the checkpoints still show it."""

import json
import shutil
from datetime import date, timedelta

import pytest
from django.core.management import CommandError, call_command

from cases.checkpoints import signing
from cases.checkpoints.copies import own_folder, path_of
from cases.checkpoints.models import Checkpoint, Moved
from cases.log import keys
from cases.log.chain import link
from cases.log.hashing import payload_digest
from cases.log.models import StoredEvent
from cases.log.rebuilding import rebuild
from cases.log.verification import verify
from cases.refusals import Refusal
from disciplinary import staging
from tests.cases.stories import entry, served
from tests.tampering import triggers_off


def problems(kept=None):
    return [(problem.case, problem.event, problem.message) for problem in verify(kept).problems]


def sign(exchange):
    return signing.sign_what_moved(exchange.now)


@pytest.fixture
def answered(exchange):
    """Two cases. The first checkpoint has both, and the second has Alder's answer."""
    matter = served(exchange)
    served(exchange, "Birch Futures LLC")
    sign(exchange)
    staging.answer(exchange.on(date(2025, 6, 20)), matter)
    sign(exchange)
    assert problems() == []
    return matter


def rewrite(case, old, new):
    previous = ""
    with triggers_off():
        for row in StoredEvent.objects.filter(case_id=case).order_by("sequence"):
            row.payload = row.payload.replace(old, new)
            row.payload_digest = payload_digest(row.salt, row.payload)
            row.hash = previous = link(row, previous)
            row.save()
    rebuild()


def cut_off_the_answer():
    first = entry("file_answer")
    with triggers_off():
        StoredEvent.objects.filter(case_id=first.case_id, sequence__gte=first.entry).delete()
    rebuild()
    return first.entry


def test_a_checkpoint_signs_only_what_moved_and_the_one_before(exchange, answered):
    first, second = Checkpoint.objects.order_by("number")
    last = StoredEvent.objects.filter(case_id=answered.case_id).latest("sequence")
    assert sorted(head[3] for head in first.statement["heads"]) == ["2025-001", "2025-002"]
    assert second.statement["heads"] == [[str(answered.case_id), last.sequence, last.hash, "2025-001"]]
    assert second.statement["previous"] == first.digest
    copy = json.loads(path_of(own_folder(), 2).read_text())
    assert keys.verifies(keys.public_key(), copy["signed_text"], copy["signature"])
    assert (sign(exchange), Moved.objects.count(), verify().unsigned) == (0, 0, 0)


def test_the_job_waits_out_its_interval(exchange, answered):
    exchange.do("officer", "place_hold", answered, subject="A suit", reason="It was served on us.")
    signing.take_turn(exchange.now + timedelta(minutes=4))
    assert (Checkpoint.objects.count(), verify().unsigned) == (2, 1)
    signing.take_turn(exchange.now + timedelta(minutes=5))
    assert (Checkpoint.objects.count(), verify().unsigned) == (3, 0)


def test_many_chains_take_several_checkpoints(exchange, monkeypatch):
    monkeypatch.setattr(signing, "MOST_HEADS", 1)
    cases = {str(matter.case_id) for firm in ("Alder LLC", "Birch LLC") for matter in staging.charge(exchange, firm)}
    assert sign(exchange) > 1
    assert {head[0] for found in Checkpoint.objects.all() for head in found.statement["heads"]} == cases
    assert problems() == []


def test_a_chain_hashed_again_shows_even_after_it_moves_on(exchange, answered):
    rewrite(answered.case_id, "eleven", "two")
    exchange.do("officer", "place_hold", answered, subject="A suit", reason="It was served on us.")
    sign(exchange)
    [(case, _, message)] = problems()
    assert (case, "changed and hashed again since checkpoint 1" in message) == ("2025-001", True)


def test_a_cut_tail_shows(answered):
    sequence = cut_off_the_answer()
    [(case, event, message)] = problems()
    assert (case, event, "The chain was cut here" in message) == ("2025-001", sequence, True)


def test_a_removed_case_shows_by_its_reference(answered):
    with triggers_off():
        StoredEvent.objects.filter(case_id=answered.case_id).delete()
    rebuild()
    [(case, _, message)] = problems()
    assert (case, "The whole case was removed" in message) == ("2025-001", True)


def test_cutting_the_checkpoints_too_shows_and_nothing_more_is_signed(exchange, answered):
    cut_off_the_answer()
    Checkpoint.objects.filter(number=2).delete()
    assert [problem[0] for problem in problems()] == ["checkpoint 2", "2025-001"]
    staging.charge(exchange, "Cedar LLC")
    with pytest.raises(Refusal, match="cut or put back"):
        sign(exchange)


def test_an_auditors_one_copy_shows_it_when_the_sites_copies_are_gone_too(answered, tmp_path):
    shutil.move(path_of(own_folder(), 2), tmp_path)
    cut_off_the_answer()
    Checkpoint.objects.filter(number=2).delete()
    assert problems() == []
    assert [problem[0] for problem in problems(tmp_path)] == ["checkpoint 2", "2025-001"]
    with pytest.raises(CommandError, match="holds no checkpoints"):
        call_command("verify_log", checkpoints=tmp_path / "nowhere")


def test_a_checkpoint_removed_everywhere_from_the_middle_shows(answered):
    Checkpoint.objects.filter(number=1).delete()
    path_of(own_folder(), 1).unlink()
    assert problems() == [("checkpoint 1", None, "It is missing from the database.")]


def test_an_edited_checkpoint_shows_with_or_without_its_copy(exchange, answered):
    forged = Checkpoint.objects.get(number=2)
    Checkpoint.objects.filter(number=2).update(signed_text=forged.signed_text.replace("2025-001", "2025-009"))
    assert problems() == [("checkpoint 2", None, "It differs from its copy outside the database.")]
    path_of(own_folder(), 2).unlink()
    assert problems() == [("checkpoint 2", None, "It was not signed with any of this site's keys.")]
    staging.charge(exchange, "Cedar LLC")
    with pytest.raises(Refusal, match="not signed with any"):
        sign(exchange)


@pytest.mark.parametrize("rubbish", [b"", b"\xff\x00", b"[]", b'{"signed_text": 1, "signature": null}'])
def test_a_spoilt_copy_shows(answered, rubbish):
    path_of(own_folder(), 1).write_bytes(rubbish)
    assert problems() == [("checkpoint 1", None, "It differs from its copy outside the database.")]


def test_a_lost_copy_is_reported_and_written_again(answered):
    path_of(own_folder(), 1).unlink()
    assert "has no copy" in problems()[0][2]
    call_command("checkpoint")
    assert problems() == []


def test_after_a_rotation_the_old_key_is_gone_and_what_it_signed_still_verifies(own_home, exchange, answered):
    first, stolen = keys.public_key(), keys.signer()
    call_command("rotate_key")
    call_command("rotate_key")
    one, two = keys.handovers()
    assert keys.public_keys() == [first, one.new_key, two.new_key] and two.new_key == keys.public_key() != first
    assert keys.verifies(first, one.signed_text, one.signature) and one.new_key in one.signed_text
    assert [path.name for path in own_home.glob("keys/signing*")] == ["signing-3.key"]
    assert problems() == []

    last = signing.latest()
    text = json.dumps(last.statement | {"number": last.number + 1, "previous": last.digest})
    Checkpoint.objects.create(
        number=last.number + 1, made_at=exchange.now, signed_text=text, signature=stolen.sign(text.encode())
    )
    assert [problem[2] for problem in problems()] == ["It was signed with a key that had been retired."]
