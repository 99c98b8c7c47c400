"""Documents on disk, each under the SHA-256 digest of its bytes."""

import hashlib
import os
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from django.conf import settings

from cases.refusals import Refusal


def path_of(digest: str) -> Path:
    return Path(settings.HOME, "documents", digest[:2], digest)


def put(chunks: Iterable[bytes]) -> tuple[str, int]:
    """Returns the digest and size. The file is on disk, whole, before any event can name it."""
    folder = Path(settings.HOME, "documents")
    digest, size = hashlib.sha256(), 0
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            draft = Path(scratch, "draft")
            with draft.open("wb") as out:
                for chunk in chunks:
                    digest.update(chunk)
                    size += out.write(chunk)
                out.flush()
                os.fsync(out.fileno())
            path = path_of(digest.hexdigest())
            path.parent.mkdir(exist_ok=True)
            draft.replace(path)
    except OSError as error:
        raise Refusal(
            f"The document could not be stored ({error.strerror}). Nothing was filed; tell the exchange."
        ) from None
    return digest.hexdigest(), size


def intact(digest: str) -> bool:
    try:
        with path_of(digest).open("rb") as stored:
            return hashlib.file_digest(stored, "sha256").hexdigest() == digest
    except OSError:
        return False


def opened(digest: str) -> IO[bytes]:
    """It raises OSError if the document is not there."""
    return path_of(digest).open("rb")


def remove(digest: str) -> None:
    path_of(digest).unlink(missing_ok=True)


def digests() -> Iterator[str]:
    """Of everything in the store."""
    return (path.name for path in Path(settings.HOME, "documents").glob("??/*"))
