"""The store as an S3 bucket, laid out like the folder. boto3 finds the credentials in its usual places."""

import base64
import hashlib
import logging
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO
from urllib.parse import urlsplit

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError

from cases.documents.disk import write_hashed
from cases.documents.outages import StoreDown

logger = logging.getLogger(__name__)
ABSENT = {"NoSuchKey", "404"}
FULL = {"QuotaExceeded", "XMinioStorageFull", "XMinioAdminBucketQuotaExceeded", "InsufficientStorage", "507"}
OPTIONS = Config(
    connect_timeout=3,
    read_timeout=20,
    retries={"mode": "standard", "total_max_attempts": 2},
    # Not every S3-compatible server knows the newer checksums. All know Content-MD5.
    request_checksum_calculation="when_required",
    response_checksum_validation="when_required",
)


@contextmanager
def _asking() -> Iterator[None]:
    """Only the store's own word that a document is absent raises FileNotFoundError."""
    try:
        yield
    except ClientError as error:
        code = error.response.get("Error", {}).get("Code", "")
        if code in ABSENT:
            raise FileNotFoundError from None
        logger.exception("The document store refused a request.", extra={"facts": {"code": code}})
        raise StoreDown("is full" if code in FULL else f"refused the request, with {code}") from None
    except BotoCoreError:
        logger.exception("The document store cannot be reached.")
        raise StoreDown("cannot be reached") from None
    except OSError as error:
        logger.exception("A document cannot be copied to or from the store.")
        raise StoreDown(f"cannot be used: {error.strerror}") from None


class Bucket:
    def __init__(self, url: str, endpoint: str) -> None:
        parts = urlsplit(url)
        self.name, self.prefix = parts.netloc, f"{parts.path.strip('/')}/".lstrip("/")
        with _asking():
            self.client = boto3.Session().client("s3", endpoint_url=endpoint or None, config=OPTIONS)

    def _key(self, digest: str) -> str:
        return f"{self.prefix}{digest[:2]}/{digest}"

    def put(self, chunks: Iterable[bytes]) -> tuple[str, int]:
        """In one request, which the store takes whole or not at all."""
        with tempfile.TemporaryFile() as draft:
            digest, size = write_hashed(chunks, draft)
            draft.seek(0)
            md5 = hashlib.file_digest(draft, lambda: hashlib.md5(usedforsecurity=False)).digest()
            draft.seek(0)
            with _asking():
                self.client.put_object(
                    Bucket=self.name, Key=self._key(digest), Body=draft, ContentMD5=base64.b64encode(md5).decode()
                )
        return digest, size

    def opened(self, digest: str) -> IO[bytes]:
        """A whole copy, so that a connection which breaks never cuts a download or an export short."""
        with ExitStack() as on_failure, _asking():
            copy = on_failure.enter_context(tempfile.TemporaryFile())
            self._fetch(digest, copy)
            copy.seek(0)
            on_failure.pop_all()
        return copy

    def _fetch(self, digest: str, out: IO[bytes]) -> None:
        body = self.client.get_object(Bucket=self.name, Key=self._key(digest))["Body"]
        try:
            shutil.copyfileobj(body, out)
        finally:
            body.close()

    def holds(self, digest: str) -> bool:
        # A HEAD request cannot tell a missing document from a missing bucket.
        with _asking():
            found = self.client.list_objects_v2(Bucket=self.name, Prefix=self._key(digest), MaxKeys=1)
        return any(entry["Key"] == self._key(digest) for entry in found.get("Contents", ()))

    def remove(self, digest: str) -> None:
        with suppress(FileNotFoundError), _asking():
            self.client.delete_object(Bucket=self.name, Key=self._key(digest))

    def digests(self) -> Iterator[str]:
        with _asking():
            for page in self.client.get_paginator("list_objects_v2").paginate(Bucket=self.name, Prefix=self.prefix):
                for entry in page.get("Contents", ()):
                    digest = entry["Key"].rpartition("/")[2]
                    if digest and entry["Key"] == self._key(digest):
                        yield digest

    @contextmanager
    def as_files(self, digests: Sequence[str]) -> Iterator[list[Path]]:
        with ExitStack() as scratch:
            with _asking():
                folder = Path(scratch.enter_context(tempfile.TemporaryDirectory()))
            for digest in digests:
                with suppress(FileNotFoundError), _asking(), (folder / digest).open("wb") as out:
                    self._fetch(digest, out)
            yield [folder / digest for digest in digests]

    def answers(self) -> bool:
        with _asking():
            self.client.list_objects_v2(Bucket=self.name, Prefix=self.prefix, MaxKeys=1)
        return True
