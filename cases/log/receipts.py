"""Signed proof of a filing, which does not depend on the exchange's database."""

import base64
from dataclasses import dataclass
from datetime import UTC
from functools import cache
from pathlib import Path
from typing import Any

import rfc8785
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings

from cases.home import kept_secret
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.matters.models import Case


@cache
def _key(home: Path) -> Ed25519PrivateKey:
    return Ed25519PrivateKey.from_private_bytes(bytes.fromhex(kept_secret(home, "signing")))


def sign(text: bytes) -> str:
    return base64.b64encode(_key(settings.HOME).sign(text)).decode()


def public_key() -> str:
    return base64.b64encode(_key(settings.HOME).public_key().public_bytes_raw()).decode()


@dataclass(frozen=True)
class Receipt:
    statement: dict[str, Any]
    signed_text: str
    signature: str
    public_key: str


def receipt_for(row: StoredEvent, case: Case) -> Receipt:
    """It names the event by hash, not by sequence, which would betray hidden entries."""
    event = event_of(row)
    statement = {
        "venue": row.venue_id,
        "case": case.reference,
        "action": row.action,
        "filed_by": row.actor,
        "received_at": row.occurred_at.astimezone(UTC).isoformat(),
        "recorded_at": row.recorded_at.astimezone(UTC).isoformat(),
        "late": event.late,
        "documents": [attached.digest for attached in event.documents],
        "digest": row.hash,
    }
    text = rfc8785.dumps(statement)  # type: ignore[arg-type]
    return Receipt(statement, text.decode(), sign(text), public_key())
