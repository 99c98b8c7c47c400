"""Lets a site go on when it is restored without its keys."""

import json
import secrets
from collections.abc import Iterator
from dataclasses import asdict
from datetime import UTC, datetime

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from cases.backups.folders import KEYS, digest_at, path_of
from cases.backups.manifest import Manifest
from cases.log.keys import Handover, Signer, handovers, key_name
from cases.people.models import Account
from cases.signin import factors

SECOND_FACTOR = f"{KEYS}/second-factor.key"
WHY = "The site was restored without the key to its second factors."


def is_public(name: str) -> bool:
    return name.startswith(f"{KEYS}/handover-")


def lost(manifest: Manifest) -> list[str]:
    return [name for name, digest in manifest.keys_left_out.items() if digest_at(path_of(name)) != digest]


def successor(manifest: Manifest, now: datetime) -> Iterator[tuple[str, bytes]]:
    """The files of a new signing key, if one is needed. Its handover is unsigned, but keeps the old public key."""
    earlier = handovers()
    if f"{KEYS}/{key_name(len(earlier))}.key" not in lost(manifest):
        return
    secret, number = secrets.token_bytes(32), len(earlier) + 1
    old = earlier[-1].new_key if earlier else manifest.public_key
    new = Signer(Ed25519PrivateKey.from_private_bytes(secret)).public_key
    handover = Handover(old, new, now.astimezone(UTC).isoformat(timespec="seconds"), signed_text="", signature="")
    yield f"{KEYS}/{key_name(number)}.key", secret.hex().encode()
    yield f"{KEYS}/handover-{number:04}.json", json.dumps(asdict(handover), indent=1).encode()


def clear_unreadable_factors(manifest: Manifest, now: datetime) -> list[str]:
    """Returns the addresses of those who are left with a password alone. A passkey needs no key of the site's."""
    if SECOND_FACTOR not in lost(manifest):
        return []
    bare = []
    for account in Account.objects.exclude(second_factor_since=None).order_by("email"):
        if factors.factors_of(account).filter(type=factors.PASSKEY).exists():
            factors.factors_of(account).filter(type=factors.APP).delete()
            factors.codes_of(account).delete()
            factors.log_at_venues(account, None, now, f"{account} now has only passkeys", Reason=WHY)
        else:
            factors.reset(account, WHY, now)
            bare.append(account.email)
    return bare
