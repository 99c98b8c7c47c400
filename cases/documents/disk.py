"""The store as a folder."""

import hashlib
import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO


def write_hashed(chunks: Iterable[bytes], out: IO[bytes]) -> tuple[str, int]:
    digest, size = hashlib.sha256(), 0
    for chunk in chunks:
        digest.update(chunk)
        size += out.write(chunk)
    out.flush()
    return digest.hexdigest(), size


def _sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@dataclass(frozen=True)
class Disk:
    folder: Path

    def path_of(self, digest: str) -> Path:
        return self.folder / digest[:2] / digest

    def put(self, chunks: Iterable[bytes]) -> tuple[str, int]:
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=self.folder) as scratch:
            draft = Path(scratch, "draft")
            with draft.open("wb") as out:
                digest, size = write_hashed(chunks, out)
                os.fsync(out.fileno())
            path = self.path_of(digest)
            path.parent.mkdir(exist_ok=True)
            draft.replace(path)
        # A file's name is kept in its folder, so a power cut could otherwise lose a file that was synced.
        for folder in (path.parent, self.folder, self.folder.parent):
            _sync(folder)
        return digest, size

    def opened(self, digest: str) -> IO[bytes]:
        return self.path_of(digest).open("rb")

    def holds(self, digest: str) -> bool:
        return self.path_of(digest).is_file()

    def remove(self, digest: str) -> None:
        self.path_of(digest).unlink(missing_ok=True)

    def digests(self) -> Iterator[str]:
        return (path.name for path in self.folder.glob("??/*"))

    @contextmanager
    def as_files(self, digests: Sequence[str]) -> Iterator[list[Path]]:
        yield [self.path_of(digest) for digest in digests]

    def answers(self) -> bool:
        return os.access(self.folder if self.folder.exists() else self.folder.parent, os.W_OK)
