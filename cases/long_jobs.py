"""How a long job keeps out of the way of people who are filing."""

import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

from django.db import Error, connection

Item = TypeVar("Item")
# Seconds. A writer that waits for SQLite looks again every tenth of a second, so a shorter rest could be missed.
WORK, REST = 0.4, 0.11
WATCH_EVERY = 0.1
LONG_JOB = "duecourse long job"
END_IF_AWAITED = (
    "SELECT pg_terminate_backend(%(job)s) FROM pg_stat_activity WHERE wait_event_type = 'Lock' "
    "AND datname = current_database() AND application_name <> %(name)s AND %(job)s = ANY(pg_blocking_pids(pid)) LIMIT 1"
)


class GaveWay(Exception):
    """Someone needed what the job had locked or changed, so its transaction was undone."""


def with_rests(items: Iterable[Item]) -> Iterator[Item]:
    """For a loop with a transaction to each item. SQLite keeps no queue of writers, so the loop would shut them out."""
    rests = connection.vendor == "sqlite" and not connection.in_atomic_block
    rest_at = time.monotonic() + WORK
    for item in items:
        yield item
        if rests and time.monotonic() >= rest_at:
            time.sleep(REST)
            rest_at = time.monotonic() + WORK


@contextmanager
def giving_way() -> Iterator[None]:
    """Within a PostgreSQL transaction: ends it as soon as anyone waits for any of its locks, and raises `GaveWay`.

    Long jobs do wait for one another, as two would otherwise take turns at ending each other.
    """
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid(), set_config('application_name', %s, true)", [LONG_JOB])
        [job, _] = cursor.fetchone()
    done, ended = threading.Event(), threading.Event()
    watcher = threading.Thread(target=_watch, args=(job, done, ended), name="giving way", daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
        if ended.is_set():
            connection.close()
            raise GaveWay from None


def _watch(job: int, done: threading.Event, ended: threading.Event) -> None:
    """On this thread's own connection."""
    while not (ended.is_set() or done.wait(WATCH_EVERY)):
        try:
            with connection.cursor() as cursor:
                cursor.execute(END_IF_AWAITED, {"job": job, "name": LONG_JOB})
                if cursor.fetchone():
                    ended.set()
        except Error:  # If the server is down, the job hears of it by itself.
            with suppress(Error):
                connection.close()
    connection.close()
