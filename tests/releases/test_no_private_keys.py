import gzip
import lzma
import re
import subprocess
import tarfile
import zipfile
from io import BytesIO

import pytest

from tests.releases.stored import DATA

ROOT = DATA.parents[2]
PEM = re.compile(rb"-----BEGIN [A-Z ]*PRIVATE KEY[A-Z ]*-----\s+\S{20}")
OWN_KEY = re.compile(rb"[0-9a-f]{64}\s*")  # As the data folder keeps one.


def private_keys(name, data):
    """The files that hold one, at any depth of archives."""
    if data.startswith((b"\xfd7zXZ", b"\x1f\x8b")):
        yield from private_keys(name, (lzma if data[0] == 0xFD else gzip).decompress(data))
    elif data.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(BytesIO(data)) as archive:
            for inner in archive.namelist():
                yield from private_keys(f"{name}/{inner}", archive.read(inner))
    elif data[257:262] == b"ustar":
        with tarfile.open(fileobj=BytesIO(data)) as tar:
            for member in (member for member in tar if member.isfile()):
                yield from private_keys(f"{name}/{member.name}", tar.extractfile(member).read())
    elif name.endswith((".key", ".p12", ".pfx")) or PEM.search(data) or OWN_KEY.fullmatch(data):
        yield name


def test_no_tracked_file_holds_a_private_key():
    listed = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, capture_output=True, text=True)
    if listed.returncode:
        pytest.skip("This is not a git checkout.")
    paths = [ROOT / name for name in listed.stdout.split("\0") if (ROOT / name).is_file()]
    assert paths
    assert [found for path in paths for found in private_keys(str(path), path.read_bytes())] == []


def test_a_key_is_found_in_an_archive_within_an_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "inner.zip", "w", zipfile.ZIP_DEFLATED) as inner:
        inner.writestr("renamed", "ab" * 32)
        inner.writestr("notes", "A digest: " + "ab" * 32)
    with tarfile.open(fileobj=(outer := BytesIO()), mode="w:xz") as tar:
        tar.add(tmp_path / "inner.zip", "inner.zip")
    assert list(private_keys("outer", outer.getvalue())) == ["outer/inner.zip/renamed"]
