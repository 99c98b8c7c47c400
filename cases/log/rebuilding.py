"""Recreates the derived tables from the log."""

from collections.abc import Callable

from django.db import connection, transaction
from django.db.models import Model
from django_fsm import TransitionNotAllowed

from cases.log.administration import ADMINISTER
from cases.log.replay import replay
from cases.log.scanning import Chain, over_all
from cases.matters.file import DERIVED, CaseFile
from cases.refusals import Refusal
from cases.rows.writing import additions


def missing_tables() -> list[type[Model]]:
    present = connection.introspection.table_names()
    return [model for model in DERIVED if model._meta.db_table not in present]


def rebuild() -> int:
    """Returns the number of cases. It sends nothing. Readers see the old rows until it ends, and writers wait."""
    if missing := missing_tables():
        with connection.schema_editor() as editor:
            for model in missing:
                editor.create_model(model)
    cases = 0
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("LOCK TABLE cases_case IN EXCLUSIVE MODE")
        for model in DERIVED:
            model._default_manager.all().delete()
        for count, store in over_all(_rows_of):
            store()
            cases += count
    return cases


def _rows_of(some: list[Chain]) -> tuple[int, Callable[[], None]]:
    files = [_replayed(chain) for chain in some if chain[0].action != ADMINISTER]
    return len(files), additions(row for file in files for row in file.rows()).storer()


def _replayed(chain: Chain) -> CaseFile:
    try:
        return replay(chain)
    except (LookupError, ValueError, TransitionNotAllowed) as error:
        raise Refusal(
            f"The events of case {chain[0].case_id} cannot be replayed, so nothing was rebuilt. Run verify_log."
        ) from error
