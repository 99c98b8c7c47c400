"""Bearer tokens. Within its scope a token can do whatever its account can, until it expires."""

from typing import Any

from django.utils import timezone
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from cases.people.models import Account, ApiToken
from cases.people.secrets import digest_of
from cases.signin.policy import predates_factor


class TokenAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[Account, ApiToken] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        tokens = ApiToken.objects.select_related("account").filter(account__is_active=True)
        token = tokens.filter(digest=digest_of(secret.strip())).first()
        if token is None:
            raise AuthenticationFailed("That token is unknown, or was revoked. Sign in to the site, and make another.")
        if token.expires_at <= timezone.now():
            raise AuthenticationFailed("That token has expired. Sign in to the site, and make another.")
        if predates_factor(token.account, token.created_at):
            raise AuthenticationFailed(
                "That token was made without the second factor that your role needs. Sign in, and make another."
            )
        if request.method not in SAFE_METHODS and token.scope != ApiToken.Scope.WRITE:
            raise PermissionDenied("That token can only read. Sign in to the site, and make one that can write.")
        return token.account, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = TokenAuthentication
    name = ["token", "readOnlyToken"]  # A scheme for each scope, as OpenAPI 3.0 gives scopes only to OAuth.

    def get_security_definition(self, auto_schema: Any) -> list[dict[str, Any]]:
        scopes = ("`write`, which can read and act", "`read`, which gets 403 from any operation that writes")
        return [
            {"type": "http", "scheme": "bearer", "description": f"An expiring token from /account/, of scope {scope}."}
            for scope in scopes
        ]

    def get_security_requirement(self, auto_schema: Any) -> list[dict[str, list[Any]]]:
        return [{name: []} for name in (self.name if auto_schema.method in SAFE_METHODS else self.name[:1])]
