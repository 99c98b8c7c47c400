"""Checks every hash, checkpoint and document, and that each stored state equals its replay."""

from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from uuid import UUID

from django.db import transaction
from django.db.models import Exists, OuterRef
from django_fsm import TransitionNotAllowed

from cases.checkpoints.checking import check_checkpoints
from cases.checkpoints.models import Checkpoint, Moved
from cases.documents import storage
from cases.log.administration import ADMINISTER
from cases.log.chain import link
from cases.log.destruction import certified, is_destroyed
from cases.log.hashing import payload_digest
from cases.log.models import StoredEvent
from cases.log.rebuilding import missing_tables
from cases.log.replay import history, replay
from cases.log.scanning import Chain, over_all
from cases.log.verdict import Problem, Verdict
from cases.matters.file import DERIVED, CaseFile, columns
from cases.matters.models import Case

Finding = tuple[int | None, str]


def verify(kept: Path | None = None) -> Verdict:
    """`kept` is a further folder of checkpoints to hold the log to."""
    verdict = Verdict()
    if missing := missing_tables():
        verdict.problems = [
            Problem("all", None, f"{model._meta.db_table} is missing. Run rebuild.") for model in missing
        ]
        return verdict
    for events, problems in over_all(_check_some):
        verdict.events += events
        verdict.problems += problems
    for model in DERIVED:
        key = "id" if model is Case else "case_id"
        logged = Exists(StoredEvent.objects.filter(case_id=OuterRef(key)))
        for orphan in model._default_manager.filter(~logged).values_list(key, flat=True).distinct():
            name = str(Case.objects.filter(id=orphan).first() or orphan)
            verdict.problems.append(
                Problem(name, None, f"{model._meta.db_table} has rows for it, but it has no events.")
            )
    verdict.problems += check_checkpoints(kept)
    verdict.checkpoints, verdict.unsigned = (
        Checkpoint.objects.count(),
        Moved.objects.values("case_id").distinct().count(),
    )
    return verdict


def _check_some(some: list[Chain]) -> tuple[int, list[Problem]]:
    cases = Case.objects.filter(id__range=(some[0][0].case_id, some[-1][0].case_id))
    files = {file.case.id: file for file in CaseFile.many(cases)}
    intact, problems = cache(storage.intact), []  # One file can be filed many times.
    for chain in some:
        name, findings = _check(chain, files.get(chain[0].case_id), intact)
        if findings:
            name, findings = _check_at_rest(chain[0].case_id)
        problems += [Problem(name, sequence, message) for sequence, message in findings]
    return sum(map(len, some)), problems


def _check_at_rest(case_id: UUID) -> tuple[str, list[Finding]]:
    """Looks again with the case locked: someone may simply have acted on it during the scan."""
    with transaction.atomic():
        case = Case.objects.select_for_update().filter(id=case_id).first()
        return _check(history(case_id), CaseFile(case, stored=True) if case else None, storage.intact)


def _check(chain: Chain, file: CaseFile | None, intact: Callable[[str], bool]) -> tuple[str, list[Finding]]:
    findings = list(broken_links(chain))
    findings += [
        (row.sequence, f"Its document {digest} is missing or altered.")
        for row in (() if is_destroyed(chain[-1]) else chain)
        for digest in row.document_digests.split()
        if not intact(digest)
    ]
    if chain[0].action == ADMINISTER:
        return f"administration of {chain[0].venue_id}", findings
    if file is None:
        return str(chain[0].case_id), [*findings, (1, "It has events but no stored case. Run rebuild.")]
    return file.case.reference, findings or list(_differences(chain, file))


def broken_links(chain: Chain) -> Iterator[Finding]:
    previous, expected = "", 1
    destroyed = is_destroyed(chain[-1])
    if destroyed and not (len(chain) > 1 and certified(chain[-1], chain[-2].hash)):
        yield chain[-1].sequence, "It says that the case was destroyed, but this site did not sign that."
    for row in chain:
        if row.sequence != expected:
            yield expected, "This event is missing."
        elif link(row, previous) != row.hash:
            yield row.sequence, "Its hash does not match its envelope and the event before it."
        if destroyed and row is not chain[-1]:
            if row.payload or row.salt:
                yield row.sequence, "Its case was destroyed, but it has a payload."
        elif payload_digest(row.salt, row.payload) != row.payload_digest:
            yield row.sequence, "Its payload does not match its digest."
        previous, expected = row.hash, row.sequence + 1


def _differences(chain: Chain, file: CaseFile) -> Iterator[Finding]:
    if file.case.length > chain[-1].sequence:
        yield chain[-1].sequence + 1, "This event is missing: the stored case is ahead of its log."
        return
    try:
        replayed = {(row._meta.db_table, row.pk): columns(row) for row in replay(chain).rows()}
    except (LookupError, ValueError, TransitionNotAllowed) as error:
        yield None, f"Its events cannot be replayed: {error}"
        return
    rows = [file.case, *file.matters, *file.seats, *file.deadlines, *file.documents]
    stored = {(row._meta.db_table, row.pk): columns(row) for row in rows}
    for key in sorted(stored.keys() | replayed.keys()) if stored != replayed else ():
        have, want = stored.get(key, {}), replayed.get(key, {})
        if have != want:
            wrong = ", ".join(name for name in want if have.get(name) != want[name]) if have and want else "whole row"
            yield (want or have).get("sequence"), f"A row of {key[0]} differs from its replay ({wrong}). Run rebuild."
