"""OpenID Connect for staff. The provider stands in for the password only, and never makes an account."""

import secrets
from typing import Any, NoReturn

import jwt
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter, get_adapter
from allauth.socialaccount.models import SocialAccount, SocialApp
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.oauth2.views import OAuth2CallbackView
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from requests import RequestException

from cases.people.models import Account
from cases.refusals import Refusal
from cases.signin.entering import enter
from cases.signin.factors import log_at_venues
from cases.signin.id_tokens import verified
from cases.signin.policy import is_staff
from cases.signin.trail import note

NO_ACCOUNT = (
    "The provider knows you, but not as someone with a role here. Take up your invitation first, with the same "
    "e-mail address. Respondents and counsel sign in with a password."
)
FAILED = (
    "The sign-in was cancelled, took too long or could not be checked, or the provider could not be reached. "
    "Try again, or sign in with your password."
)
# What a provider that is down, or answers nonsense, raises from inside allauth.
FAULTS = (RequestException, OAuth2Error, jwt.PyJWTError, AttributeError, LookupError, TypeError, ValueError)


class Conversation(OpenIDConnectOAuth2Adapter):  # type: ignore[misc]
    def get_provider(self) -> "Provider":
        given = settings.OIDC
        app = SocialApp(
            provider=Provider.id,
            provider_id="staff",
            name=given["NAME"],
            client_id=given["CLIENT_ID"],
            secret=given["CLIENT_SECRET"],
            settings={"server_url": given["ISSUER"].rstrip("/"), "oauth_pkce_enabled": True},
        )
        return Provider(self.request, app=app)

    def get_callback_url(self, request: HttpRequest, app: Any) -> str:
        return f"{settings.SITE_URL}{reverse('oidc_return')}"

    def complete_login(self, request: HttpRequest, app: Any, token: Any, **options: Any) -> Any:
        if self.openid_config["issuer"].rstrip("/") != settings.OIDC["ISSUER"].rstrip("/"):
            raise OAuth2Error("The provider names another issuer.")
        if not options["response"].get("id_token"):
            raise OAuth2Error("The provider sent no ID token.")
        return super().complete_login(request, app, token, **options)

    def _decode_id_token(self, app: Any, id_token: str) -> dict[str, Any]:
        """allauth would trust the connection and skip the signature, or else refuse a token that names no key."""
        with get_adapter().get_requests_session() as session:
            published = session.get(self.openid_config["jwks_uri"])
        published.raise_for_status()
        return verified(id_token, published.json()["keys"], issuer=self.openid_config["issuer"], client=app.client_id)


class Provider(OpenIDConnectProvider):  # type: ignore[misc]
    oauth2_adapter_class = Conversation


def _refused(request: HttpRequest, why: str, text: str) -> HttpResponse:
    note(request, "sign_in_failed", None, f"oidc:{why}")
    return render(request, "error.html", {"title": "You are not signed in", "text": text}, status=403)


def begin(request: HttpRequest, then: str) -> HttpResponse:
    provider, nonce = Conversation(request, "staff").get_provider(), secrets.token_urlsafe(32)
    try:
        response: HttpResponse = provider.redirect(request, "login", then, nonce, auth_params={"nonce": nonce})
    except FAULTS as fault:
        return _refused(request, type(fault).__name__, FAILED)
    return response


def finish(request: HttpRequest) -> HttpResponse:
    try:
        response: HttpResponse = OAuth2CallbackView.adapter_view(Conversation(request, "staff"))(request)
    except FAULTS as fault:
        return _refused(request, type(fault).__name__, FAILED)
    return response


@transaction.atomic
def _account_of(claims: dict[str, Any]) -> Account:
    """By verified address the first time. After that by subject, as an address can pass to someone else."""
    issuer, subject = claims["iss"][:200], claims["sub"]
    links = SocialAccount.objects.filter(provider=issuer)
    if link := links.filter(uid=subject).first():
        account: Account | None = link.user
    elif claims.get("email_verified") in (True, "true"):
        email = str(claims.get("email", ""))
        # Some other letters have an ASCII one as their lower case.
        named = Account.objects.filter(email=email.lower() if email.isascii() else email)
        account = named.select_for_update(no_key=True).first()
    else:
        raise Refusal("The provider has not verified your e-mail address. Verify it there, or use your password.")
    if account is None or not account.is_active or not is_staff(account):
        raise Refusal(NO_ACCOUNT)
    if link is None:
        if links.filter(user=account).exists():
            raise Refusal("That address's account is linked to someone else at the provider. Tell the site's operator.")
        SocialAccount.objects.create(user=account, provider=issuer, uid=subject)
        log_at_venues(account, account, timezone.now(), f"{account} linked their account to {issuer}")
    return account


class Staff(DefaultSocialAccountAdapter):  # type: ignore[misc]
    def is_open_for_signup(self, request: HttpRequest, sociallogin: Any) -> bool:
        return False

    def on_authentication_error(self, request: HttpRequest, provider: Any, **fault: Any) -> NoReturn:
        why = type(fault["exception"]).__name__ if fault.get("exception") else str(fault.get("error"))
        raise ImmediateHttpResponse(_refused(request, why, FAILED))

    def pre_social_login(self, request: HttpRequest, sociallogin: Any) -> NoReturn:
        signed, fetched = (sociallogin.account.extra_data[part] for part in ("id_token", "userinfo"))
        if signed.get("nonce") != sociallogin.state["data"] or signed["sub"] != fetched["sub"]:
            raise OAuth2Error("The ID token belongs to another sign-in.")
        # An address and the word that it is verified must come from the same place.
        claims = signed if "email_verified" in signed else {**fetched, "iss": signed["iss"]}
        try:
            account = _account_of(claims)
        except Refusal as refusal:
            raise ImmediateHttpResponse(_refused(request, "unmatched", refusal.message)) from None
        raise ImmediateHttpResponse(enter(request, account, "oidc", sociallogin.state.get("next")))
