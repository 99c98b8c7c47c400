"""A program that saves the pages of filed PDFs as drawings, without their scripts, links, forms and attachments.

It takes a folder and then the files. For each it prints a line: how many pages it saved, or why it saved none.
A file that is past the limits may end the program instead.
"""

import signal
import sys
import zlib
from contextlib import ExitStack, closing
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from cases.documents.confinement import confine
from cases.documents.pdfs import Damaged, Locked, open_pdf

if TYPE_CHECKING:
    import pikepdf

MOST_PAGES, LARGEST_PAGE, SECONDS_A_FILE, SECONDS_A_RECORD = 5000, 50 * 1024 * 1024, 15, 90
PIXELS = 1650  # Along the longer side of a picture of a page: 150 to the inch, for a letter.
DAMAGED, LONG, HEAVY = "damaged", "long", "heavy"


def trace(source: Path, target: Path) -> int | str:
    """A file that a reader opens in spite of its damage is shown as pictures of what the reader shows."""
    outcome = _trace(source, target)
    if outcome != DAMAGED:
        return outcome
    try:
        pictures = _photograph(source)
    except (Damaged, Locked):
        return DAMAGED
    except MemoryError:
        return HEAVY
    return _trace(pictures, target)


def _photograph(source: Path) -> BytesIO:
    import pikepdf
    import pypdfium2

    document, pictures = open_pdf(source), BytesIO()
    document.init_forms()
    with pikepdf.new() as pdf:
        for number in range(len(document)):
            try:
                with closing(document[number]) as page:
                    scale = PIXELS / max(page.get_size())
                    page.render(scale).to_pil().save(sheet := BytesIO(), "PDF", resolution=72 * scale)
            except pypdfium2.PdfiumError:
                pdf.add_blank_page()
            else:
                pdf.pages.extend(pikepdf.open(sheet).pages)
        pdf.save(pictures)
    return pictures


def _trace(source: Path | BytesIO, target: Path) -> int | str:
    import pikepdf

    with ExitStack() as kept_open:
        pdf, reports = None, []
        try:
            pdf = kept_open.enter_context(pikepdf.open(source))
            outcome = _save_drawings(pdf, target)
        except MemoryError:
            return HEAVY
        except (pikepdf.PdfError, pikepdf.PasswordError, RuntimeError, ValueError, TypeError) as error:
            outcome, reports = DAMAGED, [str(error)]
        # The library reports a lack of memory as damage, and gives the true cause in a warning.
        reports += [] if pdf is None else pdf.get_warnings()
        return HEAVY if any("bad_alloc" in report for report in reports) else outcome


def _save_drawings(pdf: "pikepdf.Pdf", target: Path) -> int | str:
    import pikepdf

    if len(pdf.pages) > MOST_PAGES:
        return LONG
    # What was typed into a form or stamped on a page is part of what was filed.
    pdf.generate_appearance_streams()
    pdf.flatten_annotations()
    with pikepdf.new() as traced:
        drawings = []
        for page in pdf.pages:
            # A drawing is cut to the trim box, and a reader of the original sees all of the crop box.
            page.trimbox = page.cropbox
            drawing = page.as_form_xobject()
            content = drawing.read_bytes()
            if len(content) > LARGEST_PAGE:
                return HEAVY
            drawing.write(zlib.compress(content), filter=pikepdf.Name.FlateDecode)
            drawings.append(traced.copy_foreign(drawing))
        traced.Root.Drawings = pikepdf.Array(drawings)
        traced.save(target, compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none)
    return len(drawings) or DAMAGED


if __name__ == "__main__":
    confine(seconds=SECONDS_A_RECORD)
    folder, *sources = map(Path, sys.argv[1:])
    for path in sources:
        # With no handler the signal ends the process, even in the middle of the library's own code.
        signal.setitimer(signal.ITIMER_PROF, SECONDS_A_FILE)
        print(trace(path, folder / path.name), flush=True)
