"""Recreates the derived tables from the log."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import groupby
from operator import attrgetter
from typing import Any
from uuid import UUID

from django.db import IntegrityError, connection, transaction
from django.db.models import Exists, Model, OuterRef
from django_fsm import TransitionNotAllowed

from cases.log.administration import ADMINISTER
from cases.log.models import StoredEvent
from cases.log.replay import replay
from cases.log.scanning import Chain, over_all
from cases.long_jobs import with_rests
from cases.matters.file import DERIVED, LISTS, CaseFile
from cases.matters.models import Case
from cases.refusals import Refusal
from cases.rows.plain import Values, shape_of
from cases.rows.reading import fetch, prepared
from cases.rows.writing import Changes, additions

Rows = dict[tuple[type[Model], int], Values]


def missing_tables() -> list[type[Model]]:
    present = connection.introspection.table_names()
    return [model for model in DERIVED if model._meta.db_table not in present]


def rebuild() -> int:
    """Returns the number of cases. It sends nothing. It locks only cases that are wrong, a few at a time."""
    if missing := missing_tables():
        with connection.schema_editor() as editor:
            for model in missing:
                editor.create_model(model)
    try:
        return _rebuild()
    except IntegrityError:
        return _rebuild_afresh()


def _rebuild() -> int:
    """Every case is replayed. One whose rows are right already is neither locked nor written."""
    for model in DERIVED:
        logged = StoredEvent.objects.filter(case_id=OuterRef(_case_column(model)))
        if (orphans := model._default_manager.filter(~Exists(logged))).exists():
            orphans.delete()
    cases = 0
    for count, wrong, store_missing in with_rests(over_all(_rows_of)):
        if wrong or store_missing:
            with transaction.atomic():
                _put_right(wrong)
                if store_missing:
                    store_missing()
        cases += count
    return cases


@transaction.atomic
def _rebuild_afresh() -> int:
    """For when a wrong row of one case stands in the way of another's. Only this makes all writers wait."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("LOCK TABLE cases_case IN EXCLUSIVE MODE")
    for model in DERIVED:
        model._default_manager.all().delete()
    cases = 0
    for count, _, store in over_all(partial(_rows_of, afresh=True)):
        if store:
            store()
        cases += count
    return cases


def _put_right(cases: list[UUID]) -> None:
    """They are replayed again under their locks, as someone may have acted since the scan."""
    # A case's own row is never deleted: whoever waits for its lock would be told that there is no such case.
    locked = set(Case.objects.select_for_update().filter(id__in=cases).order_by("id").values_list("id", flat=True))
    events, changes = fetch(StoredEvent.objects.filter(case_id__in=cases).order_by("case_id", "sequence")), Changes()
    for _, chain in groupby(events, key=attrgetter("case_id")):
        for row in _replayed(list(chain)).rows():
            if isinstance(row, Case) and row.id in locked:
                values = shape_of(Case).pick(vars(row))
                changes.alter(row, (row.id, *[None] * (len(values) - 1)), values)
            else:
                changes.add(row)
    for model in LISTS.values():
        model._default_manager.filter(case_id__in=cases).delete()
    changes.store()


def _case_column(model: type[Model]) -> str:
    return "id" if model is Case else "case_id"


def _rows_of(some: list[Chain], *, afresh: bool = False) -> tuple[int, list[UUID], Callable[[], None] | None]:
    """How many cases these are, those whose stored rows are wrong, and what stores those that have no rows at all."""
    replayed = {chain[0].case_id: list(_replayed(chain).rows()) for chain in some if chain[0].action != ADMINISTER}
    stored = {} if afresh else _stored(list(replayed))
    wrong = [case for case, rows in replayed.items() if case in stored and stored[case] != _compared(rows)]
    missing = additions(row for case, rows in replayed.items() if case not in stored for row in rows)
    return len(replayed), wrong, missing.storer() if missing else None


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
            f"The events of case {chain[0].case_id} cannot be replayed, so the rebuild stopped there. Run verify_log."
        ) from error
