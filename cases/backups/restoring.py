"""Fills an empty installation from a backup: wholly, or not at all."""

import hashlib
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.management import call_command
from django.db import IntegrityError

from cases.backups import folders, lost_keys, rows, schema
from cases.backups.archive import DOCUMENTS, MANIFEST, TABLES, chunks_of, files_in, is_plain, spool
from cases.backups.engines import all_or_nothing, refilling
from cases.backups.manifest import Damaged, Manifest
from cases.backups.saving import KEPT_EMPTY
from cases.checkpoints.copies import numbers_in, own_folder
from cases.checkpoints.models import Checkpoint
from cases.documents import storage
from cases.documents.outages import StoreDown
from cases.log.verdict import Problem
from cases.log.verification import verify
from cases.people.models import Account
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.upgrades.rederiving import rederive_if_upgraded
from rulebooks.library import library

LONGEST_MANIFEST = 10_000_000


@dataclass(frozen=True)
class Restored:
    made_at: datetime
    events: int
    documents: int
    problems: list[Problem]
    set_aside: Path | None
    password_alone: list[str]  # Those whose second factor went with the keys.


def is_empty() -> bool:
    """Everything else belongs to a venue or an account."""
    return not Venue.objects.exists() and not Account.objects.exists()


def restore(
    source: IO[bytes], now: datetime, *, passphrase: str = "", new_keys: bool = False, despite_problems: bool = False
) -> Restored:
    with _undone_on_failure() as placing, all_or_nothing():
        if not is_empty():
            raise Refusal(
                "This installation has accounts or venues, and a restore replaces nothing. "
                "Point DUECOURSE_HOME at a new folder and, on PostgreSQL, DATABASE_URL at an empty database."
            )
        manifest, seen = _inspect(source, passphrase)
        tables = schema.tables_at(manifest.migrations)
        _check_tables(manifest, tables)
        _check_keys(manifest, new_keys)
        schema.go_back_to(manifest.migrations)
        try:
            with refilling(tables):
                documents = _load(source, passphrase, manifest, seen, tables, placing)
        except IntegrityError:
            raise Damaged("a row refers to another that is not there") from None
        library.cache_clear()
        call_command("migrate", verbosity=0, skip_checks=True, interactive=False)
        bare = lost_keys.clear_unreadable_factors(manifest, now)
        for name, data in lost_keys.successor(manifest, now):
            placing.file(name, BytesIO(data), hashlib.sha256(data).hexdigest())
        if not despite_problems:
            _check_not_overtaken()
        rederive_if_upgraded()
        verdict = verify()
        if verdict.problems and not despite_problems:
            first = verdict.problems[0]
            raise Refusal(
                f"The restored log does not verify, so nothing was kept. Problems: {len(verdict.problems):,}. "
                f"The first, in {first.case}: {first.message} Use another backup, or add --despite-problems."
            )
    return Restored(manifest.made_at, verdict.events, documents, verdict.problems, placing.aside, bare)


def _inspect(source: IO[bytes], passphrase: str) -> tuple[Manifest, dict[str, str]]:
    """Reads all of it before anything is changed. It also gives the digests of the manifest and the tables."""
    manifest, seen, conflict = None, {}, None
    for name, file, digest in files_in(source, passphrase):
        if manifest is None:
            if name != MANIFEST:
                raise Refusal("This is not a Duecourse backup: it does not begin with a manifest.")
            manifest, seen[name] = Manifest.read(file.read(LONGEST_MANIFEST)), digest
            continue
        folder, _, rest = name.partition("/")
        if folder == TABLES and rest in manifest.tables and name not in seen:
            seen[name] = digest
        elif folder in folders.folders() and rest:
            try:
                folders.check_place(name, digest)
            except Refusal as refusal:
                conflict = conflict or refusal  # It may yet turn out that the backup's copy is the damaged one.
        elif (folder, rest) != (DOCUMENTS, digest):
            raise Damaged(f"{name!a} does not belong in it, or does not match its name")
    if manifest is None or len(seen) != 1 + len(manifest.tables):
        raise Damaged("its manifest or a table is missing")
    if conflict:
        raise conflict
    return manifest, seen


def _check_tables(manifest: Manifest, tables: schema.Tables) -> None:
    listed = {name: sorted(contents.columns) for name, contents in manifest.tables.items()}
    if listed != {name: sorted(rows.columns_of(model)) for name, model in tables.items()}:
        raise Damaged("its tables are not those that its migrations make")


def _check_not_overtaken() -> None:
    """The usual case after a lost database. It is no fault of the backup's, so it has words of its own."""
    newest = max(numbers_in(own_folder()), default=0)
    if newest and not Checkpoint.objects.filter(number__gte=newest).exists():
        raise Refusal(
            f"{own_folder()} has checkpoints up to number {newest}, signed after this backup was made, so the backup "
            "lacks later events. Nothing was kept. If there is no newer backup, keep that folder as evidence of what "
            "was lost, point DUECOURSE_CHECKPOINTS at an empty one, and restore again."
        )


def _check_keys(manifest: Manifest, new_keys: bool) -> None:
    if not all(is_plain(name) and name.startswith(f"{folders.KEYS}/") for name in manifest.keys_left_out):
        raise Damaged("its manifest names a key outside the folder of keys")
    if not new_keys and (absent := lost_keys.lost(manifest)):
        raise Refusal(
            f"This backup was made without its keys, and these are absent or differ: {', '.join(absent)}. "
            f"Copy them into {settings.HOME} first. If they are lost, add --new-keys."
        )


def _load(
    source: IO[bytes],
    passphrase: str,
    manifest: Manifest,
    seen: dict[str, str],
    tables: schema.Tables,
    placing: "_Placing",
) -> int:
    documents = 0
    for name, file, digest in files_in(source, passphrase):
        folder, _, rest = name.partition("/")
        if folder == DOCUMENTS:
            documents += 1
            placing.document(file, digest)
        elif folder in folders.folders():
            placing.file(name, file, digest)
        elif seen.get(name) != digest:
            raise Damaged("it changed while it was being read")
        elif folder == TABLES and rest not in KEPT_EMPTY:
            rows.load(tables[rest], manifest.tables[rest], file)
    return documents


class _Placing:
    """Puts back what no transaction covers, and notes each step so that it can be undone."""

    def __init__(self, journal: IO[bytes]) -> None:
        self.journal = journal
        self.aside: Path | None = None

    def document(self, file: IO[bytes], digest: str) -> None:
        if not storage.intact(digest):
            self.journal.write(f"{DOCUMENTS}/{digest}\n".encode())
            storage.put(chunks_of(file))

    def file(self, name: str, file: IO[bytes], digest: str) -> None:
        """One that is in the way is set aside: it may be the only copy of a key."""
        folders.check_place(name, digest)
        path = folders.path_of(name)
        if (present := folders.digest_at(path)) == digest:
            return
        if present:
            self.aside = self.aside or Path(tempfile.mkdtemp(dir=settings.HOME, prefix="replaced-"))
            (self.aside / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, self.aside / name)
        self.journal.write(f"{name}\n".encode())
        folders.place(name, file)

    def undo(self) -> None:
        self.journal.seek(0)
        for name in (line.decode().removesuffix("\n") for line in self.journal):
            if name.startswith(f"{DOCUMENTS}/"):
                with suppress(StoreDown):  # It may be what failed. A document that nothing names does no harm.
                    storage.remove(name.partition("/")[2])
            elif self.aside and (self.aside / name).is_file():
                shutil.copy2(self.aside / name, folders.path_of(name))
            elif folders.path_of(name).is_file():
                folders.path_of(name).unlink()
        if self.aside:
            shutil.rmtree(self.aside)
        library.cache_clear()


@contextmanager
def _undone_on_failure() -> Iterator[_Placing]:
    with spool() as journal:
        placing = _Placing(journal)
        try:
            yield placing
        except BaseException:
            placing.undo()
            raise
