"""A program that draws traced pages into the frames that end a record. It takes the folder that holds them all."""

import json
import resource
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

from cases.documents.confinement import confine
from cases.records.tracing import SECONDS_A_RECORD

FRAMES, ORDER, BOUND = "frames.pdf", "order.json", "record.pdf"
FRAME = (28, 44, 584, 752)  # In points, clear of the stamps above and below.


def bind(folder: Path) -> None:
    """The order names each document's tracing, or has null for a slip sheet."""
    import pikepdf

    with ExitStack() as kept_open:
        pdf = kept_open.enter_context(pikepdf.open(folder / FRAMES))
        drawings: list[pikepdf.Object | None] = []
        for traced in json.loads((folder / ORDER).read_text()):
            drawings.extend(kept_open.enter_context(pikepdf.open(folder / traced)).Root.Drawings if traced else [None])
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
        # Pictures and fonts are copied as they are packed, so what they would unpack to does not matter.
        packed = pikepdf.StreamDecodeLevel.none
        pdf.save(folder / BOUND, deterministic_id=True, compress_streams=False, stream_decode_level=packed)


if __name__ == "__main__":
    confine(seconds=SECONDS_A_RECORD)
    # Every tracing stays open until the record is saved.
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    bind(Path(sys.argv[1]))
