"""Each checkpoint as a file, out of reach of whoever can change the database."""

import json
from pathlib import Path

from django.conf import settings

from cases.checkpoints.models import Checkpoint
from cases.home import write_once


def own_folder() -> Path:
    return Path(settings.CHECKPOINTS)


def path_of(folder: Path, number: int) -> Path:
    return folder / f"{number:09}.json"


def numbers_in(folder: Path) -> set[int]:
    return {int(path.stem) for path in folder.glob("[0-9]" * 9 + ".json")}


def copy_out(checkpoint: Checkpoint) -> None:
    path = path_of(own_folder(), checkpoint.number)
    if not path.exists():
        write_once(path, json.dumps({"signed_text": checkpoint.signed_text, "signature": checkpoint.signature}))


def read_copy(folder: Path, number: int) -> Checkpoint:
    """A file that cannot be read comes back with no signature."""
    try:
        found = json.loads(path_of(folder, number).read_bytes())
        return Checkpoint(number=number, signed_text=str(found["signed_text"]), signature=str(found["signature"]))
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return Checkpoint(number=number, signed_text="", signature="")
