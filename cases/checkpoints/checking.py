"""Holds the log to what was signed. This is what shows a chain hashed again, a cut tail or a removed case."""

from collections.abc import Iterator
from pathlib import Path
from uuid import UUID

from django.db.models import Max

from cases.checkpoints.copies import numbers_in, own_folder, path_of, read_copy
from cases.checkpoints.models import Checkpoint
from cases.log.keys import public_keys, signed_by
from cases.log.models import StoredEvent
from cases.log.verdict import Problem

AT_A_TIME = 50


def check_checkpoints(kept: Path | None = None) -> Iterator[Problem]:
    """`kept` is a folder of copies that someone else holds. It need not have them all."""
    told: set[str] = set()
    keys, oldest_key = public_keys(), 0
    before: Checkpoint | None = None
    for number, stored, copies, uncopied in _each(kept):
        versions = {(found.signed_text, found.signature): found for found in (stored, *copies) if found}
        signed = [(found, key) for found in versions.values() if (key := _signer_of(found, keys))]
        if stored is None:
            yield _about(number, "It is missing from the database.")
        elif len(versions) > 1:
            yield _about(number, "It differs from its copy outside the database.")
        elif not signed:
            yield _about(number, "It was not signed with any of this site's keys.")
        elif uncopied:
            yield _about(number, f"It has no copy in {own_folder()}. If you know why, run checkpoint to write one.")
        for found, key in signed:
            if keys.index(key) < oldest_key:
                yield _about(number, "It was signed with a key that had been retired.")
            oldest_key = max(oldest_key, keys.index(key))
            if before and before.number == number - 1 and found.statement["previous"] != before.digest:
                yield _about(number, "It does not follow from the checkpoint before it.")
            yield from _wrong_heads(found, told)
        before = signed[-1][0] if signed else None


def _about(number: int, message: str) -> Problem:
    return Problem(f"checkpoint {number}", None, message)


def _signer_of(found: Checkpoint, keys: list[str]) -> str | None:
    """The site signs other things too, and a checkpoint is good only under its own number."""
    key = signed_by(reversed(keys), found.signed_text, found.signature)
    own = key and found.signed_text.startswith("{") and found.statement.get("number") == found.number
    return key if own else None


def _each(kept: Path | None) -> Iterator[tuple[int, Checkpoint | None, list[Checkpoint], bool]]:
    # The files are listed first: a checkpoint is committed before it is copied.
    filed = {folder: numbers_in(folder) for folder in (own_folder(), kept) if folder}
    stored_numbers = set(Checkpoint.objects.values_list("number", flat=True))
    known = sorted(stored_numbers.union(*filed.values()))
    # Where a run of them is gone from everywhere, its first stands for it.
    gaps = [low + 1 for low, high in zip([0, *known], known, strict=False) if high > low + 1]
    numbers, last = sorted([*known, *gaps]), max(stored_numbers, default=0)
    for start in range(0, len(numbers), AT_A_TIME):
        some = numbers[start : start + AT_A_TIME]
        stored = Checkpoint.objects.in_bulk(some)
        for number in some:
            copies = [read_copy(folder, number) for folder, held in filed.items() if number in held]
            uncopied = number < last and number not in filed[own_folder()]
            yield number, stored.get(number), copies, uncopied and not path_of(own_folder(), number).exists()


def _wrong_heads(checkpoint: Checkpoint, told: set[str]) -> Iterator[Problem]:
    statement = checkpoint.statement
    heads, when = statement["heads"], f"checkpoint {checkpoint.number}, of {statement['made_at']}"
    rows = StoredEvent.objects.filter(case_id__in=[h[0] for h in heads], sequence__in={h[1] for h in heads})
    hashes = {(chain, sequence): found for chain, sequence, found in rows.values_list("case_id", "sequence", "hash")}
    for chain, length, head, name in heads:
        found = hashes.get((UUID(chain), length))
        if found == head or chain in told:
            continue
        told.add(chain)
        left = StoredEvent.objects.filter(case_id=chain, sequence__lte=length).aggregate(last=Max("sequence"))["last"]
        if found:
            yield Problem(name, length, f"This event, or one before it, was changed and hashed again since {when}.")
        elif left:
            yield Problem(name, left + 1, f"The chain was cut here. It had {length} events at {when}.")
        else:
            yield Problem(name, 1, f"The whole case was removed. It had {length} events at {when}.")
