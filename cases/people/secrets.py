"""Tokens that are shown once and stored only as a digest."""

import hashlib
import secrets


def digest_of(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def new_token() -> tuple[str, str]:
    token = secrets.token_urlsafe(32)
    return token, digest_of(token)
