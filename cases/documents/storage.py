"""Documents, each under the SHA-256 digest of its bytes, on disk or in a bucket.

Whatever reads a bucket raises `StoreDown`, a refusal, if the bucket does not answer.
"""

import hashlib
import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import IO, TYPE_CHECKING

from django.conf import settings

from cases.documents.disk import Disk
from cases.documents.outages import NotStored, StoreDown

if TYPE_CHECKING:
    from cases.documents.bucket import Bucket

logger = logging.getLogger(__name__)
DIGEST = re.compile("[0-9a-f]{64}")  # Only a digest may name a file: a forged row could hold a path.


def _disk() -> Disk:
    return Disk(Path(settings.HOME, "documents"))


@cache
def _bucket(url: str, endpoint: str) -> "Bucket":
    from cases.documents.bucket import Bucket  # boto3 is an optional extra.

    return Bucket(url, endpoint)


def _store() -> "Disk | Bucket":
    return _bucket(settings.DOCUMENTS_URL, settings.S3_ENDPOINT) if settings.DOCUMENTS_URL else _disk()


def path_of(digest: str) -> Path:
    """Where the store on disk keeps it. To read from either store, use `opened` or `as_files`."""
    return _disk().path_of(digest)


def put(chunks: Iterable[bytes]) -> tuple[str, int]:
    """Returns the digest and size. The document is stored, whole, before any event can name it."""
    try:
        return _store().put(chunks)
    except OSError as error:
        logger.exception("A document could not be stored.")
        raise NotStored(str(error.strerror)) from error
    except StoreDown as outage:
        raise NotStored(f"the store {outage.reason}") from outage


def intact(digest: str) -> bool:
    found = hashlib.sha256()
    try:
        with opened(digest) as stored:
            while chunk := stored.read(1024 * 1024):
                found.update(chunk)
    except OSError:
        return False
    return found.hexdigest() == digest


def opened(digest: str) -> IO[bytes]:
    """It raises OSError if the document is not there."""
    if not DIGEST.fullmatch(digest):
        raise FileNotFoundError
    return _store().opened(digest)


def holds(digest: str) -> bool:
    return bool(DIGEST.fullmatch(digest)) and _store().holds(digest)


def as_files(wanted: Sequence[str]) -> AbstractContextManager[list[Path]]:
    """For another program to read. Each is named by its digest. One that the store has lost is absent or empty."""
    return _store().as_files([digest if DIGEST.fullmatch(digest) else "unknown" for digest in wanted])


def remove(digest: str) -> None:
    if DIGEST.fullmatch(digest):
        _store().remove(digest)


def digests() -> Iterator[str]:
    """Of everything in the store."""
    return filter(DIGEST.fullmatch, _store().digests())


def answers() -> bool:
    try:
        return _store().answers()
    except StoreDown:
        return False
