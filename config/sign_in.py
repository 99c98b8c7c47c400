"""The settings of sign-in, sessions and the content security policy. docs/sign-in.md lists what an operator can set."""

import os
from urllib.parse import urlsplit


def _number(name: str, default: int, least: int, most: int) -> int:
    text = os.environ.get(name, "").strip() or str(default)
    if not (text.isdecimal() and len(text) < 6 and least <= int(text) <= most):
        raise SystemExit(f"{name} is “{text}”. Set it to a whole number from {least} to {most}.")
    return int(text)


def _provider() -> dict[str, str]:
    given = {name: os.environ.get(f"OIDC_{name}", "").strip() for name in ("ISSUER", "CLIENT_ID", "CLIENT_SECRET")}
    if not any(given.values()):
        return {}
    if missing := [f"OIDC_{name}" for name, value in given.items() if not value]:
        raise SystemExit(f"OpenID Connect is half set up. Set {' and '.join(missing)} too, or unset the rest.")
    try:
        issuer = urlsplit(given["ISSUER"])
    except ValueError:
        issuer = urlsplit("")
    local = issuer.scheme == "http" and issuer.hostname in ("localhost", "127.0.0.1")
    if not (local or (issuer.scheme == "https" and issuer.hostname)):
        raise SystemExit("OIDC_ISSUER must be the provider's https:// address, like https://login.example.com.")
    return {**given, "NAME": os.environ.get("OIDC_NAME", "").strip() or "your staff account"}


SECOND_FACTOR_REQUIRED = os.environ.get("DUECOURSE_ENV", "").strip() == "production"
IDLE_MINUTES = _number("DUECOURSE_IDLE_MINUTES", 30, 5, 720)
OIDC = _provider()

SIGN_IN_APPS = ["allauth", "allauth.account", "allauth.mfa", "allauth.socialaccount"]
OUTER_MIDDLEWARE = ["cases.signin.proxies.find_client", "csp.middleware.CSPMiddleware"]
INNER_MIDDLEWARE = ["allauth.account.middleware.AccountMiddleware", "cases.signin.gate.Gate"]

# It holds the rate limits' counts and the codes that were used, so every process must share it, with or without Redis.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "cases_tally",
        "KEY_FUNCTION": "cases.signin.limits.hidden_key",
        "OPTIONS": {"MAX_ENTRIES": 10**9},  # Culling would let a flood of guesses wipe the counts.
    }
}

ACCOUNT_ADAPTER = "cases.signin.adapters.Accounts"
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_EMAIL_VERIFICATION = "none"  # The invitation did that.
ACCOUNT_RATE_LIMITS = {
    "login": "60/m/ip",
    "login_failed": "30/5m/ip,5/5m/key",
    "code": "30/d/key",
    "reset_password": "20/h/ip,3/h/key",
    "change_password": "5/5m/user",
}

MFA_ADAPTER = "cases.signin.adapters.Factors"
MFA_SUPPORTED_TYPES = ["totp", "webauthn", "recovery_codes"]
MFA_PASSKEY_LOGIN_ENABLED = True
MFA_TOTP_ISSUER = "Duecourse"
MFA_TOTP_TOLERANCE = 1
MFA_RECOVERY_CODE_DIGITS = 12

SOCIALACCOUNT_ADAPTER = "cases.signin.oidc.Staff"
SOCIALACCOUNT_AUTO_SIGNUP = False

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'none'"],
        "script-src": ["'self'"],
        "style-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "connect-src": ["'self'"],
        "form-action": ["'self'"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}
