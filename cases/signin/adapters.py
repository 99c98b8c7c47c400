"""Where allauth's behaviour is set."""

from base64 import urlsafe_b64encode
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.authentication import get_authentication_records
from allauth.mfa.adapter import DefaultMFAAdapter
from cryptography.fernet import Fernet
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils import timezone

from cases.home import kept_secret
from cases.people.models import Account
from cases.signin import limits, sessions
from cases.signin.trail import note

WAIT = "There have been too many failed attempts. Wait five minutes, then try again."


def _named(email: str) -> Account | None:
    return Account.objects.filter(email=email).first()


class Accounts(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = {**DefaultAccountAdapter.error_messages, "too_many_login_attempts": WAIT, "rate_limited": WAIT}

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_login_stages(self) -> list[str]:
        return ["allauth.mfa.stages.AuthenticateStage"]

    def get_client_ip(self, request: HttpRequest) -> str:
        return str(request.META.get("REMOTE_ADDR", ""))

    def add_message(self, *args: Any, **options: Any) -> None:
        """The pages say what happened in their own words."""

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """allauth's key includes the Host header, so that each spelling of the host would get its own guesses."""
        return limits.password_key(credentials["email"])

    def pre_authenticate(self, request: HttpRequest, **credentials: Any) -> None:
        try:
            super().pre_authenticate(request, **credentials)
        except ValidationError:
            note(request, "rate_limited", _named(credentials["email"]), "password")
            raise

    def authentication_failed(self, request: HttpRequest, **credentials: Any) -> None:
        note(request, "sign_in_failed", _named(credentials["email"]), "password")

    def login(self, request: HttpRequest, user: Account) -> None:
        steps, now = get_authentication_records(request, user), timezone.now()
        super().login(request, user)
        sessions.begin(request, now)
        if any(step["method"] == "mfa" for step in steps):
            request.session[sessions.PROVED] = user.pk
        note(request, "signed_in", user, "+".join(step.get("type", step["method"]) for step in steps))
        limits.tidy(now)


def _cipher() -> Fernet:
    return Fernet(urlsafe_b64encode(bytes.fromhex(kept_secret(settings.HOME, "second-factor"))))


class Factors(DefaultMFAAdapter):  # type: ignore[misc]
    error_messages = {
        **DefaultMFAAdapter.error_messages,
        "incorrect_code": "That code is wrong, has expired or has been used. Check it, or wait for the next one.",
    }

    def encrypt(self, text: str) -> str:
        return _cipher().encrypt(text.encode()).decode()

    def decrypt(self, encrypted_text: str) -> str:
        return _cipher().decrypt(encrypted_text).decode()

    def get_public_key_credential_rp_entity(self) -> dict[str, str]:
        return {**super().get_public_key_credential_rp_entity(), "name": "Duecourse"}

    def get_public_key_credential_user_entity(self, user: Account) -> dict[str, Any]:
        return {**super().get_public_key_credential_user_entity(user), "display_name": user.name}
