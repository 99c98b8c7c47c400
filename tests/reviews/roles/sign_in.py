EVERY_ROLE = (
    "enforcement secretary auditor committee panelist board executive reviewer attorney operations administrator "
    "respondent counsel"
)
ROUTES = {
    "mfa_authenticate": ("site", "public", "public"),
    "passkey_sign_in": ("site", "public", "public"),
    "oidc_sign_in": ("site", "", ""),  # With no provider set.
    "oidc_return": ("site", "", ""),
    "session": ("site", "public", "public"),
    "second_factor": ("site", EVERY_ROLE, EVERY_ROLE),
    "add_app": ("site", EVERY_ROLE, EVERY_ROLE),
    "add_passkey": ("site", EVERY_ROLE, EVERY_ROLE),
}
