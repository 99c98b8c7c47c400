"""Signed proof of a filing, which does not depend on the exchange's database."""

import base64
from dataclasses import dataclass
from datetime import UTC
from typing import Any

import rfc8785

from cases.log.chain import event_of
from cases.log.keys import signer
from cases.log.models import StoredEvent
from cases.matters.models import Case

TOKEN = "duecourse-receipt-1:"


@dataclass(frozen=True)
class Receipt:
    statement: dict[str, Any]
    signed_text: str
    signature: str
    public_key: str

    @property
    def token(self) -> str:
        """The proof as one word, which the receipt's PDF carries so that the file itself can be checked."""
        return f"{TOKEN}{base64.b64encode(self.signed_text.encode()).decode()}.{self.signature}"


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
    key = signer()
    return Receipt(statement, text.decode(), key.sign(text), key.public_key)
