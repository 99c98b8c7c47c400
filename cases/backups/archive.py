"""A backup's container: a gzipped tar that ends with the digest of each file in it. It is only ever streamed."""

import gzip
import hashlib
import io
import tarfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import zip_longest
from tempfile import SpooledTemporaryFile
from typing import IO

from django.conf import settings

from cases.backups.encryption import CHUNK, MARK, Decrypting, Encrypting
from cases.backups.manifest import Damaged
from cases.refusals import Refusal

MANIFEST, SUMS = "manifest.json", "SHA256SUMS"
TABLES, DOCUMENTS = "tables", "documents"
GZIP = b"\x1f\x8b"
IN_MEMORY = 4 * 1024 * 1024


def spool() -> IO[bytes]:
    """What does not fit in memory goes to the data folder, which is as private as a backup must be."""
    return SpooledTemporaryFile(IN_MEMORY, dir=str(settings.HOME))


def chunks_of(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, CHUNK), b"")


def is_plain(name: str) -> bool:
    """Whether it stays within the folder that it is joined to."""
    return name.isprintable() and "\\" not in name and not {"", ".", ".."} & set(name.split("/"))


def _fill(file: IO[bytes], chunks: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
        file.write(chunk)
    return digest.hexdigest()


class Writer:
    def __init__(self, tar: tarfile.TarFile, sums: IO[bytes], time: int) -> None:
        self.tar, self.sums, self.time = tar, sums, time

    def add(self, name: str, chunks: Iterable[bytes], *, only_if: str = "") -> bool:
        """With `only_if`, bytes that have another digest are left out."""
        with spool() as file:
            digest = _fill(file, chunks)
            if only_if not in ("", digest):
                return False
            self.put(name, file)
        self.sums.write(f"{digest}  {name}\n".encode())
        return True

    def put(self, name: str, file: IO[bytes]) -> None:
        member = tarfile.TarInfo(name)
        member.size, member.mode, member.mtime = file.tell(), 0o600, self.time
        file.seek(0)
        self.tar.addfile(member, file)
        _forget_members(self.tar)


def _forget_members(tar: tarfile.TarFile) -> None:
    """Before Python 3.13, even a streamed tar keeps a list of them all."""
    tar.members.clear()  # type: ignore[attr-defined]


@contextmanager
def writing(out: IO[bytes], passphrase: str, time: int) -> Iterator[Writer]:
    encrypting = Encrypting(out, passphrase) if passphrase else None
    with (
        gzip.GzipFile("", "wb", 3, encrypting or out, 0) as packed,
        tarfile.open(fileobj=packed, mode="w|") as tar,
        spool() as sums,
    ):
        writer = Writer(tar, sums, time)
        yield writer
        writer.put(SUMS, sums)
    if encrypting:
        encrypting.finish()


def _decrypted(source: IO[bytes], passphrase: str) -> IO[bytes]:
    source.seek(0)
    start = source.read(len(MARK))
    if start == MARK:
        if not passphrase:
            raise Refusal("This backup is encrypted. Name the file that holds its passphrase with --passphrase-file.")
        return io.BufferedReader(Decrypting(source, passphrase))
    if not start.startswith(GZIP):
        raise Refusal("This is not a Duecourse backup. Name a file that the backup command wrote, as it wrote it.")
    if passphrase:
        # Otherwise anyone could swap an encrypted backup for a plain one of their own.
        raise Refusal("This backup is not encrypted. If that is as you expect, leave out --passphrase-file.")
    source.seek(0)
    return source


def files_in(source: IO[bytes], passphrase: str) -> Iterator[tuple[str, IO[bytes], str]]:
    """Each one's name, bytes and digest. None is to be trusted until the last has been passed without a refusal."""
    try:
        with (
            gzip.GzipFile(fileobj=_decrypted(source, passphrase), mode="rb") as packed,
            tarfile.open(fileobj=packed, mode="r|") as tar,
            spool() as sums,
        ):
            while member := tar.next():
                _forget_members(tar)
                content = tar.extractfile(member) if member.isreg() and not member.issparse() else None
                if content is None or not is_plain(member.name):
                    raise Damaged(f"{member.name!a} is not a plain file within it")
                if member.name == SUMS:
                    _compare(sums, content)
                    if tar.next():
                        raise Damaged("a file was added after its list of digests")
                    while packed.read(CHUNK):  # Its checksum, and the cipher's last tag, are checked at the very end.
                        pass
                    return
                with spool() as file:
                    digest = _fill(file, chunks_of(content))
                    sums.write(f"{digest}  {member.name}\n".encode())
                    file.seek(0)
                    yield member.name, file, digest
    except (tarfile.TarError, gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise Damaged(f"it cannot be unpacked ({error})") from None
    raise Damaged("its list of digests is missing")


def _compare(found: IO[bytes], listed: IO[bytes]) -> None:
    found.seek(0)
    for ours, theirs in zip_longest(found, iter(partial(listed.readline, CHUNK), b""), fillvalue=b""):
        if ours != theirs:
            name = (theirs or ours).decode(errors="replace").partition("  ")[2].strip()
            raise Damaged(f"its files differ from its list of digests, first at {name!a}")
