"""Runs the page's imports, one at a time. What waits is in the database, so a job that is killed is simply run again.

Progress and outcomes are files beside the upload: on SQLite, an import's transaction would block a write to a row.
"""

import fcntl
import json
import logging
import shutil
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from django.utils import timezone

from cases.access.readers import Reader
from cases.imports.kinds import Line, Order, Progress, kinds_for, refused
from cases.imports.models import RUNNING, ImportJob, Stage, imports_folder
from cases.refusals import Refusal

logger = logging.getLogger(__name__)
SHORT = 100  # Rows. So few are run within the request.
MOST_TRIES = 3
KEPT = timedelta(days=7)
BROKEN = "The import stopped unexpectedly. Check the file again; if that fails too, tell whoever runs this site."
IMPORT_WAITS = threading.Event()
STARTERS: list[Callable[[], object]] = [IMPORT_WAITS.set]


def start(job: ImportJob, stages: tuple[str, ...], stage: Stage, now: datetime) -> None:
    if not job.move(stages, stage, tries=0, problem=""):
        return
    if job.size <= SHORT:
        with _turn() as ours:
            if ours:
                _run(job, now)
                return
    for starter in STARTERS:
        starter()


def run_imports(now: datetime) -> None:
    """The scheduled job."""
    waiting = ImportJob.objects.filter(stage__in=RUNNING).order_by("uploaded_at")
    with _turn() as ours:
        if ours:
            while job := waiting.first():
                _run(job, timezone.now())
            for old in ImportJob.objects.filter(uploaded_at__lt=now - KEPT):
                discard(old)


def discard(job: ImportJob) -> None:
    if ImportJob.objects.filter(id=job.id).exclude(stage__in=RUNNING).delete()[0]:
        shutil.rmtree(job.folder, ignore_errors=True)


def order_of(job: ImportJob, now: datetime) -> Order:
    return Order(
        path=job.path,
        rulebook=job.venue_id,
        now=now,
        dry_run=job.stage != Stage.STORING,
        reader=Reader.of(job.account),
        name=job.name,
        dates=job.dates,
        renamed=job.renamed,
        actions=job.actions,
        progress=_noting(job.folder / "progress"),
    )


def progress_of(job: ImportJob) -> int:
    return int(_read(job.folder / "progress") or 0)


def lines_of(job: ImportJob) -> list[Line]:
    return [Line(*line) for line in _read(job.folder / "lines") or ()]


@contextmanager
def _turn() -> Iterator[bool]:
    """The system frees the lock if its holder dies. With one holder, imports never take every worker."""
    imports_folder().mkdir(mode=0o700, exist_ok=True)
    with (imports_folder() / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            yield False
        else:
            yield True


def _run(job: ImportJob, now: datetime) -> None:
    stage = Stage(job.stage)
    if stage not in RUNNING or not job.move([stage], stage, tries=job.tries + 1):
        return
    problem, lines = "", []
    try:
        (job.folder / "lines").unlink(missing_ok=True)
        order = order_of(job, now)
        kind = kinds_for(Reader.of(job.account), job.venue).get(job.kind)
        if kind is None:
            raise Refusal("Your role no longer allows this import.")
        if job.tries > MOST_TRIES:
            raise Refusal(BROKEN)
        lines = kind.run(order)
        _write(job.folder / "lines", lines)
    except Refusal as refusal:
        problem = refusal.message
    except Exception:
        logger.exception("Import %s failed.", job.id)
        problem = BROKEN
    passed = Stage.STORED if stage is Stage.STORING else Stage.READY
    (job.folder / "progress").unlink(missing_ok=True)
    job.move([stage], Stage.REFUSED if problem or refused(lines) else passed, problem=problem)
    if job.stage == Stage.STORED:
        job.path.unlink(missing_ok=True)


def _noting(path: Path) -> Progress:
    due = 0.0

    def note(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due or done == total:
            due = time.monotonic() + 0.25
            _write(path, done)

    return note


def _write(path: Path, value: object) -> None:
    """Whole or not at all, as a page may be reading it."""
    draft = path.with_suffix(".draft")
    draft.write_text(json.dumps(value))
    draft.replace(path)


def _read(path: Path) -> Any:
    try:
        return json.loads(path.read_text())
    except FileNotFoundError:
        return None
