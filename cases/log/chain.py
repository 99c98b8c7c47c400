"""The hash chain of one case.

An event's hash covers its envelope, a salted digest of its payload, its documents' digests and the hash before it.
So the chain still verifies when a payload is withheld.
"""

import json
import re
import secrets
from datetime import UTC, datetime
from functools import lru_cache
from operator import itemgetter
from typing import Any
from uuid import UUID

import rfc8785

from cases.log.events import Event, decode
from cases.log.hashing import COVERED, hash_of_values, payload_digest
from cases.log.models import StoredEvent
from cases.rows.plain import made

COMMON = frozenset(Event.model_fields)
CASE, PARTY, OCCURRED, RECORDED = map(COVERED.index, ("case_id", "party_id", "occurred_at", "recorded_at"))
HIGHER_PLANES = re.compile("[\U00010000-\U0010ffff]")
_sorted_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), sort_keys=True, check_circular=False).encode
_pick = itemgetter(*COVERED)


def _covered(row: StoredEvent) -> list[Any]:
    """The values of `COVERED`, as JSON has them."""
    values = list(_pick(vars(row)))
    values[CASE], values[PARTY] = _id_text(row.case_id.int), _id_text(row.party_id.int) if row.party_id else ""
    values[OCCURRED], values[RECORDED] = (
        _time_text(row.occurred_at.astimezone(UTC)),
        _time_text(row.recorded_at.astimezone(UTC)),
    )
    return values


@lru_cache(maxsize=64)
def _id_text(number: int) -> str:
    return str(UUID(int=number))


@lru_cache(maxsize=64)  # An entry's events share their times.
def _time_text(moment: datetime) -> str:
    """Give it in UTC: in another zone, the two moments of a repeated hour are equal."""
    return moment.isoformat("T", "microseconds")


def envelope_of(row: StoredEvent) -> dict[str, Any]:
    """What its hash covers, as JSON values."""
    return dict(zip(COVERED, _covered(row), strict=True))


def link(row: StoredEvent, previous: str) -> str:
    return hash_of_values([previous, *_covered(row)])


def canonical(data: dict[str, Any]) -> str:
    """RFC 8785. With no floats, the standard library differs from it only in where it sorts the higher planes."""
    text = _sorted_json(data)
    return text if text.isascii() or not HIGHER_PLANES.search(text) else rfc8785.dumps(data).decode()


def seal(event: Event, previous: str, **envelope: Any) -> StoredEvent:
    data = event.model_dump(mode="json")
    # Only the common fields are left out when empty. A procedure's own defaults may change; what was stored may not.
    payload = canonical({k: v for k, v in data.items() if v or k not in COMMON})
    salt = secrets.token_hex(16)
    row = made(
        StoredEvent,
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
