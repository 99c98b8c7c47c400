"""Whether the database's tables are those of this release, and bringing them up to it."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from cases.refusals import Refusal
from cases.upgrades.rederiving import rederive_if_upgraded

LOCK = int.from_bytes(b"duecours")  # Any number would do. PostgreSQL keeps each database's locks apart.


def unmigrated() -> bool:
    executor = MigrationExecutor(connection)
    loader = executor.loader
    if later := sorted(name for app, name in loader.applied_migrations - loader.graph.nodes.keys() if app == "cases"):
        raise Refusal(
            f"A later release of Duecourse has changed this database ({later[-1]}). "
            "Install that release, or restore a backup from before it."
        )
    return bool(executor.migration_plan(loader.graph.leaf_nodes()))


@contextmanager
def _alone() -> Iterator[None]:
    """Either lock is let go if its process dies."""
    if connection.vendor != "postgresql":
        with (settings.HOME / "migrate.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [LOCK])


def prepare_database() -> None:
    """Of processes that start together, on one machine or several, one migrates and the rest wait for it."""
    with _alone():
        if unmigrated():
            call_command("migrate", verbosity=0, skip_checks=True)
        rederive_if_upgraded()
