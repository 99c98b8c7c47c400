"""Writes the log of reads. Each is called before a byte is sent, so what cannot be logged is not sent."""

import os
import pwd
from collections.abc import Iterable
from datetime import datetime

from cases.access.readers import Reader
from cases.documents.models import Document
from cases.matters.models import Matter
from cases.people.venues import Venue
from cases.readings.models import Read, Via, What


def _read(reader: Reader, of: Document | Matter, what: What, via: Via, now: datetime) -> Read:
    read = Read(at=now, venue_id=of.venue_id, account=reader.account, via=via, what=what, case_id=of.case_id)
    read.matter_id, read.document_id = (of.matter_id, of.id) if isinstance(of, Document) else (of.id, None)
    return read


def note_document(reader: Reader, document: Document, via: Via, now: datetime) -> None:
    _read(reader, document, What.DOCUMENT, via, now).save()


def note_record(reader: Reader, root: Matter, shape: str, held: Iterable[Document], via: Via, now: datetime) -> None:
    """What a record holds depends on its reader and the day, so each document in it is noted too."""
    enclosed = [_read(reader, document, What.ENCLOSED, via, now) for document in held]
    Read.objects.bulk_create([*enclosed, _read(reader, root, What(f"record_{shape}"), via, now)])


def note_export(reader: Reader, venue: Venue, now: datetime) -> None:
    Read.objects.create(at=now, venue=venue, account=reader.account, via=Via.PAGE, what=What.EXPORT)


def note_list(reader: Reader, venue: str, title: str, rows: int, ending: str, now: datetime) -> None:
    """A list that belongs to no one venue is noted at each of the reader's."""
    about = {"what": What(f"list_{ending}"), "listing": title[:200], "rows": rows}
    Read.objects.bulk_create(
        Read(at=now, venue_id=each, account=reader.account, via=Via.PAGE, **about)
        for each in ([venue] if venue else sorted(reader.roles))
    )


def note_command(what: What, now: datetime, venue: str | None = None) -> None:
    venues = Venue.objects.filter(id=venue) if venue else Venue.objects.all()
    operator = _operator()
    Read.objects.bulk_create(Read(at=now, venue=each, operator=operator, via=Via.COMMAND, what=what) for each in venues)


def _operator() -> str:
    """By the process's own user id: anyone can set USER."""
    try:
        return pwd.getpwuid(os.getuid()).pw_name[:100]
    except KeyError:
        return f"user {os.getuid()}"
