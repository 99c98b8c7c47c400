import time

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import ec

from cases.signin.id_tokens import verified

ISSUER = "https://login.example.org"
KEY, OTHER = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))
KEYS = [
    jwt.algorithms.ECAlgorithm.to_jwk(key.public_key(), as_dict=True) | {"kid": name}
    for name, key in (("new", KEY), ("old", OTHER))
]


def subject(key=KEY, algorithm="ES256", kid="new", keys=KEYS, age=0, **changes):
    issued = int(time.time()) - age
    claims = {"iss": ISSUER, "aud": "cases", "sub": "erin", "iat": issued, "exp": issued + 300} | changes
    token = jwt.encode(claims, key, algorithm, {"kid": kid} if kid else None)
    return verified(token, keys, issuer=ISSUER, client="cases")["sub"]


@pytest.mark.parametrize("how", [{}, {"key": OTHER, "kid": "old"}, {"kid": None, "keys": KEYS[:1]}, {"age": -30}])
def test_a_token_from_the_provider_is_accepted(how):
    assert subject(**how) == "erin"


@pytest.mark.parametrize(
    ("how", "fault"),
    [
        ({"key": OTHER}, jwt.InvalidSignatureError),
        ({"key": None, "algorithm": "none"}, jwt.InvalidAlgorithmError),
        ({"key": "a shared secret of thirty-two bytes", "algorithm": "HS256"}, jwt.InvalidAlgorithmError),
        ({"kid": "unknown"}, jwt.InvalidKeyError),
        ({"kid": None}, jwt.InvalidKeyError),
        ({"iss": "https://other.example.org"}, jwt.InvalidIssuerError),
        ({"aud": "payroll"}, jwt.InvalidAudienceError),
        ({"aud": ["cases", "payroll"], "azp": "payroll"}, jwt.InvalidAudienceError),
        ({"age": 400}, jwt.ExpiredSignatureError),
        ({"exp": None}, jwt.MissingRequiredClaimError),
    ],
)
def test_any_other_is_refused(how, fault):
    with pytest.raises(fault):
        subject(**how)
