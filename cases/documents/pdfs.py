"""Opens a stranger's PDF as a reader would, with the library that Chrome uses. Call it only in a confined process."""

from io import BytesIO
from pathlib import Path
from typing import Any


class Locked(Exception):
    """It needs a password to open. One that only forbids copying or changes does not."""


class Damaged(Exception):
    """No page of it can be shown."""


def open_pdf(path: Path | str) -> Any:
    """A `pypdfium2.PdfDocument`. Readers mend different faults, so a second library tries where the first fails."""
    import pikepdf

    try:
        return _with_a_page(path)
    except Damaged:
        try:
            with pikepdf.open(path) as pdf:
                pdf.save(mended := BytesIO())
        except pikepdf.PasswordError:
            raise Locked from None
        except (pikepdf.PdfError, RuntimeError, ValueError, TypeError):
            raise Damaged from None
        return _with_a_page(mended.getvalue())


def _with_a_page(source: Path | str | bytes) -> Any:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(source)
        document.get_page_size(0)
    except pypdfium2.PdfiumError:
        raise Damaged from None
    return document
