"""The log as a ZIP: each event with the very text that was hashed, and each document."""

import hashlib
import json
from dataclasses import dataclass
from datetime import date
from typing import IO, Any

from django.db.models import QuerySet

from cases.documents import storage
from cases.log.chain import envelope_of
from cases.log.destruction import certified, is_destroyed
from cases.log.models import StoredEvent
from cases.log.replay import BATCH
from cases.matters.models import Case
from cases.records.archive import Archive
from cases.records.layout import EVENTS, EXPORT_FORMAT, stored_as


@dataclass(frozen=True)
class Exported:
    events: int
    documents: int
    missing: list[str]  # The digests of documents that the store has lost.


def write_export(rows: QuerySet[StoredEvent], day: date, out: IO[bytes]) -> Exported:
    """`rows` are whole chains. Damage is exported as it is found, for whoever checks the export to see."""
    chains: dict[str, dict[str, Any]] = {}
    digests: set[str] = set()
    events, count = hashlib.sha256(), 0
    with Archive(out, day) as archive:
        with archive.member(EVENTS) as member:
            # One query, so that no action is caught half stored.
            for row in rows.order_by("case_id", "sequence").iterator(chunk_size=BATCH):
                event = {**envelope_of(row), "salt": row.salt, "payload": row.payload, "hash": row.hash}
                line = f"{json.dumps(event)}\n".encode()
                member.write(line)
                events.update(line)
                count += 1
                digests.update(row.document_digests.split() if row.salt else ())
                chain: dict[str, Any] = {"venue": row.venue_id, "length": row.sequence, "head": row.hash}
                if is_destroyed(row) and certified(row, chains.get(event["case_id"], {}).get("head", "")):
                    chain["destroyed"] = True
                chains[event["case_id"]] = chain
        references = {str(key): reference for key, reference in Case.objects.values_list("id", "reference")}
        for key, chain in chains.items():
            chain["name"] = references.get(key, f"administration of {chain['venue']}")
        present = set(filter(storage.holds, digests))
        for digest in sorted(present):
            archive.add_document(stored_as(digest), digest)
        files = {EVENTS: events.hexdigest()} | {stored_as(digest): digest for digest in sorted(digests)}
        archive.add_manifest({"format": EXPORT_FORMAT, "made_on": day.isoformat(), "chains": chains, "files": files})
    return Exported(count, len(present), sorted(digests - present))
