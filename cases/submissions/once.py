"""A form that arrives twice is acted on once, and the second copy gets the answer of the first.

Django masks the CSRF token afresh for each page that it renders, so two POSTs with the same fields are one filled-in
form sent twice. No form has to ask for this. It stands outside the session and CSRF middleware, because the first copy
may have replaced both cookies, and the browser may never have heard.
"""

import hashlib
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.messages.storage.cookie import CookieStorage
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.template.loader import render_to_string
from django.utils import timezone

from cases.submissions.locks import turn_of
from cases.submissions.sealing import Envelope
from cases.submissions.tokens import FIELD, is_form

REMEMBERED = timedelta(hours=1)
# How long a copy counts as a second tap. Until then it can collect cookies that were set by an answer which it missed.
SECOND_TAP = timedelta(minutes=2)
COUNTER = "edits"  # The script of an action's form raises it at each tap.
SENT_BEFORE = "This form had been sent already, so nothing was done again."
STILL_RUNNING = {
    "title": "This is still being done",
    "text": "You sent this form before, and the site is still working on it. Reload in a minute to see the outcome.",
}


def _envelope(request: HttpRequest) -> Envelope:
    files = []
    for name, uploads in request.FILES.lists():
        for upload in uploads:
            digest = hashlib.sha256()
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
            files.append((name, upload.name, digest.hexdigest()))
    fields = sorted(field for field in request.POST.lists() if field[0] != COUNTER)
    return Envelope("answer", request.get_full_path(), fields, files)


def _browser(request: HttpRequest, response: HttpResponseBase | None = None) -> list[str]:
    """The cookies that tell one browser's visit from another's, as they are once `response` has arrived."""
    cookies = request.COOKIES | ({name: cookie.value for name, cookie in response.cookies.items()} if response else {})
    return [cookies.get(name, "") for name in (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME)]


def _remember(envelope: Envelope, request: HttpRequest, response: HttpResponseBase) -> None:
    """Whatever was done ends in a redirect, or in a page that has an address. Anything else is safe to run again."""
    if location := getattr(response, "repeat_at", response.get("Location")):
        answer = {
            "location": location,
            "cookies": [(name, cookie.value, dict(cookie)) for name, cookie in response.cookies.items()],
            "before": _browser(request),
            "after": _browser(request, response),
            "second_tap_until": (timezone.now() + SECOND_TAP).timestamp(),
        }
        envelope.seal(answer, REMEMBERED)


def _repeated(request: HttpRequest, answer: dict[str, Any]) -> HttpResponse | None:
    response, now = HttpResponseRedirect(answer["location"]), timezone.now().timestamp()
    if now <= answer["second_tap_until"] and _browser(request) in (answer["before"], answer["after"]):
        for name, value, attributes in answer["cookies"]:
            response.cookies[name] = value
            response.cookies[name].update(attributes)
        return response
    if _browser(request) != answer["after"]:
        return None
    # What the first copy was told may no longer be true.
    storage = CookieStorage(request)
    storage.add(messages.INFO, SENT_BEFORE)
    storage.update(response)
    return response


def answer_once(respond: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    def answer(request: HttpRequest) -> HttpResponseBase:
        if not (is_form(request) and request.POST.get(FIELD)):
            return respond(request)
        envelope = _envelope(request)
        with turn_of(envelope.digest) as ours:
            if not ours:
                return HttpResponse(render_to_string("error.html", STILL_RUNNING), status=503)
            if (earlier := envelope.open()) and (repeated := _repeated(request, earlier)):
                return repeated
            response = respond(request)
            _remember(envelope, request, response)
            return response

    return answer
