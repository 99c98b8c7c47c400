"""The log as a ZIP: each event with the very text that was hashed, and each document."""

import hashlib
import json
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from operator import attrgetter
from tempfile import TemporaryFile
from typing import IO, Any
from uuid import UUID

from django.conf import settings
from django.db.models import QuerySet

from cases.documents import storage
from cases.log.chain import envelope_of
from cases.log.destruction import certified, is_destroyed
from cases.log.models import StoredEvent
from cases.matters.models import Case
from cases.records.archive import Archive
from cases.records.layout import CHAINS, EVENTS, EXPORT_FORMAT, stored_as
from cases.rows.reading import scan

AT_A_TIME = 1000  # Chains.


@dataclass(frozen=True)
class Exported:
    events: int
    documents: int
    missing: list[str]  # The digests of documents that the store has lost.


def write_export(rows: QuerySet[StoredEvent], day: date, out: IO[bytes]) -> Exported:
    """`rows` are whole chains. Damage is exported as it is found, for whoever checks the export to see."""
    digests: set[str] = set()
    ends: dict[UUID, dict[str, Any]] = {}
    count = 0
    with Archive(out, day) as archive, TemporaryFile(dir=settings.HOME) as listed:
        with archive.member(EVENTS) as member:
            events = hashlib.sha256()
            # One query, so that no action is caught half stored.
            for case, own in groupby(scan(rows.order_by("case_id", "sequence")), key=attrgetter("case_id")):
                chain = list(own)
                lines = _lines({**envelope_of(r), "salt": r.salt, "payload": r.payload, "hash": r.hash} for r in chain)
                member.write(lines)
                events.update(lines)
                count += len(chain)
                digests.update(digest for row in chain if row.salt for digest in row.document_digests.split())
                ends[case] = _end_of(chain)
                if len(ends) == AT_A_TIME:
                    _write_named(ends, listed)
        _write_named(ends, listed)
        listed.seek(0)
        files = {EVENTS: events.hexdigest(), CHAINS: hashlib.file_digest(listed, "sha256").hexdigest()}
        listed.seek(0)
        with archive.member(CHAINS) as member:
            shutil.copyfileobj(listed, member)
        present = set(filter(storage.holds, digests))
        for digest in sorted(present):
            archive.add_document(stored_as(digest), digest)
        files |= {stored_as(digest): digest for digest in sorted(digests)}
        archive.add_manifest({"format": EXPORT_FORMAT, "made_on": day.isoformat(), "files": files})
    return Exported(count, len(present), sorted(digests - present))


def _lines(records: Iterable[dict[str, Any]]) -> bytes:
    return "".join(f"{json.dumps(record)}\n" for record in records).encode()


def _end_of(chain: list[StoredEvent]) -> dict[str, Any]:
    last = chain[-1]
    end = {"case_id": str(last.case_id), "venue": last.venue_id, "length": last.sequence, "head": last.hash}
    destroyed = is_destroyed(last) and certified(last, chain[-2].hash if len(chain) > 1 else "")
    return end | {"destroyed": True} if destroyed else end


def _write_named(ends: dict[UUID, dict[str, Any]], out: IO[bytes]) -> None:
    names = dict(Case.objects.filter(id__in=ends).values_list("id", "reference"))
    out.write(
        _lines(end | {"name": names.get(case, f"administration of {end['venue']}")} for case, end in ends.items())
    )
    ends.clear()
