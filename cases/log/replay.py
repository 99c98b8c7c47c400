"""Makes a case again from its events."""

from collections.abc import Sequence
from datetime import datetime
from uuid import UUID

from django_fsm import TransitionNotAllowed

from cases.access.roles import Audience, Roles
from cases.log.chain import event_of
from cases.log.destruction import CaseDestroyed, is_destroyed
from cases.log.events import Event, Source, Stamp
from cases.log.models import StoredEvent
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.rows.plain import made
from cases.rows.reading import prepared

_history = prepared(lambda case: StoredEvent.objects.filter(case_id=case).order_by("sequence"))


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


class StrikeNoted(Event):
    """For those who saw something of a struck entry, and cannot read the entry itself or the reason."""

    says = "Entered in error, and now undone: {what}"
    routine = True

    what: str
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers

    def told(self, file: CaseFile) -> Roles:
        return self.tells


def struck_entries(rows: Sequence[StoredEvent]) -> set[int]:
    strikes = (event_of(row) for row in rows if row.type == EntryStruck.__name__)
    return {entry for strike in strikes if isinstance(strike, EntryStruck) for entry in strike.entries}


def history(case_id: UUID) -> list[StoredEvent]:
    return _history(case_id)


def replay(rows: Sequence[StoredEvent], *, occurred_by: datetime | None = None) -> CaseFile:
    """The case that `rows` make, always by sequence. `occurred_by` leaves out what happened later."""
    if is_destroyed(rows[-1]) and isinstance(last := event_of(rows[-1]), CaseDestroyed):
        return CaseFile(last.remains(rows[-1]), stored=False)
    file, struck = _blank(rows), struck_entries(rows)
    for row in rows:
        if row.entry in struck or (occurred_by and row.occurred_at > occurred_by and row.sequence > 1):
            continue
        try:
            _apply(file, row)
        except (LookupError, TransitionNotAllowed):
            # In a view of the past, a backdated event can refer to something that had not happened yet.
            if occurred_by is None:
                raise
    return file


def first_misfit(rows: Sequence[StoredEvent], without: set[int]) -> StoredEvent | None:
    """The first event that could not be replayed if the entries `without` were struck too."""
    file, struck = _blank(rows), struck_entries(rows) | without
    for row in rows:
        try:
            if row.entry not in struck:
                _apply(file, row)
        except (LookupError, TransitionNotAllowed):
            return row
    return None


def _blank(rows: Sequence[StoredEvent]) -> CaseFile:
    return CaseFile(made(Case, id=rows[0].case_id, length=rows[-1].sequence, head=rows[-1].hash), stored=False)


def _apply(file: CaseFile, row: StoredEvent) -> None:
    file.apply(event_of(row), Stamp(row.sequence, row.occurred_at, row.source == Source.CLOCK, row.entry))
