"""Fills an empty installation from a backup: wholly, or not at all."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.management import call_command
from django.db import IntegrityError

from cases.backups import folders, rows, schema
from cases.backups.archive import DOCUMENTS, MANIFEST, TABLES, chunks_of, files_in, is_plain, spool
from cases.backups.engines import all_or_nothing, refilling
from cases.backups.manifest import Damaged, Manifest
from cases.documents import storage
from cases.log.verification import Problem, verify
from cases.people.models import Account
from cases.people.venues import Venue
from cases.refusals import Refusal
from rulebooks.library import library

LONGEST_MANIFEST = 10_000_000


@dataclass(frozen=True)
class Restored:
    made_at: datetime
    events: int
    documents: int
    problems: list[Problem]
    set_aside: Path | None


def is_empty() -> bool:
    """Everything else belongs to a venue or an account."""
    return not Venue.objects.exists() and not Account.objects.exists()


def restore(
    source: IO[bytes], *, passphrase: str = "", new_keys: bool = False, despite_problems: bool = False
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
        if not new_keys:
            _check_keys(manifest)
        schema.go_back_to(manifest.migrations)
        try:
            with refilling(tables):
                documents = _load(source, passphrase, manifest, seen, tables, placing)
        except IntegrityError:
            raise Damaged("a row refers to another that is not there") from None
        library.cache_clear()
        call_command("migrate", verbosity=0, skip_checks=True, interactive=False)
        verdict = verify()
        if verdict.problems and not despite_problems:
            first = verdict.problems[0]
            raise Refusal(
                f"The restored log does not verify, so nothing was kept. Problems: {len(verdict.problems):,}. "
                f"The first, in {first.case}: {first.message} Use another backup, or add --despite-problems."
            )
    return Restored(manifest.made_at, verdict.events, documents, verdict.problems, placing.aside)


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


def _check_keys(manifest: Manifest) -> None:
    if not all(is_plain(name) and name.startswith(f"{folders.KEYS}/") for name in manifest.keys_left_out):
        raise Damaged("its manifest names a key outside the folder of keys")
    wanted = manifest.keys_left_out.items()
    if absent := [name for name, digest in wanted if folders.digest_at(folders.path_of(name)) != digest]:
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
        elif folder == TABLES:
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
