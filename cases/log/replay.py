"""Makes a case again from its events."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import groupby
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Model
from django_fsm import TransitionNotAllowed

from cases.access.roles import Audience
from cases.log.administration import ADMINISTER
from cases.log.chain import event_of
from cases.log.destruction import CaseDestroyed, is_destroyed
from cases.log.events import Event, Source, Stamp
from cases.log.models import StoredEvent
from cases.matters.file import DERIVED, CaseFile
from cases.matters.models import Case, Matter
from cases.refusals import Refusal

BATCH = 2000


class EntryStruck(Event):
    """An entry made in error stays in the log, and replay passes over it."""

    says = "Entry struck: {what}"
    shows = {"reason": "Reason"}

    what: str
    reason: str
    target: str  # The hash of the entry's main event.
    entries: tuple[int, ...]  # That entry, and the expiries that followed it.
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers


def struck_entries(rows: Sequence[StoredEvent]) -> set[int]:
    strikes = (event_of(row) for row in rows if row.type == EntryStruck.__name__)
    return {entry for strike in strikes if isinstance(strike, EntryStruck) for entry in strike.entries}


def history(case_id: UUID) -> list[StoredEvent]:
    return list(StoredEvent.objects.filter(case_id=case_id).order_by("sequence"))


def replay(rows: Sequence[StoredEvent], *, occurred_by: datetime | None = None) -> CaseFile:
    """The case that `rows` make, always by sequence. `occurred_by` leaves out what happened later."""
    if is_destroyed(rows[-1]) and isinstance(last := event_of(rows[-1]), CaseDestroyed):
        return CaseFile(last.remains(rows[-1]), stored=False)
    file = CaseFile(Case(id=rows[0].case_id, length=rows[-1].sequence, head=rows[-1].hash), stored=False)
    struck = struck_entries(rows)
    for row in rows:
        if row.entry in struck or (occurred_by and row.occurred_at > occurred_by and row.sequence > 1):
            continue
        try:
            file.apply(event_of(row), Stamp(row.sequence, row.occurred_at, row.source == Source.CLOCK))
        except (LookupError, TransitionNotAllowed):
            # In a view of the past, a backdated event can refer to something that had not happened yet.
            if occurred_by is None:
                raise
    return file


def chains() -> Iterator[list[StoredEvent]]:
    """Every chain, one at a time, in one scan."""
    rows = StoredEvent.objects.order_by("case_id", "sequence").iterator(chunk_size=BATCH)
    return (list(chain) for _, chain in groupby(rows, key=lambda row: row.case_id))


def missing_tables() -> list[type[Model]]:
    present = connection.introspection.table_names()
    return [model for model in DERIVED if model._meta.db_table not in present]


def rebuild() -> int:
    """Recreates every derived table, and returns the number of cases. It sends nothing."""
    if missing := missing_tables():
        with connection.schema_editor() as editor:
            for model in missing:
                editor.create_model(model)
    cases = 0
    waiting: list[Model] = []
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("LOCK TABLE cases_case IN EXCLUSIVE MODE")
        for model in DERIVED:
            model._default_manager.all().delete()
        for chain in chains():
            if chain[0].action != ADMINISTER:
                cases += 1
                waiting += _replayed(chain).rows()
            if len(waiting) >= BATCH:
                _store(waiting)
        _store(waiting)
    return cases


def _replayed(chain: list[StoredEvent]) -> CaseFile:
    try:
        return replay(chain)
    except (LookupError, ValueError, TransitionNotAllowed) as error:
        raise Refusal(
            f"The events of case {chain[0].case_id} cannot be replayed, so nothing was rebuilt. Run verify_log."
        ) from error


def _store(rows: list[Model]) -> None:
    for model in DERIVED:
        model._default_manager.bulk_create([row for row in rows if isinstance(row, model)])
    rows.clear()
