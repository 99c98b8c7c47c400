"""Lets copies of one submission take turns, across threads and processes.

Only a copy ever waits for this lock. It writes nothing to the database, and it ends with the process that holds it.
Where it cannot be had at all, as on a full disk, the request goes on without it.
"""

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from django.conf import settings
from django.db import Error, connection

PATIENCE, PAUSE = 120, 0.03  # Seconds.


def _advisory(function: str, digest: str) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s)", [int(digest[:15], 16)])
        return bool(cursor.fetchone()[0])


def _try_postgres(digest: str, held: ExitStack) -> bool:
    def release() -> None:
        with suppress(Error):  # A connection that is lost has released it.
            _advisory("pg_advisory_unlock", digest)

    if taken := _advisory("pg_try_advisory_lock", digest):
        held.callback(release)
    return taken


def _try_file(digest: str, held: ExitStack) -> bool:
    """SQLite's processes are all on one machine."""
    path = settings.HOME / f"submission-{digest}.lock"

    def remove() -> None:
        with suppress(OSError):
            path.unlink()

    with ExitStack() as attempt:
        file = attempt.enter_context(path.open("ab"))
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        if not os.fstat(file.fileno()).st_nlink:  # Its last holder removed it after we opened it.
            return False
        attempt.callback(remove)
        held.enter_context(attempt.pop_all())
    return True


@contextmanager
def turn_of(digest: str) -> Iterator[bool]:
    """Gives False if an earlier copy is still running after `PATIENCE`."""
    attempt, give_up_at = _try_postgres if connection.vendor == "postgresql" else _try_file, time.monotonic() + PATIENCE
    with ExitStack() as held:
        ours = True
        with suppress(Error, OSError):
            while ours and not attempt(digest, held):
                time.sleep(PAUSE)
                ours = time.monotonic() < give_up_at
        yield ours
