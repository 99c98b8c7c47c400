"""Checks a receipt that someone holds: its signature first, and only then whether the log still bears it out."""

import base64
import json
import re
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from cases.log.chain import link
from cases.log.destruction import certified, is_destroyed
from cases.log.hashing import payload_digest
from cases.log.keys import handovers, public_keys, signed_by
from cases.log.models import StoredEvent
from cases.log.receipts import TOKEN, receipt_for
from cases.matters.models import Case
from cases.refusals import Refusal

IN_A_PDF = re.compile(re.escape(TOKEN.encode()) + rb"((?:[A-Za-z0-9+/=]{4})+)[.]([A-Za-z0-9+/]{86}==)")
FORGED = (
    "This site did not sign that text. If you copied it, check that both parts are whole, or send the PDF instead. "
    "A receipt from another exchange is checked on that exchange's site."
)


class Standing(StrEnum):
    HELD = "held"
    DESTROYED = "destroyed"
    CONTRADICTED = "contradicted"


@dataclass(frozen=True)
class Vouched:
    statement: dict[str, Any]
    standing: Standing
    retired_at: datetime | None  # When its key was, if it has been.


def proof_in(file: bytes) -> tuple[str, str]:
    """The signed text and signature in a receipt's PDF or JSON. A stranger's PDF is searched, never parsed."""
    try:
        if found := IN_A_PDF.search(file):
            return base64.b64decode(found[1]).decode(), found[2].decode()
        receipt = json.loads(file)
        return str(receipt["signed_text"]), str(receipt["signature"])
    except (ValueError, LookupError, TypeError, RecursionError):
        raise Refusal(
            "That file holds no receipt. Send the PDF as it was downloaded: a scan or a printed copy loses its proof. "
            "Or type in the signed text and the signature.",
            field="file",
        ) from None


def vouch(text: str, signature: str) -> Vouched:
    # Copying from a page breaks the text into lines, and it has no line break of its own.
    text, signature = re.sub(r"[\r\n]", "", text).strip(), "".join(signature.split())
    key = signed_by(reversed(public_keys()), text, signature)
    if key is None:
        raise Refusal(FORGED)
    statement = json.loads(text) if text.startswith("{") else {}
    if "received_at" not in statement:
        raise Refusal("This site signed that text, but it is not a receipt.")
    retired = next((datetime.fromisoformat(found.at) for found in handovers() if found.old_key == key), None)
    return Vouched(statement, _standing(statement), retired)


def _standing(statement: dict[str, Any]) -> Standing:
    case = Case.objects.filter(venue=statement["venue"], reference=statement["case"]).first()
    chain = list(StoredEvent.objects.filter(case_id=case.id).order_by("sequence")) if case else []
    previous = ""
    for row in chain:
        if link(row, previous) != row.hash:
            break
        if case and row.hash == statement["digest"]:
            if is_destroyed(chain[-1]) and certified(chain[-1], chain[-2].hash):
                return Standing.DESTROYED
            whole = payload_digest(row.salt, row.payload) == row.payload_digest
            if whole and receipt_for(row, case).statement == statement:
                return Standing.HELD
        previous = row.hash
    return Standing.CONTRADICTED
