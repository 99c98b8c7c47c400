"""What stands for each document in a record's PDF: its own pages, or a slip sheet that says why not."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from cases.documents import storage
from cases.documents.confinement import run_apart
from cases.documents.models import Document
from cases.records import tracing

MOST_IN_ALL = 5000
IN_THE_ZIP = "The ZIP of this record holds the file itself."
FAULTS = {
    tracing.DAMAGED: "This PDF is damaged or locked, so its pages cannot be shown.",
    tracing.LONG: f"This PDF has more than {tracing.MOST_PAGES:,} pages.",
    tracing.HEAVY: "This PDF takes too much memory or time to unpack, so its pages cannot be shown.",
}


@dataclass(frozen=True)
class Sheets:
    pages: int = 0
    traced: str | None = None  # The name of the file that holds them.
    absent: str = ""  # Why a slip sheet stands in for it.


def sheets_of(documents: Iterable[Document], folder: Path, until: float) -> dict[Document, Sheets]:
    """Leaves the tracings in `folder`. Raises TimeoutExpired if the monotonic clock reaches `until`."""
    digests = {document: document.digest for document in documents}
    found = {digest: slip for digest in set(digests.values()) if (slip := _not_a_pdf(digest))}
    while waiting := sorted(set(digests.values()) - set(found)):
        with storage.as_files(waiting) as paths:
            run = run_apart(tracing.__name__, folder, *paths, seconds=until - time.monotonic())
        lines = run.stdout.decode().split()
        if len(lines) < len(waiting):
            lines.append(tracing.HEAVY if run.returncode < 0 else tracing.DAMAGED)
        for digest, line in zip(waiting, lines, strict=False):
            found[digest] = (
                Sheets(int(line), digest) if line.isdigit() else Sheets(absent=f"{FAULTS[line]} {IN_THE_ZIP}")
            )
    return _fitted({document: found[digest] for document, digest in digests.items()})


def _not_a_pdf(digest: str) -> Sheets | None:
    if not storage.intact(digest):
        return Sheets(absent="This file is missing from the exchange's store, or has been altered there.")
    with storage.opened(digest) as stored:
        return None if b"%PDF-" in stored.read(1024) else Sheets(absent=f"This file is not a PDF. {IN_THE_ZIP}")


def _fitted(sheets: dict[Document, Sheets]) -> dict[Document, Sheets]:
    """The longest give way, so that no bulky exhibit can crowd out the decision that follows it."""
    total = 0
    for document, found in sorted(sheets.items(), key=lambda pair: pair[1].pages):
        if (total := total + found.pages) > MOST_IN_ALL:
            why = f"With this PDF's {found.pages:,} pages, the record would have more than {MOST_IN_ALL:,} filed pages."
            sheets[document] = Sheets(absent=f"{why} {IN_THE_ZIP}")
    return sheets
