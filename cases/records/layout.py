"""The names that the writers of an archive and its checker agree on."""

MANIFEST, SIGNATURE, EVENTS, CHAINS = "manifest.json", "manifest.sig", "events.jsonl", "chains.jsonl"
RECORD_FORMAT, EXPORT_FORMAT = "duecourse-record-1", "duecourse-export-1"


def stored_as(digest: str) -> str:
    return f"documents/{digest}"
