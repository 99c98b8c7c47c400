"""The names that the writers of an archive and its checker agree on."""

MANIFEST, SIGNATURE, EVENTS, CHAINS = "manifest.json", "manifest.sig", "events.jsonl", "chains.jsonl"
RECORD_FORMAT, EXPORT_FORMAT = "duecourse-record-1", "duecourse-export-2"
OLD_EXPORT_FORMAT = "duecourse-export-1"  # Its chains are in its manifest.


def stored_as(digest: str) -> str:
    return f"documents/{digest}"
