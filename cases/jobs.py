"""The scheduled jobs. Celery beat runs them; with no Redis, a thread of the web process does."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime

from django.conf import settings
from django.db import Error, close_old_connections, connection
from django.utils import timezone

from cases.checkpoints import signing
from cases.deadlines.sweep import SWEEP, recount_pending, sweep
from cases.digests.daily import queue_digests
from cases.documents.shredding import shred
from cases.health.logs import Known
from cases.health.tallies import note_failure, note_success
from cases.imports.running import IMPORT_WAITS, run_imports
from cases.notifications.hastening import WAKE
from cases.notifications.outbox import deliver
from cases.search.indexing import take_turn
from cases.webhooks.delivery import deliver_webhooks

logger = logging.getLogger(__name__)
JOBS: dict[str, Callable[[datetime], object]] = {
    "sweep": sweep,
    "recount": recount_pending,
    "index": take_turn,
    "deliver": deliver,
    "import": run_imports,
    "digests": queue_digests,
    "webhooks": deliver_webhooks,
    "checkpoint": signing.take_turn,
    "shred": shred,
}
_beside: dict[str, threading.Thread] = {}


def run(*, job: str) -> None:
    close_old_connections()
    try:
        JOBS[job](timezone.now())
        note_success(job, timezone.now())
    except Exception:
        logger.exception("The %s job failed, and will run again.", Known(job), extra={"facts": {"job": job}})
        close_old_connections()
        with suppress(Error):  # The database may be what failed. The job's last success then shows it.
            note_failure(job)
    finally:
        close_old_connections()


def run_tick(*, job: str) -> None:
    """For a worker's process, which must be free for the next sweep however slow mail, imports or files are.

    So every other job runs in a thread beside it. A tick for one that is still running there is dropped.
    """
    if job == SWEEP:
        run(job=job)
    elif job not in _beside or not _beside[job].is_alive():
        _beside[job] = threading.Thread(target=_run_beside, args=(job,), name=job, daemon=True)
        _beside[job].start()


def _run_beside(job: str) -> None:
    try:
        run(job=job)
    finally:
        connection.close()


def wait_for_jobs(seconds: float) -> None:
    """As a worker's process ends. A job that is cut short loses nothing, but a message might go twice."""
    give_up = time.monotonic() + seconds
    for thread in _beside.values():
        thread.join(max(give_up - time.monotonic(), 0))


def run_in_threads(stop: threading.Event) -> None:
    """A thread each, so that a slow mail server never holds up a deadline."""
    for job in JOBS:
        threading.Thread(target=_repeat, args=(job, stop), name=job, daemon=True).start()


def _repeat(job: str, stop: threading.Event) -> None:
    if job == "index":
        # It can wait until the site has started.
        stop.wait(min(settings.JOB_SECONDS, 3))
    wake = {"deliver": WAKE, "import": IMPORT_WAITS}.get(job, threading.Event())
    while not stop.is_set():
        wake.clear()
        run(job=job)
        wake.wait(settings.JOB_SECONDS)
