"""Files in the data folder. Settings import this, so it imports no Django."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def write_once(path: Path, text: str) -> None:
    """The file appears whole, for its owner alone. One that is there already stays as it is."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile("w", dir=path.parent, encoding="utf-8") as draft:
        draft.write(text)
        draft.flush()
        os.fsync(draft.fileno())
        with suppress(FileExistsError):
            os.link(draft.name, path)


def kept_secret(home: Path, name: str) -> str:
    """32 random bytes in hex, made on first use. Processes that start together all get the same one."""
    path = home / "keys" / f"{name}.key"
    if not path.exists():
        write_once(path, secrets.token_hex(32))
    return path.read_text().strip()
