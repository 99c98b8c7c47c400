"""allauth's forms for codes and passkeys, in this site's words."""

from typing import Any

from allauth.mfa.base.forms import AuthenticateForm
from allauth.mfa.totp.forms import ActivateTOTPForm
from allauth.mfa.webauthn.forms import AddWebAuthnForm, AuthenticateWebAuthnForm, LoginWebAuthnForm
from cryptography.fernet import InvalidToken
from django import forms
from django.core.exceptions import ValidationError

from cases.signin.adapters import WAIT

NOT_ACCEPTED = "That passkey was not accepted. Try again, or choose another way."
UNREADABLE = (
    "This site cannot read your second factor, as the key that protects it has changed. Ask the site's operator "
    "to restore keys/second-factor.key, or to reset your second factor."
)
# What fido2 raises, through allauth, for JSON that is not a credential.
MALFORMED = (AttributeError, LookupError, OverflowError, TypeError, ValueError)


def _code(label: str) -> forms.CharField:
    hints = {"autocomplete": "one-time-code", "inputmode": "numeric", "class": "short"}
    return forms.CharField(label=label, max_length=40, widget=forms.TextInput(hints))


class CodeForm(AuthenticateForm):  # type: ignore[misc]
    code = _code("Code")

    def clean_code(self) -> str:
        try:
            return str(super().clean_code())
        except InvalidToken:
            raise ValidationError(UNREADABLE) from None


class NewAppForm(ActivateTOTPForm):  # type: ignore[misc]
    code = _code("Code from the app")

    def __init__(self, data: Any = None, **options: Any) -> None:
        """allauth makes a new key for each unbound form, so a reload would spoil one that had been scanned."""
        super().__init__(data or {}, **options)
        self.is_bound = data is not None


class NewPasskeyForm(AddWebAuthnForm):  # type: ignore[misc]
    name = forms.CharField(label="A name for it", max_length=100, help_text="Such as the device that holds it.")
    passwordless = None

    def clean(self) -> Any:
        try:
            return super().clean()
        except (ValidationError, *MALFORMED):
            raise ValidationError(NOT_ACCEPTED) from None


class PasskeyForm(AuthenticateWebAuthnForm):  # type: ignore[misc]
    def clean_credential(self) -> Any:
        try:
            return super().clean_credential()
        except (ValidationError, *MALFORMED) as error:
            raise ValidationError(WAIT if WAIT in getattr(error, "messages", ()) else NOT_ACCEPTED) from None


class PasskeyAloneForm(PasskeyForm, LoginWebAuthnForm):  # type: ignore[misc]
    """The device must also have checked a PIN, face or fingerprint."""
