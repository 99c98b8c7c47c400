"""The hash chain of one case.

An event's hash covers its envelope, a salted digest of its payload, its documents' digests and the hash before it.
So the chain still verifies when a payload is withheld.
"""

import secrets
from datetime import UTC
from typing import Any

import rfc8785

from cases.log.events import Event, decode
from cases.log.hashing import COVERED, hash_of, payload_digest
from cases.log.models import StoredEvent


def envelope_of(row: StoredEvent) -> dict[str, Any]:
    """What its hash covers, as JSON values."""
    return {name: getattr(row, name) for name in COVERED} | {
        "case_id": str(row.case_id),
        "party_id": str(row.party_id or ""),
        "occurred_at": row.occurred_at.astimezone(UTC).isoformat(timespec="microseconds"),
        "recorded_at": row.recorded_at.astimezone(UTC).isoformat(timespec="microseconds"),
    }


def link(row: StoredEvent, previous: str) -> str:
    return hash_of(envelope_of(row), previous)


def seal(event: Event, previous: str, **envelope: Any) -> StoredEvent:
    data = event.model_dump(mode="json")
    # Only the common fields are left out when empty. A procedure's own defaults may change; what was stored may not.
    payload = rfc8785.dumps({k: v for k, v in data.items() if v or k not in Event.model_fields}).decode()
    salt = secrets.token_hex(16)
    row = StoredEvent(
        type=type(event).__name__,
        version=event.version,
        payload=payload,
        salt=salt,
        payload_digest=payload_digest(salt, payload),
        document_digests=" ".join(attached.digest for attached in event.documents),
        **envelope,
    )
    row.hash = link(row, previous)
    return row


def event_of(row: StoredEvent) -> Event:
    return decode(row.type, row.version, row.payload)
