"""Signs the heads of the chains that have moved, and the checkpoint before."""

import json
from collections.abc import Collection
from datetime import UTC, datetime, timedelta
from uuid import UUID

from django.conf import settings
from django.db import connection, transaction
from django.db.models import Max

from cases.checkpoints.copies import copy_out, own_folder, path_of
from cases.checkpoints.models import Checkpoint, Moved
from cases.log.keys import public_keys, signed_by, signer
from cases.log.models import StoredEvent
from cases.long_jobs import with_rests
from cases.matters.models import Case
from cases.refusals import Refusal

FORMAT = "duecourse-checkpoint-1"
MOST_HEADS = 1000  # In one checkpoint, so that making and checking them takes little memory.


def latest() -> Checkpoint | None:
    return Checkpoint.objects.order_by("-number").first()


def take_turn(now: datetime) -> None:
    """The scheduled job."""
    last = latest()
    if last is None or abs(now - last.made_at) >= timedelta(seconds=settings.CHECKPOINT_SECONDS):
        sign_what_moved(now)


def sign_what_moved(now: datetime) -> int:
    """Returns how many checkpoints that took."""
    made = 0
    try:
        if last := latest():
            copy_out(last)  # Its maker may have been stopped before it got that far.
        through = Moved.objects.aggregate(Max("id"))["id__max"]
        for checkpoint in with_rests(iter(lambda: _sign_some(through, now), None)) if through else ():
            copy_out(checkpoint)
            made += 1
    except OSError as error:
        raise Refusal(f"A checkpoint cannot be copied to {own_folder()} ({error.strerror}).") from None
    return made


def copy_all() -> None:
    """For a new folder, or one that has lost files. No file is overwritten."""
    try:
        for checkpoint in Checkpoint.objects.iterator(chunk_size=50):
            copy_out(checkpoint)
    except OSError as error:
        raise Refusal(f"A checkpoint cannot be copied to {own_folder()} ({error.strerror}).") from None


def hold_turn() -> None:
    """Call it inside a transaction. SQLite's one writer does this by itself."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtext('checkpoints'))")


@transaction.atomic
def _sign_some(through: int, now: datetime) -> Checkpoint | None:
    hold_turn()
    moved = dict(Moved.objects.filter(id__lte=through).order_by("id").values_list("id", "case_id")[:MOST_HEADS])
    if not moved:
        return None
    last, key = latest(), signer()
    number = last.number + 1 if last else 1
    _check_follows(last, number)
    statement = {
        "format": FORMAT,
        "number": number,
        "made_at": now.astimezone(UTC).isoformat(timespec="seconds"),
        "previous": last.digest if last else "",
        "heads": _heads(set(moved.values())),
    }
    text = json.dumps(statement, separators=(",", ":"))
    Moved.objects.filter(id__in=moved).delete()
    return Checkpoint.objects.create(number=number, made_at=now, signed_text=text, signature=key.sign(text.encode()))


def _check_follows(last: Checkpoint | None, number: int) -> None:
    """Signing on from a past that was changed would lend it the site's word."""
    if path_of(own_folder(), number).exists():
        raise Refusal(
            f"Checkpoint {number} is in {own_folder()}, but not in the database, which has been cut or put back. "
            "Nothing was signed. Run verify_log."
        )
    if last and not signed_by(reversed(public_keys()), last.signed_text, last.signature):
        raise Refusal(f"{last} was not signed with any of this site's keys. Nothing was signed. Run verify_log.")


def _heads(chains: Collection[UUID]) -> list[tuple[str, int, str, str]]:
    """Each chain's id, length and last hash, and the reference by which a removed case can still be named."""
    rows = StoredEvent.objects.filter(case_id__in=chains)
    lengths = dict(rows.values_list("case_id").annotate(Max("sequence")))
    references = dict(Case.objects.filter(id__in=chains).values_list("id", "reference"))
    ends = rows.filter(sequence__in=set(lengths.values())).values_list("case_id", "sequence", "hash", "venue")
    return sorted(
        (str(chain), length, head, references.get(chain, f"administration of {venue}"))
        for chain, length, head, venue in ends
        if lengths[chain] == length
    )
