"""Checks an export, or a record's ZIP, with the public key alone. Nothing here may need Django's settings."""

import base64
import hashlib
import json
import lzma
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

from cases.log.hashing import hash_of, payload_digest
from cases.records.layout import CHAINS, EVENTS, EXPORT_FORMAT, MANIFEST, OLD_EXPORT_FORMAT, RECORD_FORMAT, SIGNATURE
from cases.refusals import Refusal

LONGEST = 128 * 1024 * 1024  # Of a manifest or an event, which are read whole.
DAMAGE = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, OSError)


@dataclass
class Findings:
    holds: str = ""
    events: int = 0
    documents: int = 0
    problems: list[str] = field(default_factory=list)


def check(path: Path, key: Ed25519PublicKey) -> Findings:
    try:
        with ZipFile(path) as archive:
            return _check(archive, _manifest(archive, key))
    except DAMAGE as error:
        cause = getattr(error, "strerror", None) or error
        raise Refusal(f"{path} cannot be read as a ZIP ({cause}).") from None


def _manifest(archive: ZipFile, key: Ed25519PublicKey) -> dict[str, Any]:
    if not {MANIFEST, SIGNATURE} <= set(archive.namelist()):
        raise Refusal(f"This is not an export or a record: it lacks {MANIFEST} or {SIGNATURE}.")
    with archive.open(MANIFEST) as manifest, archive.open(SIGNATURE) as signature:
        text, signed = manifest.read(LONGEST), signature.read(200)
    try:
        key.verify(base64.b64decode(signed), text)
    except (InvalidSignature, ValueError):
        raise Refusal("The manifest was not signed with this key: it has been altered, or the key is wrong.") from None
    found: dict[str, Any] = json.loads(text)
    if found.get("format") not in (EXPORT_FORMAT, OLD_EXPORT_FORMAT, RECORD_FORMAT):
        raise Refusal("The manifest is signed, but is in a format that this release does not know.")
    return found


def _check(archive: ZipFile, manifest: dict[str, Any]) -> Findings:
    findings = Findings(documents=len(manifest["files"].keys() - {EVENTS, CHAINS}))
    findings.problems += _wrong_files(archive, manifest["files"])
    if manifest["format"] == RECORD_FORMAT:
        findings.holds = f"The record of case {manifest['case']}, prepared on {manifest['prepared_on']}"
        findings.events = len(manifest["entries"])
    else:
        findings.holds = f"The export of {manifest['made_on']}"
        chains = manifest["chains"] if "chains" in manifest else _chains(archive, manifest["files"][CHAINS])
        findings.events = sum(chain["length"] for chain in (chains or {}).values())
        if chains is not None and EVENTS in archive.namelist():
            findings.problems += _wrong_events(archive, chains)
    return findings


def _chains(archive: ZipFile, digest: str) -> dict[str, dict[str, Any]] | None:
    """Nothing, unless the list is the one that was signed."""
    if CHAINS not in archive.namelist() or _digest_of(archive, CHAINS) != digest:
        return None
    with archive.open(CHAINS) as member:
        return {chain["case_id"]: chain for chain in map(json.loads, member)}


def _digest_of(archive: ZipFile, name: str) -> str:
    found = hashlib.sha256()
    with archive.open(name) as member:
        while chunk := member.read(1024 * 1024):
            found.update(chunk)
    return found.hexdigest()


def _wrong_files(archive: ZipFile, files: dict[str, str]) -> Iterator[str]:
    present = Counter(info.filename for info in archive.infolist() if not info.is_dir())
    for name, copies in present.items():
        if copies > 1:
            yield f"{name} is in the ZIP more than once."
        if name not in files and name not in (MANIFEST, SIGNATURE):
            yield f"{name} was added: the manifest does not list it."
    for name, digest in files.items():
        if name not in present:
            yield f"{name} is missing."
        elif _digest_of(archive, name) != digest:
            yield f"{name} has been altered."


def _wrong_events(archive: ZipFile, chains: dict[str, dict[str, Any]]) -> Iterator[str]:
    reached: dict[str, tuple[int, str]] = {}
    with archive.open(EVENTS) as member:
        for number, line in enumerate(iter(lambda: member.readline(LONGEST), b""), 1):
            try:
                event = json.loads(line)
                case, sequence = event["case_id"], event["sequence"]
                signed = chains.get(case, {"name": case, "length": 0})
                where = f"Case {signed['name']}, event {sequence}"
                last, previous = reached.get(case, (0, ""))
                if not last < sequence <= signed["length"]:
                    yield f"{where}: it was added, or is out of order."
                    continue
                if sequence > last + 1:
                    yield f"Case {signed['name']}, event {last + 1}: it is missing."
                elif hash_of(event, previous) != event["hash"]:
                    yield f"{where}: its hash does not match its envelope and the event before it."
                erased = signed.get("destroyed") and sequence < signed["length"] and not event["payload"]
                if not erased and payload_digest(event["salt"], event["payload"]) != event["payload_digest"]:
                    yield f"{where}: its payload does not match its digest."
                reached[case] = sequence, event["hash"]
            except (ValueError, LookupError, TypeError, RecursionError):
                yield f"Line {number} of {EVENTS} is not an event."
    for case, signed in chains.items():
        last, head = reached.get(case, (0, ""))
        if last < signed["length"]:
            yield f"Case {signed['name']}, event {last + 1}: it is missing."
        elif head != signed["head"]:
            yield f"Case {signed['name']}: its events were hashed again, and do not end in the hash that was signed."
