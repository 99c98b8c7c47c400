"""The chain's two hashes. This imports no Django, so that an export can be checked away from the site."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic_core import to_json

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
    return hash_of_values([previous, *(envelope[name] for name in COVERED)])


def hash_of_values(covered: Sequence[Any]) -> str:
    """Of a JSON array of text, whole numbers and nulls: UTF-8, with no spaces and the fewest escapes."""
    return hashlib.sha256(to_json(covered)).hexdigest()
