"""Writes a ZIP whose signed manifest gives the digest of every other file in it."""

import json
import shutil
from collections.abc import Mapping
from datetime import date
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from cases.documents import storage
from cases.log.keys import sign
from cases.records.layout import MANIFEST, SIGNATURE


def encoded(manifest: Mapping[str, Any]) -> bytes:
    return json.dumps(manifest, ensure_ascii=False, indent=1).encode()


class Archive(ZipFile):
    def __init__(self, out: IO[bytes], day: date) -> None:
        super().__init__(out, "w")
        self.day = day

    def member(self, name: str) -> IO[bytes]:
        info = ZipInfo(name, (self.day.year, self.day.month, self.day.day, 0, 0, 0))
        info.compress_type, info.external_attr = ZIP_DEFLATED, 0o600 << 16
        return self.open(info, "w", force_zip64=True)

    def add_document(self, name: str, digest: str) -> None:
        with storage.opened(digest) as stored, self.member(name) as member:
            shutil.copyfileobj(stored, member)

    def add_manifest(self, manifest: Mapping[str, Any]) -> None:
        text = encoded(manifest)
        for name, content in ((MANIFEST, text), (SIGNATURE, sign(text).encode())):
            with self.member(name) as member:
                member.write(content)
