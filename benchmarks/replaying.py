"""Work that reads the whole log: its rate, and its memory at both sizes."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from benchmarks import baselines
from benchmarks.exchange.growing import analyse
from benchmarks.figures import Exchanges, Figure
from benchmarks.sites import Site
from cases.log.models import StoredEvent
from cases.log.scanning import MOST_PROCESSES
from cases.matters.file import DERIVED

MOST_MEGABYTES, FLAT = 300, 1.25
SHARED = f"in {min(os.cpu_count() or 1, MOST_PROCESSES)} processes"  # The baselines run in one.
NAMES = {
    "verify_log": "`verify_log`",
    "export_log": "`export_log`",
    "list": "the case list as CSV",
    "rebuild": "`rebuild`",
}


def _apart(site: Site, work: str, *more: str) -> tuple[float, float]:
    command = [sys.executable, "-m", "benchmarks.whole_log", work, *more]
    with subprocess.Popen(command, env=site.environment(), stdout=subprocess.PIPE) as process:
        peak = 0.0
        while process.poll() is None:
            peak = max(peak, _megabytes(process.pid))
            time.sleep(0.3)
        if process.returncode:
            sys.exit(f"{work} failed.")
        return float(process.stdout.read()), peak


def _megabytes(parent: int) -> float:
    """Of a process and its children together, as Linux counts it. A page that they share counts once."""
    total = 0
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):  # It may have just ended.
            if process.name == str(parent) or f"PPid:\t{parent}\n" in (process / "status").read_text():
                total += sum(map(int, re.findall(r"\nPss:\s*(\d+)", (process / "smaps_rollup").read_text())))
    return total / 1024


def measure(exchanges: Exchanges) -> Iterator[Figure]:
    exchanges.large.use()
    events = StoredEvent.objects.count()
    _, scan = baselines.raw()
    rate = events / _apart(exchanges.large, "hashes", str(events))[0]
    yield Figure(
        f"The hash check of `verify_log`, {SHARED}",
        f"{rate:,.0f} events/s",
        f"raw scan {scan:,.0f}/s",
        rate / scan,
        least=0.5,
    )
    for work, name in NAMES.items():
        replay = baselines.library()[1] if work == "rebuild" else 0
        (_, least), (took, peak) = _apart(exchanges.small, work), _apart(exchanges.large, work)
        if replay:
            rate = events / took
            yield Figure(
                f"{name}, {SHARED}", f"{rate:,.0f} events/s", f"`eventsourcing` {replay:,.0f}/s", rate / replay, least=1
            )
        measured, against = f"{peak:.0f} MB, in {took:.0f} s", f"small {least:.0f} MB"
        yield Figure(f"Memory of {name}", measured, against, peak / least, most=FLAT, sound=peak < MOST_MEGABYTES)
    replay = baselines.library()[1]
    with exchanges.large.use().connection.cursor() as cursor:
        cursor.execute(f"TRUNCATE {', '.join(model._meta.db_table for model in DERIVED)}")
    took, peak = _apart(exchanges.large, "rebuild")
    measured, against = f"{events / took:,.0f} events/s, {peak:.0f} MB", f"`eventsourcing` {replay:,.0f}/s"
    work = f"`rebuild` into empty tables, {SHARED}"
    yield Figure(work, measured, against, events / took / replay, least=1, sound=peak < MOST_MEGABYTES)
    analyse()
