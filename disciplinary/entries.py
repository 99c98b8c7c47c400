"""Looks back over a case's log, for what its matters do not keep."""

from collections.abc import Iterator
from typing import TypeVar
from uuid import UUID

from cases.log.chain import event_of
from cases.log.events import Event
from cases.log.models import StoredEvent
from cases.log.replay import history, struck_entries

Entered = TypeVar("Entered", bound=Event)


def entered(case: UUID, *kinds: type[Entered]) -> Iterator[tuple[StoredEvent, Entered]]:
    """The case's stored events of those kinds, less any that were struck."""
    rows, names = history(case), {kind.__name__ for kind in kinds}
    struck = struck_entries(rows)
    for row in rows:
        if row.type in names and row.entry not in struck and isinstance(event := event_of(row), kinds):
            yield row, event
