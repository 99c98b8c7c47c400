"""Looks back at what was entered before, above all to catch what two people have each entered."""

from collections.abc import Iterator
from typing import TypeVar
from uuid import UUID

from cases.actions.act import Act
from cases.log.chain import event_of
from cases.log.events import Event, Source
from cases.log.models import StoredEvent
from cases.log.replay import history, struck_entries
from cases.matters.models import Matter
from cases.matters.reports import matters_of
from cases.names import fold
from cases.people.models import Party
from rulebooks.wording import long_date

Entered = TypeVar("Entered", bound=Event)


def entered(case: UUID, *kinds: type[Entered]) -> Iterator[tuple[StoredEvent, Entered]]:
    """The case's stored events of those kinds, less any that were struck."""
    rows, names = history(case), {kind.__name__ for kind in kinds}
    struck = struck_entries(rows)
    for row in rows:
        if row.type in names and row.entry not in struck and isinstance(event := event_of(row), kinds):
            yield row, event


def record_paper(act: Act, event: Event) -> None:
    """Records it, with a warning to staff if the same words were entered before: two clerks can each get a copy."""

    def words(of: Event) -> str:
        return fold(" ".join([of.title(), *(of.worded(name) for name in of.shows)]))

    for row, earlier in entered(act.file.case.id, type(event)) if act.source is Source.STAFF else ():
        if earlier.matter == event.matter and words(earlier) == words(event):
            day = long_date(act.venue.day_of(row.occurred_at))
            act.warn(f"{row.actor} has already entered the same, dated {day}. Check that this is another paper.")
            break
    act.record(event)


def live_matters(act: Act, party: Party, kind: type[Matter]) -> list[Matter]:
    """The party's open matters of that kind in other cases, as far as the member of staff who is acting sees them."""
    if act.reader is None or act.source is not Source.STAFF:
        return []
    found = (matter for matter in matters_of(act, [party.id], kind.KIND) if not matter.closed)
    return [matter for matter in found if act.reader.sees(matter.file, party.id, matter.audience)]
