"""The plain files that a backup holds, and how they are put back."""

import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO

from django.conf import settings

from cases.backups.archive import is_plain
from cases.imports.models import imports_folder
from cases.refusals import Refusal

KEYS, RULEBOOKS, CHECKPOINTS, IMPORTS = "keys", "rulebooks", "checkpoints", "imports"


def folders() -> dict[str, Path]:
    return {
        KEYS: settings.HOME / KEYS,
        RULEBOOKS: settings.HOME / RULEBOOKS,
        CHECKPOINTS: Path(getattr(settings, "CHECKPOINTS", settings.HOME / CHECKPOINTS)),
        IMPORTS: imports_folder(),
    }


def names_in(folder: str) -> Iterator[str]:
    """As the backup names them."""
    top = folders()[folder]

    def unreadable(error: OSError) -> None:
        # A volume's own lost+found is root's alone.
        if not isinstance(error, FileNotFoundError) and Path(error.filename).name != "lost+found":
            raise error

    for within, _, names in os.walk(top, onerror=unreadable):
        for path in (Path(within, name) for name in sorted(names)):
            if not is_plain(name := f"{folder}/{path.relative_to(top).as_posix()}"):
                raise Refusal(f"The name of {str(path)!a} has a control character or backslash. Rename the file.")
            if path.is_file():
                yield name


def path_of(name: str) -> Path:
    folder, _, rest = name.partition("/")
    return folders()[folder] / rest


def digest_at(path: Path) -> str:
    """Nothing, if there is no such file."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError:
        return ""


def check_place(name: str, digest: str) -> None:
    """Checkpoints are kept apart from the data so that they can bear witness against it."""
    path = path_of(name)
    outside = name.startswith(f"{CHECKPOINTS}/") and not path.resolve().is_relative_to(settings.HOME.resolve())
    if outside and digest_at(path) not in ("", digest):
        raise Refusal(
            f"{path} differs from the backup's copy, and a checkpoint outside the data folder is never replaced. "
            "Find out which is true. To restore all the same, point DUECOURSE_CHECKPOINTS at an empty folder."
        )


def place(name: str, file: IO[bytes]) -> None:
    """The file appears whole, or not at all."""
    path = path_of(name)
    for folder in reversed(path.parents):
        if not folder.is_dir():
            folder.mkdir(mode=0o700)
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".")
    try:
        with os.fdopen(handle, "wb") as out:
            shutil.copyfileobj(file, out)
            out.flush()
            os.fsync(out.fileno())
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(draft)
