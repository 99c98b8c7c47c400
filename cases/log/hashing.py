"""The chain's two hashes. This imports no Django, so that an export can be checked away from the site."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

COVERED = (
    "case_id",
    "sequence",
    "entry",
    "venue_id",
    "party_id",
    "type",
    "version",
    "action",
    "audience",
    "actor",
    "account",
    "source",
    "occurred_at",
    "recorded_at",
    "request_key",
    "payload_digest",
    "document_digests",
)


def payload_digest(salt: str, payload: str) -> str:
    return hashlib.sha256((salt + payload).encode()).hexdigest()


def hash_of(envelope: Mapping[str, Any], previous: str) -> str:
    covered = [previous, *(envelope[name] for name in COVERED)]
    return hashlib.sha256(json.dumps(covered, ensure_ascii=False, separators=(",", ":")).encode()).hexdigest()
