"""Takes the pages of a filed PDF as drawings, which leaves its scripts, links, forms and attachments behind."""

from contextlib import ExitStack
from dataclasses import dataclass, field
from io import BytesIO
from typing import TYPE_CHECKING

from cases.documents import storage
from cases.documents.models import Document

if TYPE_CHECKING:
    import pikepdf

MOST_PAGES = 5000
# Every source stays open until the record is saved, so small ones are read whole to spare file descriptors.
SMALL = 2 * 1024 * 1024
IN_THE_ZIP = "The ZIP of this record holds the file itself."


@dataclass(frozen=True)
class Sheets:
    drawings: list["pikepdf.Object"] = field(default_factory=list)
    absent: str = ""  # Why a slip sheet stands in for it.


def sheets_of(document: Document, kept_open: ExitStack) -> Sheets:
    import pikepdf

    if not storage.intact(document.digest):
        return Sheets(absent="This file is missing from the exchange's store, or has been altered there.")
    path = storage.path_of(document.digest)
    with path.open("rb") as stored:
        if b"%PDF-" not in stored.read(1024):
            return Sheets(absent=f"This file is not a PDF. {IN_THE_ZIP}")
    unreadable = Sheets(absent=f"This PDF is damaged or locked, so its pages cannot be shown. {IN_THE_ZIP}")
    try:
        pdf = kept_open.enter_context(pikepdf.open(BytesIO(path.read_bytes()) if document.size < SMALL else path))
        if len(pdf.pages) > MOST_PAGES:
            return Sheets(absent=f"This PDF has more than {MOST_PAGES:,} pages. {IN_THE_ZIP}")
        # What was typed into a form or stamped on a page is part of what was filed.
        pdf.generate_appearance_streams()
        pdf.flatten_annotations()
        drawings = []
        for page in pdf.pages:
            # A drawing is cut to the trim box, and a reader of the original sees all of the crop box.
            page.trimbox = page.cropbox
            drawing = page.as_form_xobject()
            # Read now, so that a broken page costs this document its place and not the whole record.
            drawing.write(drawing.read_bytes())
            drawings.append(drawing)
    except (pikepdf.PdfError, pikepdf.PasswordError, RuntimeError, ValueError, TypeError):
        return unreadable
    return Sheets(drawings) if drawings else unreadable
