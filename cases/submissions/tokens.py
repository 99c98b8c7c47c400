"""What `{% csrf_token %}` puts in a form: Django's token, the account that it was made for, and the page that it is on.

Signing in replaces the browser's CSRF secret, which would spoil every form that is open in another tab. A form that is
signed for the account now signed in cannot have been forged by another site, so it is given a current token.
"""

from contextlib import suppress
from datetime import timedelta
from typing import Any, NamedTuple

from django.http import HttpRequest, QueryDict
from django.middleware.csrf import get_token
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.functional import SimpleLazyObject

from cases.people.models import Account

FIELD = "csrfmiddlewaretoken"
RENEWABLE = timedelta(days=7)


def is_form(request: HttpRequest) -> bool:
    """The API has no cookies, and has idempotency keys of its own."""
    return request.method == "POST" and not request.path_info.startswith("/api/")


def _signature(account: Account, csrf: str, until: str) -> str:
    """A new password, or the end of the account's sessions, voids it."""
    signed = f"{account.pk}:{account.get_session_auth_hash()}:{csrf}:{until}".encode(errors="replace")
    return salted_hmac("form token", signed, algorithm="sha256").hexdigest()[:32]


class FormToken(NamedTuple):
    csrf: str = ""
    account: str = ""
    until: str = ""
    signature: str = ""
    page: str = ""  # Set if the form is on a page that answered a POST.

    def __str__(self) -> str:
        return "_".join(self) if any(self[1:]) else self.csrf

    @classmethod
    def read(cls, text: str) -> "FormToken":
        return cls(*text.split("_")[: len(cls._fields)])

    @classmethod
    def new(cls, request: HttpRequest, account: Account | None, page: str = "") -> "FormToken":
        csrf = get_token(request)
        if account is None:
            return cls(csrf, page=page)
        until = str(int((timezone.now() + RENEWABLE).timestamp()))
        return cls(csrf, str(account.pk), until, _signature(account, csrf, until), page)

    def is_for(self, account: object) -> bool:
        with suppress(ValueError):
            return (
                isinstance(account, Account)
                and constant_time_compare(self.signature, _signature(account, self.csrf, self.until))
                and timezone.now().timestamp() < int(self.until)
            )
        return False


def form_token(request: HttpRequest) -> dict[str, Any]:
    """The context processor. A page that needs no sign-in has no reader, and its forms name no one."""
    reader = getattr(request, "reader", None)
    return {"csrf_token": SimpleLazyObject(lambda: str(FormToken.new(request, reader and reader.account)))}


def unwrap(request: Any) -> FormToken:
    """Leaves in the request the part that Django checks. Its check of the Origin header applies as ever."""
    token = FormToken.read(request.POST.get(FIELD, ""))
    if any(token[1:]):
        fields: QueryDict = request.POST.copy()
        fields[FIELD] = get_token(request) if token.account and token.is_for(request.user) else token.csrf
        request.POST = fields
    return token
