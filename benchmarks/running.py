"""Makes the exchanges, unless they were kept, and runs each part."""

import os
import platform
import sys
import time
from collections.abc import Callable, Sequence
from importlib import import_module

from django.conf import settings
from django.core.management import call_command

from benchmarks.exchange.growing import grow
from benchmarks.exchange.originals import stage
from benchmarks.figures import Exchanges
from benchmarks.sites import Site, administer
from cases.deadlines.models import Deadline, Status
from cases.log.models import StoredEvent
from cases.matters.models import Case
from cases.people.models import Party

SMALL = 1000


def run(parts: Sequence[str], cases: int, seed: int, *, keep: bool) -> int:
    [(version, *durable)] = administer(
        "SELECT current_setting('server_version'), current_setting('fsync'), current_setting('synchronous_commit')"
    )
    if durable != ["on", "on"]:
        sys.exit("Turn on PostgreSQL's fsync and synchronous_commit: figures without them mean nothing.")
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, PostgreSQL {version}, seed {seed}")
    originals, small, large = Site("originals"), Site(f"{SMALL}_{seed}"), Site(f"{cases}_{seed}")
    try:
        _make(originals, None, lambda: (call_command("migrate", verbosity=0), stage(settings.NOW)))
        _make(small, originals, lambda: grow(SMALL, seed, settings.NOW))
        _make(large, originals, lambda: grow(cases, seed, settings.NOW))
        for site in (small, large):
            site.use()
            counts = (rows.count() for rows in (Case.objects, StoredEvent.objects, Party.objects))
            print("{:,} cases, {:,} events, {:,} parties".format(*counts), end=", ")
            print(f"{Deadline.objects.filter(status=Status.OPEN).count():,} open deadlines")
        print("\n| Work | Measured | Against | Ratio | Target |\n|---|---|---|---|---|", flush=True)
        short = 0
        for part in parts:
            for figure in import_module(f"benchmarks.{part}").measure(Exchanges(small, large, seed)):
                print(figure, flush=True)
                short += not figure.met
        return int(short > 0)
    finally:
        for site in () if keep else (originals, small, large):
            site.drop()


def _make(site: Site, original: Site | None, fill: Callable[[], object]) -> None:
    if not (mark := settings.HOME / f"{site.name}.made").exists():
        began = time.monotonic()
        site.create(original)
        fill()
        mark.touch()
        print(f"Made {site.name} in {time.monotonic() - began:,.0f} s", flush=True)
