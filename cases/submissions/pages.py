"""Post/Redirect/Get for every view. A page that answers a POST is sealed, and the browser is sent to fetch it.

So the browser's history holds no POST, and neither Back nor a reload asks to send a form again. A refused form, a check
page and a secret that is shown once are all rendered by their views in the plain way.
"""

import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect, QueryDict
from django.utils.encoding import escape_uri_path
from django.utils.http import escape_leading_slashes

from cases.access.readers import Reader, visible
from cases.matters.models import Matter
from cases.signin.sessions import RECENT
from cases.submissions import unsent
from cases.submissions.sealing import Envelope
from cases.submissions.tokens import FIELD, FormToken, is_form, unwrap

PARAMETER = "sent"
LIFETIME = RECENT  # As long as whoever is at the screen could make a new secret anyway.
ALERT = b'role="alert"'
TOKEN_IN_FORM = re.compile(rf'(?<=name="{FIELD}" value=")\w+')


def _access(request: Any) -> object:
    """It is part of the key to a page, so the page cannot be opened by anyone else, or outlive their access."""
    if not request.user.is_authenticated:
        return request.META.get("CSRF_COOKIE")
    reader = Reader.of(request.user)
    matter = request.resolver_match and request.resolver_match.kwargs.get("matter")
    return (
        reader.account.pk,
        sorted((venue, sorted(held)) for venue, held in reader.roles.items()),
        sorted(reader.parties),
        matter and visible(reader, Matter).filter(id=matter).exists(),
    )


def _envelope(request: HttpRequest, page: str) -> Envelope:
    return Envelope("page", page, request.path, _access(request))


def _address(request: HttpRequest, page: str = "") -> str:
    query = "&".join(filter(None, (request.GET.urlencode(), page and f"{PARAMETER}={page}")))
    return escape_leading_slashes(escape_uri_path(request.path)) + (f"?{query}" if query else "")


def _take_page(request: Any) -> str:
    """No view sees the parameter, so none copies it into a link."""
    if PARAMETER not in request.GET:
        return ""
    query: QueryDict = request.GET.copy()
    page = query.pop(PARAMETER)[-1]
    request.GET, request.META["QUERY_STRING"] = query, query.urlencode()
    return str(page)


def _is_page(response: HttpResponseBase) -> bool:
    """After a failure of the server, sending the form again is just what a reload should do."""
    shown = response.status_code == 200 or 400 <= response.status_code < 500
    return shown and response.get("Content-Type", "").startswith("text/html")


def _redirected(request: HttpRequest, response: HttpResponse) -> HttpResponseBase:
    """A program has no history, and gets the page itself. If it sends a refused form again, it means to try again."""
    navigating = "text/html" in request.headers.get("Accept", "")
    refused = response.status_code != 200 or ALERT in response.content
    keeps_cookies = settings.CSRF_COOKIE_NAME in request.COOKIES
    if (refused and not navigating) or not (keeps_cookies and response.content):
        return response
    page, contents = secrets.token_hex(16), {"status": response.status_code, "html": response.text}
    if not (unsent.may_keep(request, response.content) and _envelope(request, page).seal(contents, LIFETIME)):
        return response
    # A fragment that names nothing. The browser would keep the form's own, and scroll there and not to a refusal.
    address = f"{_address(request, page)}#{PARAMETER}"
    answer = HttpResponseRedirect(address) if navigating else response
    answer.cookies, vars(answer)["repeat_at"] = response.cookies, address
    return answer


class RedirectAfterPost:
    """It comes after the gate, so that a session which has ended opens no page."""

    def __init__(self, respond: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.respond = respond

    def __call__(self, request: Any) -> HttpResponseBase:
        request.sealed_page = _take_page(request)
        if not is_form(request):
            return self.respond(request)
        request.form_token = token = unwrap(request)
        response = self.respond(request)
        if response.status_code >= 500 or response.streaming:
            return response
        with suppress(Error):  # Whatever was done, they must be told so.
            if token.page:
                # It is out of date now: going back to a check page must not say that nothing has been sent.
                _envelope(request, token.page).discard()
                unsent.forget(request, token.page)
            if isinstance(response, HttpResponse) and _is_page(response):
                return _redirected(request, response)
            return unsent.kept_past_sign_in(request, response)
        return response

    def process_view(self, request: Any, *view: Any) -> HttpResponse | None:
        if not request.sealed_page or request.method not in ("GET", "HEAD"):
            return None
        found = _envelope(request, request.sealed_page).open()
        if found is None:
            return HttpResponseRedirect(_address(request))

        def renewed(old: re.Match[str]) -> str:
            account = request.user if FormToken.read(old[0]).account else None
            return str(FormToken.new(request, account, request.sealed_page))

        return HttpResponse(TOKEN_IN_FORM.sub(renewed, found["html"]), status=found["status"])
