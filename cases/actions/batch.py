"""Many actions in one transaction, as an import takes them. Cases stay in memory, and rows are stored in bulk.

The actions cannot tell: whatever waits is stored before any query that could read it.
"""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db import connection

from cases.actions.act import Journal
from cases.actions.locking import lock
from cases.log.models import StoredEvent
from cases.matters.file import DERIVED, CaseFile
from cases.matters.models import Case
from cases.people.venues import Venue, lock_calendars
from cases.rows.cursors import plan_afresh
from cases.rows.reading import among
from cases.rows.writing import Changes

MOST_WAITING = 3000
CASE_TABLES = re.compile(rf"\b({'|'.join(model._meta.db_table for model in (StoredEvent, *DERIVED))})\b")


class Batch:
    def __init__(self, venue: Venue, now: datetime, references: Collection[str], keys: Collection[str]) -> None:
        self.venue, self.now = venue, now
        cases = Case.objects.filter(venue=venue).values_list("reference", "id")
        self.cases: dict[str, UUID] = dict(among(cases, "reference", references))
        used = StoredEvent.objects.exclude(request_key="").values_list("request_key", flat=True)
        self.used_keys = set(among(used, "request_key", keys))
        self._files: dict[UUID, CaseFile] = {}
        self._waiting = Changes()
        self._in_hand: list[UUID] = []  # The cases that the present step has been given,
        self._stored: list[Changes] = []  # and what was stored during it.

    def journal(self, case: UUID) -> Journal | None:
        self._in_hand.append(case)
        if case not in self._files:
            if (locked := lock(case, self.now)) is None:
                return None
            self._files[case] = locked.file
        return Journal(self._files[case], self.venue, self.now, quiet=True, importing=True)

    def keep(self, journal: Journal) -> None:
        case = journal.file.case
        if journal.effects or journal.touched:
            journal.store()
            for other in journal.touched:
                self._files.pop(other, None)
            self.cases.update(Case.objects.filter(id__in=journal.touched).values_list("reference", "id"))
        else:
            self._waiting.extend(journal.changes())
        self.cases[case.reference] = case.id
        self._files[case.id] = journal.file
        if journal.effects:
            self._files.clear()  # They may have changed its rows, or a party that any case holds.

    @contextmanager
    def step(self) -> Iterator[None]:
        """Around a savepoint. If that is rolled back, so is the memory of it."""
        if len(self._waiting) > MOST_WAITING:
            self.store()
        self._in_hand, self._stored = [], []
        try:
            yield
        except BaseException:
            for case in self._in_hand:
                self._files.pop(case, None)
            if self._stored:
                self._waiting = self._stored[0]
            raise

    def store(self) -> None:
        if changes := self._waiting:
            self._waiting = Changes()
            self._stored.append(changes)
            changes.store()

    def store_first(self, execute: Callable[..., Any], sql: str, *more: Any) -> Any:
        if self._waiting and CASE_TABLES.search(sql):
            self.store()
        return execute(sql, *more)


@contextmanager
def batched(venue: Venue, now: datetime, references: Collection[str], keys: Collection[str]) -> Iterator[Batch]:
    """Call it inside a transaction, with the cases and request keys that its actions will name."""
    lock_calendars()
    plan_afresh(connection)
    batch = Batch(venue, now, references, keys)
    with connection.execute_wrapper(batch.store_first):
        yield batch
        batch.store()
