"""Tells whether a request that comes again under its key has the same input."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any
from uuid import UUID

from cases.documents.models import Upload
from cases.idempotency.models import InputDigest
from cases.log.models import StoredEvent
from cases.rows.plain import made
from cases.rows.writing import insert

NOT_COMPARED = ("attachments", "override_reason")


def remember_input(row: StoredEvent, data: Mapping[str, Any], uploads: Iterable[Upload]) -> None:
    insert([made(InputDigest, id=row.request_key, digest=_digest(row, data, uploads))])


def is_same_input(row: StoredEvent, data: Mapping[str, Any]) -> bool | None:
    """None where the action was stored without a digest of its input, as by the first release."""
    stored = InputDigest.objects.filter(id=row.request_key).values_list("digest", flat=True).first()
    if stored is None:
        return None
    given = _plain(data.get("attachments")) or []
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        ids = [UUID(upload) for upload in given]
        uploads = Upload.objects.filter(account=row.account or 0).in_bulk(ids)
        return stored == _digest(row, data, [uploads[upload] for upload in ids])
    return False


def _digest(row: StoredEvent, data: Mapping[str, Any], uploads: Iterable[Upload]) -> str:
    """With the event's salt, which a case's destruction erases, so that no one can then test a guess against it.

    A form that is sent twice uploads its files twice, so they count by their content.
    """
    typed = _plain({name: value for name, value in data.items() if name not in NOT_COMPARED})
    text = json.dumps([row.salt, typed, sorted({upload.digest for upload in uploads})], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()


def _plain(value: Any) -> Any:
    """A field left empty is one left out, and 5 is "5"."""
    if isinstance(value, Mapping):
        return {str(name): plain for name, inner in value.items() if (plain := _plain(inner))}
    if isinstance(value, list | tuple):
        return [_plain(inner) for inner in value]
    return "" if value is None else str(value).replace("\r\n", "\n").strip()
