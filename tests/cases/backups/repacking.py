"""Backups as someone might leave them who unpacked one and packed it again."""

import hashlib
import json
import tarfile
from io import BytesIO


def unpacked(path):
    with tarfile.open(path) as tar:
        return {member.name: tar.extractfile(member).read() for member in tar}


def packed(path, files, *, sums=True):
    """Unless `sums` is false, the list of digests is made to agree. A file with no bytes becomes a link."""
    if sums:
        files = {name: data for name, data in files.items() if name != "SHA256SUMS"}
        lines = (f"{hashlib.sha256(data or b'').hexdigest()}  {name}\n" for name, data in files.items())
        files["SHA256SUMS"] = "".join(lines).encode()
    with tarfile.open(path, "w:gz", compresslevel=1) as tar:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            if data is None:
                member.type, member.linkname = tarfile.SYMTYPE, "elsewhere"
            member.size = len(data or b"")
            tar.addfile(member, BytesIO(data or b""))
    return path


def manifest_of(files):
    return json.loads(files["manifest.json"])


def with_manifest(files, **changes):
    return files | {"manifest.json": json.dumps(manifest_of(files) | changes).encode()}
