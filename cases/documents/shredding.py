"""Removes the files of destroyed cases, and letters that were previewed and never issued."""

from collections.abc import Iterable
from datetime import UTC, datetime, time, timedelta

from django.db import connection

from cases.documents import storage
from cases.documents.models import Scrap, Upload
from cases.log.models import StoredEvent
from cases.people.venues import Venue
from cases.search.engines import purge
from cases.search.models import Excerpt

AT_A_TIME = 5000


def shred_soon(digests: Iterable[str], now: datetime) -> None:
    """The row is committed with the destruction, so a crash cannot leave the file behind."""
    Scrap.objects.bulk_create(Scrap(digest=digest, after=now) for digest in set(digests))


def shred_later(digests: Iterable[str], now: datetime) -> None:
    """A day's previews go together, as finding what is still named reads the whole log."""
    shred_soon(digests, datetime.combine(now.astimezone(UTC).date() + timedelta(days=2), time(5), UTC))


def shred(now: datetime) -> None:
    """The scheduled job. It asks the log, not a derived table: a file that is removed cannot be rebuilt."""
    due = dict(Scrap.objects.filter(after__lte=now).values_list("id", "digest")[:AT_A_TIME])
    if not due:
        return
    unnamed = set(due.values()) - set(Venue.objects.values_list("logo", flat=True))
    events = StoredEvent.objects.exclude(document_digests="").exclude(salt="")
    for named in events.values_list("document_digests", flat=True).iterator():
        unnamed.difference_update(named.split())
    unnamed -= set(Upload.objects.filter(digest__in=unnamed).values_list("digest", flat=True))
    unnamed -= set(Scrap.objects.filter(digest__in=unnamed, after__gt=now).values_list("digest", flat=True))
    overwrite_deleted_rows()
    Excerpt.objects.filter(digest__in=unnamed).delete()
    for digest in unnamed:
        storage.remove(digest)
    if connection.vendor != "sqlite" or _clear_traces():
        Scrap.objects.filter(id__in=due).delete()


def overwrite_deleted_rows() -> None:
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA secure_delete = ON")


def _clear_traces() -> bool:
    """Of erased words, in SQLite's search index and write-ahead log. A long reader puts this off to the next turn."""
    begun = False
    while purge(begun=begun):
        begun = True
    if connection.in_atomic_block:
        return True
    with connection.cursor() as cursor:
        [patience] = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout = 200")  # Writers wait for as long as this does.
        try:
            busy, *_ = cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {patience:d}")
    return not busy
