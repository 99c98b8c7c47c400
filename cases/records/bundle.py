"""A record as a ZIP: its documents as they were filed, and its entries in the manifest."""

from pathlib import PurePosixPath
from typing import IO, Any

from django.utils.text import slugify

from cases.documents import storage
from cases.documents.models import Document
from cases.records.archive import Archive
from cases.records.contents import Record
from cases.records.layout import RECORD_FORMAT
from cases.refusals import Refusal


def _paths(record: Record) -> dict[Document, str]:
    """A filer chose the name, so only plain letters of it reach the disk of whoever unpacks this."""
    paths = {}
    for document, number in record.documents.items():
        name = PurePosixPath(document.filename)
        parts = (f"{number:03}-{slugify(name.stem)[:80] or 'document'}", slugify(name.suffix)[:10])
        paths[document] = f"documents/{'.'.join(filter(None, parts))}"
    return paths


def manifest_of(record: Record) -> dict[str, Any]:
    """It has no sequence numbers and no chain, as either would betray a hidden event."""
    paths = _paths(record)
    return {
        "format": RECORD_FORMAT,
        "venue": record.venue.name,
        "case": record.root.file.case.reference,
        "matter": record.root.heading,
        "prepared_for": record.prepared_for,
        "prepared_on": record.day.isoformat(),
        "entries": [
            {
                "number": number,
                "occurred_at": item.at.isoformat(),
                "title": item.title,
                "by": item.by,
                "marks": item.marks,
                "details": item.details,
                "consequences": item.consequences,
                "documents": [{"title": document.title, "file": paths[document]} for document in item.documents],
            }
            for number, item in enumerate(record.items, 1)
        ],
        "files": {path: document.digest for document, path in paths.items()},
    }


def write_zip(record: Record, out: IO[bytes]) -> list[Document]:
    """Returns the documents that it holds."""
    with Archive(out, record.day) as archive:
        archive.add_manifest(manifest_of(record))
        for document, path in _paths(record).items():
            if not storage.intact(document.digest):
                raise Refusal(
                    f"“{document.title}” is missing from the store, or altered. "
                    "Tell the exchange, which should run verify_log."
                )
            archive.add_document(path, document.digest)
    return list(record.documents)
