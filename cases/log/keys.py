"""The site's Ed25519 keys. They are kept in the data folder, so whoever controls only the database cannot sign."""

import base64
import fcntl
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey
from django.conf import settings

from cases.home import kept_secret, write_once


@dataclass(frozen=True)
class Signer:
    private: Ed25519PrivateKey

    @property
    def public_key(self) -> str:
        return base64.b64encode(self.private.public_key().public_bytes_raw()).decode()

    def sign(self, text: bytes) -> str:
        return base64.b64encode(self.private.sign(text)).decode()


@dataclass(frozen=True)
class Handover:
    """The old key's word that a new one follows it, so that whoever trusts the first key can trust them all."""

    old_key: str
    new_key: str
    at: str
    signed_text: str
    signature: str


def verifies(key: str, text: str, signature: str) -> bool:
    try:
        Ed25519PublicKey.from_public_bytes(base64.b64decode(key)).verify(base64.b64decode(signature), text.encode())
    except (InvalidSignature, ValueError):
        return False
    return True


def signed_by(keys: Iterable[str], text: str, signature: str) -> str | None:
    return next((key for key in keys if verifies(key, text, signature)), None)


def handovers() -> list[Handover]:
    paths = sorted(Path(settings.HOME, "keys").glob("handover-*.json"))
    return [Handover(**json.loads(path.read_text())) for path in paths]


def key_name(rotations: int) -> str:
    return f"signing-{rotations + 1}" if rotations else "signing"


@cache
def _signer(home: Path, rotations: int) -> Signer:
    return Signer(Ed25519PrivateKey.from_private_bytes(bytes.fromhex(kept_secret(home, key_name(rotations)))))


@contextmanager
def _locked(how: int) -> Iterator[Path]:
    """A key that is being retired must not be taken for one that has yet to be made."""
    folder = Path(settings.HOME, "keys")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    handle = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(handle, how)
        yield folder
    finally:
        os.close(handle)


def signer() -> Signer:
    """It is looked up each time, so a rotation needs no restart."""
    with _locked(fcntl.LOCK_SH):
        return _signer(settings.HOME, len(handovers()))


def sign(text: bytes) -> str:
    return signer().sign(text)


def public_key() -> str:
    return signer().public_key


def public_keys() -> list[str]:
    """Every key that this site has signed with, oldest first."""
    current = public_key()
    return list(dict.fromkeys([*(key for found in handovers() for key in (found.old_key, found.new_key)), current]))


def rotate(now: datetime) -> Handover:
    """Writing the handover is the moment of change, so a crash before it leaves the old key in use."""
    with _locked(fcntl.LOCK_EX) as folder:
        done = len(handovers())
        old, new = _signer(settings.HOME, done), _signer(settings.HOME, done + 1)
        at = now.astimezone(UTC).isoformat(timespec="seconds")
        text = f"duecourse-key-handover-1 {old.public_key} {new.public_key} {at}"
        handover = Handover(old.public_key, new.public_key, at, text, old.sign(text.encode()))
        write_once(folder / f"handover-{done + 1:04}.json", json.dumps(asdict(handover), indent=1))
        (folder / f"{key_name(done)}.key").unlink(missing_ok=True)
    return handover
