"""Sends a record or an export, by way of a temporary file: either can be larger than memory."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from tempfile import TemporaryFile
from typing import IO

from django.conf import settings
from django.http import FileResponse
from django.utils.text import slugify

from cases.access.readers import Reader, visible
from cases.documents.downloads import attachment
from cases.documents.opening import record_opening
from cases.log.models import StoredEvent
from cases.people.venues import Venue
from cases.readings.models import Via
from cases.readings.noting import note_export, note_record
from cases.records.bundle import write_zip
from cases.records.contents import Record
from cases.records.export import write_export
from cases.records.volume import write_pdf
from cases.refusals import Refusal

WRITERS = {"pdf": write_pdf, "zip": write_zip}


@contextmanager
def _scratch() -> Iterator[IO[bytes]]:
    """If all goes well it is left open and rewound, for the response to close."""
    try:
        with ExitStack() as on_failure:
            out = on_failure.enter_context(TemporaryFile(dir=settings.HOME))
            yield out
            out.seek(0)
            on_failure.pop_all()
    except OSError as error:
        raise Refusal(f"The file could not be made ({error.strerror}). Tell the exchange.") from None


def send_record(record: Record, shape: str, now: datetime, via: Via = Via.PAGE) -> FileResponse:
    with _scratch() as out:
        held = WRITERS[shape](record, out)
        for document in held:
            record_opening(document, record.reader, now)
        note_record(record.reader, record.root, shape, held, via, now)
    name = f"{record.root.file.case.reference} {record.root.heading[:60]} record"
    return attachment(out, f"{slugify(name)}{'-for-the-commission' * record.for_commission}.{shape}")


def send_export(reader: Reader, venue: Venue, now: datetime) -> FileResponse:
    day = venue.day_of(now)
    with _scratch() as out:
        write_export(visible(reader, StoredEvent, erased=True).filter(venue=venue), day, out)
        note_export(reader, venue, now)
    return attachment(out, f"{venue.id}-export-{day}.zip")
