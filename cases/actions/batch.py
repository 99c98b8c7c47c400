"""Many actions in one transaction, as an import takes them. Cases stay in memory, and rows are stored in bulk.

The actions cannot tell: whatever waits is stored before any query that could read it. Answers from the registers of
people and parties are remembered until the batch writes to them, so it may not see what others change there.
"""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db import connection, connections, transaction

from cases.actions.act import Journal
from cases.actions.locking import BATCHED, lock
from cases.log.models import StoredEvent
from cases.matters.file import DERIVED, CaseFile
from cases.matters.models import Case
from cases.people.venues import Venue
from cases.rows.cursors import plan_afresh, run_prepared
from cases.rows.reading import among
from cases.rows.writing import Changes

MOST_WAITING, FIRST_REPLANNING = 6000, 100
TABLES = [StoredEvent._meta.db_table, *(model._meta.db_table for model in DERIVED)]
CASE_TABLES = re.compile("|".join(rf"\b{table}\b" for table in TABLES))
WRITTEN = re.compile(r'(?:INSERT(?: OR \w+)? INTO|UPDATE|DELETE FROM) ("\w+")')


@lru_cache(maxsize=500)
def _is_about_cases(sql: str) -> bool:
    return bool(CASE_TABLES.search(sql))


@lru_cache(maxsize=500)
def _written_by(sql: str) -> set[str]:
    return set(WRITTEN.findall(sql))


@dataclass
class Step:
    cases: list[UUID] = field(default_factory=list)  # Those that it was given.
    savepoint: str = ""
    stored: tuple[Changes, set[UUID]] | None = None  # What earlier steps left waiting, if its savepoint holds it.


class Batch:
    def __init__(self, venue: Venue, now: datetime, references: Collection[str], keys: Collection[str]) -> None:
        self.venue, self.now = venue, now
        cases = Case.objects.filter(venue=venue).values_list("reference", "id")
        self.cases: dict[str, UUID] = dict(among(cases, "reference", references))
        used = StoredEvent.objects.exclude(request_key="").values_list("request_key", flat=True)
        self.used_keys = set(among(used, "request_key", keys))
        self.files: dict[UUID, CaseFile] = {}
        self._waiting = Changes()
        self._step: Step | None = None
        self._steps, self._replan_at = 0, FIRST_REPLANNING
        self._parties: set[UUID] = set()  # Those with a case among the rows that wait.
        self._unconcerned = False
        self._answers: dict[str, dict[tuple[Any, ...], list[Any]]] = {}

    def journal(self, case: UUID) -> Journal | None:
        if self._step:
            self._step.cases.append(case)
        if case not in self.files:
            if (locked := lock(case, self.now)) is None:
                return None
            self.files[case] = locked.file
        return Journal(self.files[case], self.venue, self.now, quiet=True, importing=True, batch=self)

    def keep(self, journal: Journal) -> None:
        case = journal.file.case
        if journal.effects or journal.touched:
            self.store()
            journal.store()
            for other in journal.touched:
                self.files.pop(other, None)
            self.cases.update(Case.objects.filter(id__in=journal.touched).values_list("reference", "id"))
        else:
            self._waiting.extend(journal.changes())
            self._parties.update(root.party_id for root in journal.file.roots)
        self.cases[case.reference] = case.id
        self.files[case.id] = journal.file
        if journal.effects:
            self.files.clear()  # They may have changed its rows, or a party that any case holds.

    @contextmanager
    def step(self) -> Iterator[None]:
        """As a savepoint, in memory too. Most steps write nothing themselves, so the real one waits until they do."""
        if len(self._waiting) > MOST_WAITING:
            self.store()
        self._steps += 1
        if self._steps == self._replan_at:
            self._replan_at += self._steps // 2
            plan_afresh(connection)
        self._step = step = Step()
        try:
            yield
        except Exception:
            self._step = None
            for case in step.cases:
                self.files.pop(case, None)
            if step.savepoint:
                transaction.set_rollback(False)  # A failed save sets it, and the savepoint is what answers it.
                transaction.savepoint_rollback(step.savepoint)
                self._answers.clear()
                if step.stored:
                    self._waiting, self._parties = step.stored
            raise
        self._step = None
        if step.savepoint:
            transaction.savepoint_commit(step.savepoint)

    @contextmanager
    def reading_only(self, parties: Collection[UUID]) -> Iterator[None]:
        """Around queries of those parties' cases, which need nothing stored first unless some of it is theirs."""
        before, self._unconcerned = self._unconcerned, self._parties.isdisjoint(parties)
        try:
            yield
        finally:
            self._unconcerned = before

    def store(self) -> None:
        if changes := self._waiting:
            step, self._step, self._waiting = self._step, None, Changes()
            if step and step.savepoint:
                step.stored = changes, self._parties
            self._parties = set()
            changes.store()
            self._step = step

    def before_query(self, execute: Callable[..., Any], sql: str, *more: Any) -> Any:
        if not self._unconcerned and _is_about_cases(sql):
            self.store()
        if sql.startswith("SELECT"):
            return execute(sql, *more)
        for table in _written_by(sql):
            self._answers = {asked: rows for asked, rows in self._answers.items() if table not in asked}
        if (step := self._step) and not step.savepoint:
            self._step = None
            step.savepoint = transaction.savepoint()
            self._step = step
        return execute(sql, *more)

    def recall(self, database: Any, sql: str, params: list[Any]) -> list[Any]:
        if _is_about_cases(sql) or " FOR " in sql:
            return run_prepared(database, sql, params)
        if (rows := self._answers.get(sql, {}).get(key := tuple(params))) is None:
            rows = self._answers.setdefault(sql, {})[key] = run_prepared(database, sql, params)
        return rows


@contextmanager
def batched(venue: Venue, now: datetime, references: Collection[str], keys: Collection[str]) -> Iterator[Batch]:
    """Call it inside a transaction, with the cases and request keys that its actions will name.

    The calendar may change meanwhile, so call `queue_if_calendar_changed` before the transaction ends.
    """
    batch, before = Batch(venue, now, references, keys), BATCHED.set(True)
    venue.calendar_changes  # noqa: B018  Read first, so that any later change is noticed.
    hooks = vars(connections["default"])
    hooks["run_prepared"] = batch.recall
    try:
        with connection.execute_wrapper(batch.before_query):
            yield batch
            batch.store()
    finally:
        del hooks["run_prepared"]
        BATCHED.reset(before)
