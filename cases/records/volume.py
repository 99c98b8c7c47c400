"""A record as one PDF. Typst sets it all, with a stamped frame for each filed page, and the pages are drawn in."""

import hashlib
from collections.abc import Mapping
from contextlib import ExitStack
from io import BytesIO
from typing import IO, Any, BinaryIO, cast

from django.utils.text import Truncator

from cases.access.roles import OUTSIDERS
from cases.documents import letters
from cases.documents.models import Document
from cases.log.receipts import public_key, sign
from cases.records.archive import encoded
from cases.records.bundle import manifest_of
from cases.records.contents import Record
from cases.records.sheets import Sheets, sheets_of
from rulebooks.counting import start_of
from rulebooks.wording import long_date

FRAME = (28, 44, 584, 752)  # In points, clear of the stamps above and below.


def write_pdf(record: Record, out: IO[bytes]) -> list[Document]:
    """Returns the documents whose pages it shows."""
    import pikepdf

    with ExitStack() as kept_open:
        sheets = {document: sheets_of(document, kept_open) for document in record.documents}
        data = _data(record, sheets)
        frames = letters.render("record", record.venue, start_of(record.day, record.venue.rulebook.tz), data)
        pdf = kept_open.enter_context(pikepdf.open(BytesIO(frames)))
        drawings: list[pikepdf.Object | None] = []
        for found in sheets.values():
            drawings += found.drawings if found.drawings else (None,)
        last_pages = list(pdf.pages)[len(pdf.pages) - len(drawings) :]
        for number, (page, drawing) in enumerate(zip(last_pages, drawings, strict=True)):
            if drawing is not None:
                copy = pdf.copy_foreign(drawing)
                name = page.add_resource(copy, pikepdf.Name.XObject, pikepdf.Name(f"/Filed{number}"))
                placed = page.calc_form_xobject_placement(
                    copy,
                    name,
                    pikepdf.Rectangle(*FRAME),
                    invert_transformations=True,
                    allow_shrink=True,
                    allow_expand=False,
                )
                page.contents_add(placed, prepend=True)
        # Filed pages need not be PDF/A, so the whole must not claim to be.
        del pdf.Root.Metadata
        pdf.Root.PageMode = pikepdf.Name.UseOutlines
        pdf.save(cast("BinaryIO", out), deterministic_id=True)
    return [document for document, found in sheets.items() if found.drawings]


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
                "pages": len(found.drawings),
                "absent": found.absent,
            }
            for document, found in sheets.items()
        ],
    }
