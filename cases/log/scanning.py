"""Works through the whole log, a few chains at a time, so that memory stays flat and no snapshot is held for long."""

import gc
import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from itertools import groupby, pairwise
from multiprocessing import get_context
from operator import attrgetter
from typing import Any, TypeVar
from uuid import UUID

from django.db import connection, connections
from django.db.models import Max, QuerySet

from cases.log.models import StoredEvent
from cases.log.replay import history
from cases.rows.reading import prepared

Chain = list[StoredEvent]
Result = TypeVar("Result")
AT_A_TIME, WORTH_SHARING = 2000, 20_000  # Events.
MOST_PROCESSES = 4
PAST_THE_LAST = 2**128
_inherited: list[Any] = []


@prepared
def _between(first: Any, last: Any) -> QuerySet[StoredEvent]:
    rows = StoredEvent.objects.filter(case_id__gte=first, case_id__lte=last)
    return rows.order_by("case_id", "sequence")[:AT_A_TIME]


def chains(start: int = 0, end: int = PAST_THE_LAST) -> Iterator[list[Chain]]:
    """Those whose ids are in that range. Each is whole, as it stood at one instant."""
    while start < end and (rows := _between(UUID(int=start), UUID(int=end - 1))):
        found = [list(chain) for _, chain in groupby(rows, key=attrgetter("case_id.int"))]
        if len(rows) < AT_A_TIME:
            yield found
            return
        first = rows[0].case_id
        del rows, found[-1]  # That chain may go on.
        found = found or [history(first)]
        start = found[-1][0].case_id.int + 1
        yield found
        del found  # Before the next are read.


def over_all(work: Callable[[list[Chain]], Result]) -> Iterator[Result]:
    """What `work` makes of each few chains. A long log is shared among processes, which see only what is committed."""
    events = StoredEvent.objects.aggregate(Max("id"))["id__max"] or 0
    processes = min(os.cpu_count() or 1, MOST_PROCESSES)
    if connection.vendor != "postgresql" or events < WORTH_SHARING or processes < 2 or _has_written_events():
        yield from map(work, chains())
        return
    shares = 2 * events // AT_A_TIME + 1  # Ids are random, so equal ranges of them hold about as many events.
    waiting: deque[Future[list[Result]]] = deque()
    with ProcessPoolExecutor(processes, get_context("fork"), _connect_anew) as pool:
        for start, end in pairwise(PAST_THE_LAST * share // shares for share in range(shares + 1)):
            waiting.append(pool.submit(_share, work, start, end))
            if len(waiting) > 2 * processes:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()


def _has_written_events() -> bool:
    """In a transaction that is still open, as when a restore is checked."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT 1 FROM pg_locks WHERE pid = pg_backend_pid() AND relation = 'cases_event'::regclass "
            "AND mode <> 'AccessShareLock'"
        )
        return bool(cursor.fetchone())


def _connect_anew() -> None:
    parents = connections["default"]
    _inherited.append(parents)  # Letting go of it would close it for the parent too.
    connections["default"] = parents.copy()
    gc.freeze()  # So that the pages shared with the parent stay shared.
    gc.disable()  # `_share` collects, when least is alive.


def _share(work: Callable[[list[Chain]], Result], start: int, end: int) -> list[Result]:
    results = []
    for result in map(work, chains(start, end)):
        results.append(result)
        gc.collect()  # A case and its matters refer to each other, and would pile up.
    return results
