"""The settings of sign-in, sessions and the content security policy. docs/sign-in.md lists what an operator can set."""

from config.environment import Environment


def provider(given: Environment) -> dict[str, str]:
    """The staff's OpenID Connect provider, which is empty if there is none."""
    found = {name: given.text(f"OIDC_{name}") for name in ("ISSUER", "CLIENT_ID", "CLIENT_SECRET")}
    if not any(found.values()):
        return {}
    for name, value in found.items():
        if not value:
            given.fault(f"OIDC_{name}", "is needed for OpenID Connect. Set it too, or unset the other OIDC_ variables.")
    issuer = given.address("OIDC_ISSUER", ("https", "http"), "https://login.example.org")
    if issuer.scheme == "http" and issuer.hostname not in ("localhost", "127.0.0.1"):
        given.fault("OIDC_ISSUER", "must be the provider's https:// address, like https://login.example.org.")
    return {**found, "NAME": given.text("OIDC_NAME", "your staff account")}


SIGN_IN_APPS = ["allauth", "allauth.account", "allauth.mfa", "allauth.socialaccount"]
OUTER_MIDDLEWARE = ["cases.signin.proxies.find_client", "csp.middleware.CSPMiddleware"]
INNER_MIDDLEWARE = ["allauth.account.middleware.AccountMiddleware", "cases.signin.gate.Gate"]

# It holds the rate limits' counts and the codes that were used, so every process must share it, with or without Redis.
CACHES = {
    "default": {
        "BACKEND": "cases.signin.tallies.Tallies",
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
