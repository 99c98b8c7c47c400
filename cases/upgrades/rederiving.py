"""Derives again what another release derived from the log, so that a release may change what old events lead to."""

import hashlib
import logging
from collections.abc import Callable
from functools import cache
from pathlib import Path
from uuid import UUID

from django.db import transaction
from django_fsm import TransitionNotAllowed

from cases.log.administration import ADMINISTER
from cases.log.rebuilding import missing_tables
from cases.log.replay import history, replay
from cases.log.scanning import Chain, over_all
from cases.log.verification import broken_links
from cases.matters.file import CaseFile, columns
from cases.matters.models import Case
from cases.rows.writing import Changes
from cases.search import indexing
from cases.upgrades.models import Derivation

logger = logging.getLogger(__name__)
ROOT = Path(__file__).parents[2]


def rederive_if_upgraded() -> None:
    """It is noted only once it is done, so one that is interrupted is taken up again."""
    written_by = dict(Derivation.objects.values_list("tables", "code_digest"))
    for tables, (sources, rederive) in DERIVERS.items():
        if written_by.get(tables) == (digest := code_digest(sources)):
            continue
        if tables in written_by:
            if missing_tables():
                return  # `rebuild` must be able to start.
            rederive()
        Derivation.objects.update_or_create(tables=tables, defaults={"code_digest": digest})


@cache
def code_digest(patterns: tuple[str, ...]) -> str:
    """The source itself stands for the release, so there is no version number to forget."""
    digest = hashlib.sha256()
    for path in sorted(path for pattern in patterns for path in ROOT.glob(pattern)):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def rederive_cases() -> None:
    """Unlike `rebuild`, it leaves alone any case that shows signs of tampering: its rows are evidence."""
    changed = sum(_rederive(case) for some in over_all(_outdated) for case in some)
    logger.info("Cases derived again for this release: %s", changed)


def _outdated(some: list[Chain]) -> list[UUID]:
    cases = Case.objects.filter(id__range=(some[0][0].case_id, some[-1][0].case_id))
    files = {file.case.id: file for file in CaseFile.many(cases)}
    stored = ((chain, files.get(chain[0].case_id)) for chain in some if chain[0].action != ADMINISTER)
    return [
        file.case.id for chain, file in stored if file and (new := _trusted(chain, file)) and _rows(new) != _rows(file)
    ]


@transaction.atomic
def _rederive(case_id: UUID) -> bool:
    stored = CaseFile(Case.objects.select_for_update().get(id=case_id), stored=True)
    if replayed := _trusted(history(case_id), stored):
        replayed.take_place_of(stored)
        replayed.note_changes(changes := Changes())
        changes.store()
    return replayed is not None


def _trusted(chain: Chain, stored: CaseFile) -> CaseFile | None:
    """The replay of a chain whose hashes hold, and that ends where the stored case says that it does."""
    if (stored.case.length, stored.case.head) != (chain[-1].sequence, chain[-1].hash) or any(broken_links(chain)):
        return None
    try:
        replayed = replay(chain)
        list(replayed.rows())  # This works out the columns that rest on the whole case.
    except (LookupError, ValueError, TransitionNotAllowed):
        logger.exception("Case %s cannot be replayed. Run verify_log.", stored.case.id)
        return None
    return replayed


def _rows(file: CaseFile) -> dict[object, object]:
    rows = (file.case, *file.matters, *file.seats, *file.deadlines, *file.documents)
    return {(row._meta.db_table, row.pk): columns(row) for row in rows}


# Each set of tables, with the source that decides its contents.
DERIVERS: dict[str, tuple[tuple[str, ...], Callable[[], None]]] = {
    "cases": (tuple(f"{app}/**/*.py" for app in ("cases", "disciplinary", "reviews", "rulebooks")), rederive_cases),
    "search": (("cases/search/*.py", "cases/names.py"), indexing.reindex),
}
