"""Checks an OpenID Connect provider's ID token against the keys that the provider publishes."""

from typing import Any

import jwt

SIGNATURES = frozenset(f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512))
DRIFT = 60  # Seconds. A provider whose clock is a little ahead issues tokens that are not valid yet.


def verified(token: str, keys: list[dict[str, Any]], *, issuer: str, client: str) -> dict[str, Any]:
    header = jwt.get_unverified_header(token)
    if header.get("alg") not in SIGNATURES:
        raise jwt.InvalidAlgorithmError("The ID token is not signed with a public key.")
    # A provider that has only one key need not name it.
    named = [key for key in keys if key.get("use", "sig") == "sig" and header.get("kid") in (None, key.get("kid"))]
    if len(named) != 1:
        raise jwt.InvalidKeyError("The ID token does not name one of the provider's keys.")
    claims: dict[str, Any] = jwt.decode(
        token,
        jwt.PyJWK(named[0], named[0].get("alg", header["alg"])),
        algorithms=sorted(SIGNATURES),
        issuer=issuer,
        audience=client,
        leeway=DRIFT,
        options={"require": ["exp", "iat", "sub"]},
    )
    if claims.get("azp", client) != client:
        raise jwt.InvalidAudienceError("The ID token was issued to another client.")
    return claims
