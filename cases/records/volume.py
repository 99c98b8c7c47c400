"""A record as one PDF. Typst sets it all, with a stamped frame for each filed page, and the pages are drawn in."""

import hashlib
import json
import logging
import shutil
import time
from collections.abc import Mapping
from pathlib import Path
from subprocess import TimeoutExpired
from tempfile import TemporaryDirectory
from typing import IO, Any

from django.conf import settings
from django.utils.text import Truncator

from cases.access.roles import OUTSIDERS
from cases.documents import letters
from cases.documents.confinement import run_apart
from cases.documents.models import Document
from cases.log.keys import public_key, sign
from cases.records import binding
from cases.records.archive import encoded
from cases.records.bundle import manifest_of
from cases.records.contents import Record
from cases.records.sheets import Sheets, sheets_of
from cases.records.tracing import SECONDS_A_RECORD
from cases.refusals import Refusal
from rulebooks.counting import start_of
from rulebooks.wording import long_date

logger = logging.getLogger(__name__)
INSTEAD = "Download the ZIP instead: it holds every document."


def write_pdf(record: Record, out: IO[bytes]) -> list[Document]:
    """Returns the documents whose pages it shows. No filed PDF is parsed in this process."""
    until = time.monotonic() + SECONDS_A_RECORD
    with TemporaryDirectory(dir=settings.HOME) as scratch:
        folder = Path(scratch)
        try:
            sheets = sheets_of(record.documents, folder, until)
            day = start_of(record.day, record.venue.rulebook.tz)
            (folder / binding.FRAMES).write_bytes(letters.render("record", record.venue, day, _data(record, sheets)))
            (folder / binding.ORDER).write_text(json.dumps([found.traced for found in sheets.values()]))
            bound = run_apart(binding.__name__, folder, seconds=until - time.monotonic())
        except TimeoutExpired:
            raise Refusal(f"This record takes over {SECONDS_A_RECORD} seconds to make as one PDF. {INSTEAD}") from None
        if bound.returncode:
            logger.error("A record was not bound (status %s): %s", bound.returncode, bound.stderr[-1000:])
            raise Refusal(f"This record could not be made as one PDF within the server's limits. {INSTEAD}")
        with (folder / binding.BOUND).open("rb") as pdf:
            shutil.copyfileobj(pdf, out)
    return [document for document, found in sheets.items() if found.pages]


def _data(record: Record, sheets: Mapping[Document, Sheets]) -> dict[str, Any]:
    numbers, manifest = record.documents, encoded(manifest_of(record))
    inside = bool(record.reader.roles[record.venue.id] - OUTSIDERS)
    return {
        "title": "Record of the proceeding",
        "case": record.root.file.case.reference,
        "party": record.root.heading,
        "prepared_for": record.prepared_for,
        "edition": "commission" if record.for_commission else "inside" if inside else "party",
        "manifest": hashlib.sha256(manifest).hexdigest(),
        "signature": sign(manifest),
        "public_key": public_key(),
        "entries": [
            {
                "day": long_date(item.at.date()),
                "title": item.title,
                "remarks": " · ".join(filter(None, [item.by, *item.marks])),
                "details": item.details,
                "consequences": item.consequences,
                "documents": [numbers[document] for document in item.documents],
            }
            for item in record.items
        ],
        "documents": [
            {
                "title": document.title,
                "stamp": Truncator(document.title).chars(70),
                "digest": document.digest,
                "size": f"{document.size:,} bytes",
                "sealed": bool(document.sealed_from),
                "pages": found.pages,
                "absent": found.absent,
            }
            for document, found in sheets.items()
        ],
    }
