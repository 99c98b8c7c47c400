"""Makes a backup while the site runs."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO

from django.db import connection

from cases.backups import folders, rows, schema
from cases.backups.archive import DOCUMENTS, MANIFEST, TABLES, Writer, chunks_of, spool, writing
from cases.backups.engines import snapshot
from cases.backups.lost_keys import is_public
from cases.backups.manifest import FORMAT, Contents, Manifest
from cases.documents import storage
from cases.documents.models import Document
from cases.log.keys import public_key
from cases.log.models import StoredEvent
from cases.refusals import Refusal

# A session's key is as good as its password, and restoring one would undo a sign-out.
# The cache's counts last minutes, and are pickles, which must never come from a file.
KEPT_EMPTY = {"django_session", "cases_tally"}


@dataclass(frozen=True)
class Saved:
    events: int
    documents: int
    missing: list[str]  # The digests of filed documents that the store has lost, or that no longer match.


@contextmanager
def new_file(path: Path) -> Iterator[IO[bytes]]:
    """Only its owner can read it, and it takes its name only once it is whole and on the disk."""
    if os.path.lexists(path):
        raise Refusal(f"{path} exists already, and a backup replaces nothing. Choose another name.")
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.", suffix=".partial")
    try:
        with os.fdopen(handle, "wb") as out:
            yield out
            out.flush()
            os.fsync(out.fileno())
        os.rename(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)


def save(out: IO[bytes], now: datetime, *, passphrase: str = "", with_keys: bool = True) -> Saved:
    """Whatever a row can refer to is read after the snapshot, and whatever can refer to a row is listed before it."""
    with writing(out, passphrase, int(now.timestamp())) as archive, spool() as checkpoints, spool() as filed:
        checkpoints.writelines(f"{name}\n".encode() for name in folders.names_in(folders.CHECKPOINTS))
        with snapshot():
            manifest = _add_tables(archive, now, with_keys)
            digests = Document.objects.order_by("digest").values_list("digest", flat=True).distinct()
            filed.writelines(f"{digest}\n".encode() for digest in digests.iterator())
        for name in _lines(checkpoints):
            _add_file(archive, name)
        for folder in (folders.RULEBOOKS, folders.IMPORTS, folders.KEYS):
            for name in folders.names_in(folder):
                if with_keys or folder != folders.KEYS or is_public(name):
                    _add_file(archive, name)
        documents, unsound = _add_documents(archive)
        missing = [digest for digest in _lines(filed) if digest in unsound or not storage.holds(digest)]
    return Saved(manifest.tables[StoredEvent._meta.db_table].rows, documents, missing)


def _lines(file: IO[bytes]) -> Iterator[str]:
    file.seek(0)
    return (line.decode().removesuffix("\n") for line in file)


def _add_tables(archive: Writer, now: datetime, with_keys: bool) -> Manifest:
    migrations = schema.applied()
    try:
        tables = schema.tables_at(migrations)
    except Refusal:
        raise Refusal("The database was migrated by another release of Duecourse. Back it up with that one.") from None
    key = public_key()  # First, as it makes the key if nothing has been signed yet.
    left_out = [name for name in folders.names_in(folders.KEYS) if not (with_keys or is_public(name))]
    manifest = Manifest(
        format=FORMAT,
        made_at=now,
        engine=connection.vendor,
        migrations=migrations,
        tables={
            name: Contents(
                columns=rows.columns_of(model), rows=0 if name in KEPT_EMPTY else model._base_manager.count()
            )
            for name, model in sorted(tables.items())
        },
        public_key=key,
        keys_left_out={name: folders.digest_at(folders.path_of(name)) for name in left_out},
    )
    archive.add(MANIFEST, [manifest.model_dump_json(indent=1).encode()])
    for name, contents in manifest.tables.items():
        archive.add(f"{TABLES}/{name}", rows.dump(tables[name]) if contents.rows else ())
    return manifest


def _add_file(archive: Writer, name: str) -> None:
    # An import that ends clears its files away.
    with suppress(FileNotFoundError), folders.path_of(name).open("rb") as file:
        archive.add(name, chunks_of(file))


def _add_documents(archive: Writer) -> tuple[int, set[str]]:
    added, unsound = 0, set()
    for digest in storage.digests():
        try:
            file = storage.opened(digest)
        except OSError:
            unsound.add(digest)
            continue
        with file:
            if archive.add(f"{DOCUMENTS}/{digest}", chunks_of(file), only_if=digest):
                added += 1
            else:
                unsound.add(digest)
    return added, unsound
