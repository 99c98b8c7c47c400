"""Sends a stored document to someone who may read it."""

from datetime import datetime
from typing import IO
from uuid import UUID

from django.http import FileResponse

from cases.access.readers import Reader, visible
from cases.documents import storage
from cases.documents.models import Document
from cases.documents.opening import record_opening
from cases.readings.models import Via
from cases.readings.noting import note_document
from cases.refusals import Refusal, Unseen


def send(digest: str, filename: str) -> FileResponse:
    try:
        stored = storage.opened(digest)
    except OSError:
        raise Refusal(
            "This document is missing from the store. Tell the exchange, which should run verify_log."
        ) from None
    return attachment(stored, filename)


def attachment(stored: IO[bytes], filename: str) -> FileResponse:
    """Always as an attachment of no particular type, so that nothing uploaded runs in the site's origin."""
    response = FileResponse(stored, as_attachment=True, filename=filename, content_type="application/octet-stream")
    response["Content-Security-Policy"] = "sandbox"
    return response


def download(reader: Reader, document_id: UUID, now: datetime, via: Via = Via.PAGE) -> FileResponse:
    document = visible(reader, Document).filter(id=document_id).first()
    if document is None:
        raise Unseen
    response = send(document.digest, document.filename)
    record_opening(document, reader, now)
    note_document(reader, document, via, now)
    return response
