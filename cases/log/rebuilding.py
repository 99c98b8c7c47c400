"""Recreates the derived tables from the log."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import Any
from uuid import UUID

from django.db import IntegrityError, connection, transaction
from django.db.models import Exists, Model, OuterRef
from django_fsm import TransitionNotAllowed

from cases.log.administration import ADMINISTER
from cases.log.models import StoredEvent
from cases.log.replay import replay
from cases.log.scanning import Chain, over_all
from cases.matters.file import DERIVED, CaseFile
from cases.matters.models import Case
from cases.refusals import Refusal
from cases.rows.plain import Values, shape_of
from cases.rows.reading import prepared
from cases.rows.writing import additions

Rows = dict[tuple[type[Model], int], Values]


def missing_tables() -> list[type[Model]]:
    present = connection.introspection.table_names()
    return [model for model in DERIVED if model._meta.db_table not in present]


def rebuild() -> int:
    """Returns the number of cases. It sends nothing. Readers see the old rows until it ends, and writers wait."""
    if missing := missing_tables():
        with connection.schema_editor() as editor:
            for model in missing:
                editor.create_model(model)
    try:
        return _rebuild(afresh=False)
    except IntegrityError:
        return _rebuild(afresh=True)  # A wrong row of one case stood in the way of another's.


@transaction.atomic
def _rebuild(*, afresh: bool) -> int:
    """Every case is replayed. Unless `afresh`, one whose rows are right already is left as it is."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("LOCK TABLE cases_case IN EXCLUSIVE MODE")
    for model in DERIVED:
        logged = StoredEvent.objects.filter(case_id=OuterRef(_case_column(model)))
        model._default_manager.filter(*([] if afresh else [~Exists(logged)])).delete()
    cases = 0
    for count, wrong, store in over_all(partial(_rows_of, afresh=afresh)):
        for model in DERIVED if wrong else ():
            model._default_manager.filter(**{f"{_case_column(model)}__in": wrong}).delete()
        store()
        cases += count
    return cases


def _case_column(model: type[Model]) -> str:
    return "id" if model is Case else "case_id"


def _rows_of(some: list[Chain], *, afresh: bool) -> tuple[int, list[UUID], Callable[[], None]]:
    """How many cases these are, those whose stored rows are wrong, and what stores all the rows that are lacking."""
    replayed = {chain[0].case_id: list(_replayed(chain).rows()) for chain in some if chain[0].action != ADMINISTER}
    stored = {} if afresh else _stored(list(replayed))
    lacking = [case for case, rows in replayed.items() if case not in stored or stored[case] != _compared(rows)]
    wrong = [case for case in lacking if case in stored]
    return len(replayed), wrong, additions(row for case in lacking for row in replayed[case]).storer()


@cache
def _between(model: type[Model]) -> prepared[Any]:
    column, rows = _case_column(model), model._default_manager.order_by()
    return prepared(lambda first, last: rows.filter(**{f"{column}__gte": first, f"{column}__lte": last}))


def _stored(cases: list[UUID]) -> dict[UUID, Rows]:
    """`cases` are in the order of their ids, and next to each other."""
    rows = defaultdict(list)
    try:
        for model in DERIVED if cases else ():
            column = _case_column(model)
            for row in _between(model)(cases[0], cases[-1]):
                rows[getattr(row, column)].append(row)
    except (ValueError, ArithmeticError):
        return {case: {} for case in cases}  # Some row cannot even be read.
    return {case: _compared(own) for case, own in rows.items()}


def _compared(rows: Iterable[Model]) -> Rows:
    return {((shape := shape_of(type(row))).model, row.pk.int): shape.pick(vars(row)) for row in rows}


def _replayed(chain: Chain) -> CaseFile:
    try:
        return replay(chain)
    except (LookupError, ValueError, TransitionNotAllowed) as error:
        raise Refusal(
            f"The events of case {chain[0].case_id} cannot be replayed, so nothing was rebuilt. Run verify_log."
        ) from error
