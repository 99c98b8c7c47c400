"""Keeps what was typed into a form that could not be sent, as its session had ended or its CSRF token was stale."""

import re
import secrets
from datetime import timedelta
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import escape_leading_slashes
from django.views.decorators.http import require_safe

from cases.people.models import Account
from cases.submissions.sealing import Envelope
from cases.submissions.tokens import FIELD, FormToken, is_form
from cases.web.errors import expired_form

LIFETIME = timedelta(days=1)
MOST_FROM_A_STRANGER = 200_000  # Bytes. Anyone can send a form, and must not be able to fill the database so.
# The fields that say which form and which button it was, and values that stand for a choice. They are sent, not shown.
MACHINERY = re.compile(
    r"form|press|part|step|change|preview|reset|next|credential|first_feed|.*opened_as"
    r"|key|seen|owner|checked|tab|base|edits|warned"
)
IDENTIFIER = re.compile(r"[0-9a-f]{8}-[0-9a-f-]{27}")
SIGN_IN_FIRST = "That form was not sent. What you typed is kept: sign in as the person who opened it, and send it then."


class Entry(NamedTuple):
    name: str
    value: str = ""
    kind: str = "text"  # Or "password" or "file", which are asked for again, or "hidden".

    @property
    def label(self) -> str:
        words = re.findall(r"[^\W\d_]+", self.name.rpartition("-")[2])
        return " ".join(words).capitalize()


def _entry(name: str, value: str) -> Entry:
    if "password" in name:
        return Entry(name, kind="password")
    shown = value.strip() and not (MACHINERY.fullmatch(name) or IDENTIFIER.fullmatch(value))
    return Entry(name, value, "text" if shown else "hidden")


def _entries(request: HttpRequest) -> list[Entry]:
    typed = [_entry(name, str(value)) for name, values in request.POST.lists() if name != FIELD for value in values]
    return typed + [Entry(name, kind="file") for name in request.FILES]


def may_keep(request: HttpRequest, contents: bytes) -> bool:
    return len(contents) <= MOST_FROM_A_STRANGER or request.user.is_authenticated or _is_ours(request)


def _is_ours(request: Any) -> bool:
    """Whether this site made the form for one of its accounts, which need not be signed in."""
    token = request.form_token
    known = token.account.isdecimal() and len(token.account) < 18
    return bool(known and token.is_for(Account.objects.filter(pk=token.account).first()))


def _offer(request: HttpRequest, address: str, entries: list[Entry], name: str = "") -> HttpResponse:
    """`name` is where it is kept, if it is. Otherwise this answers the POST itself."""
    account = request.user if isinstance(request.user, Account) else None
    context = {
        "address": escape_leading_slashes(address),
        "entries": entries,
        "typed": [entry for entry in entries if entry.kind == "text"],
        "csrf_token": str(FormToken.new(request, account, name)),
    }
    return render(request, "account/unsent.html", context, status=200 if name else 403)


def _keep(request: Any) -> str | None:
    """Returns the address at which the form's owner can take it up again."""
    name, entries = secrets.token_hex(16), _entries(request)
    contents = {"address": request.get_full_path(), "entries": entries}
    if not may_keep(request, repr(contents).encode()):
        return None
    kept = Envelope("unsent", name, request.form_token.account).seal(contents, LIFETIME)
    return reverse("unsent_form", args=[name]) if kept else None


def forget(request: HttpRequest, name: str) -> None:
    Envelope("unsent", name, str(request.user.pk)).discard()


def kept_past_sign_in(request: Any, response: HttpResponseBase) -> HttpResponseBase:
    """A form that was turned away to the sign-in page is offered again afterwards. An action's is a draft by now."""
    turned_away = response.get("Location", "").startswith(f"{reverse('sign_in')}?next=")
    if not (turned_away and request.form_token.account) or "owner" in request.POST:
        return response
    if any(entry.kind == "text" for entry in _entries(request)) and (address := _keep(request)):
        messages.warning(request, SIGN_IN_FIRST)
        response["Location"] = redirect_to_login(address)["Location"]
    return response


def _is_from_this_site(request: HttpRequest) -> bool:
    origin = request.headers.get("Origin") or request.headers.get("Referer")
    if origin is None:
        return request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
    own = (settings.SITE_URL, f"{request.scheme}://{request.get_host()}")
    return any(origin == site or origin.startswith(f"{site}/") for site in own)


def stale_token(request: Any, reason: str = "") -> HttpResponseBase:
    """The CSRF failure view. What another site sent is never offered: one press would then finish the forgery."""
    if not (is_form(request) and request.form_token.csrf and _is_from_this_site(request)):
        return expired_form(request, reason)
    if request.form_token.account in ("", str(request.user.pk)):
        return _offer(request, request.get_full_path(), _entries(request))
    if "text/html" not in request.headers.get("Accept", "") or not (address := _keep(request)):
        return expired_form(request, reason)
    messages.warning(request, SIGN_IN_FIRST)
    return redirect_to_login(address)


@require_safe
def unsent_form(request: HttpRequest, name: str) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect_to_login(request.path)
    if found := Envelope("unsent", name, str(request.user.pk)).open():
        return _offer(request, found["address"], [Entry(*entry) for entry in found["entries"]], name)
    text = "It has been sent, or has waited for more than a day, or was typed under another account."
    return render(request, "error.html", {"title": "No form of yours is waiting here", "text": text})
