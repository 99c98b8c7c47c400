"""A form that was its sender's when they opened it, and is not by the time that they send it."""

import json
from collections.abc import Iterator, Mapping
from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from cases.access.readers import visible
from cases.actions.perform import request_key
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.refusals import Forbidden, Refusal, Unseen
from cases.web import drafts
from cases.web.controls import UUID_TEXT
from cases.web.requests import Visit

NOT_TYPED = {"csrfmiddlewaretoken", "form_for", "sent_from", "key", "seen", "owner", "checked", "warned", "step"}
NOT_TYPED |= {"tab", "base", "edits"}
ENTERED, REMEMBERED = "entered", timedelta(minutes=30)


def _salt(request: Visit) -> str:
    return f"{request.reader.account.pk}:{request.path}"


def note_entered(request: Visit, response: HttpResponse) -> HttpResponse:
    """The browser sends this cookie to that one form alone, so that going back to it can be answered sensibly."""
    response.set_signed_cookie(
        ENTERED,
        "yes",
        _salt(request),
        max_age=REMEMBERED,
        path=request.path,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


def just_entered(request: Visit) -> bool:
    return bool(request.get_signed_cookie(ENTERED, None, _salt(request), max_age=REMEMBERED))


def _entry(request: Visit) -> StoredEvent | None:
    key = request.POST.get("key", "")
    entered = StoredEvent.objects.exclude(request_key="")
    return entered.filter(request_key=request_key(request.reader, key)).first() if key else None


def was_entered(request: Visit) -> bool:
    """Whether this very form has been sent already, with success."""
    return _entry(request) is not None


def _not_in(entry: StoredEvent, typed: object) -> str:
    """The sentences among what was typed that the entry does not hold, quoted."""
    held = " ".join(" ".join(_words(json.loads(entry.payload or "{}"))).split())
    sentences = (" ".join(words.split()) for words in _words(typed))
    return " ".join(f"“{sentence}”" for sentence in sentences if " " in sentence and sentence not in held)


def _words(typed: object) -> Iterator[str]:
    if isinstance(typed, Mapping | list):
        for inner in typed.values() if isinstance(typed, Mapping) else typed:
            yield from _words(inner)
    elif isinstance(typed, str) and typed.strip() not in ("", "on") and not UUID_TEXT.fullmatch(typed):
        yield typed.replace("\0", "")


def turn_back(request: Visit, refusal: Refusal, matter: UUID | None = None) -> HttpResponse:
    """The form cannot be shown again, as it may hold what is no longer theirs to see. Their own words can."""
    post = request.POST
    if request.method == "GET" and just_entered(request):
        messages.success(request, "What you sent from that form was entered.")
        still_seen = matter and visible(request.reader, Matter).filter(id=matter).exists()
        return redirect("matter", matter) if still_seen else redirect("home")
    if drafts.owner_of(post.get("owner", ""), request.path) != request.reader.account:
        raise refusal
    typed = drafts.unpacked(post.get("checked", ""), request.path) or [post[n] for n in post if n not in NOT_TYPED]
    if post.get("step") != "autosave" and (first := _entry(request)):
        messages.success(request, "That was entered already, so nothing was done again.")
        if changed := _not_in(first, typed):
            messages.warning(request, f"What you sent first stands. Copy this, if you need it: {changed}")
        return redirect("home")
    why = "This form is no longer open to you." if isinstance(refusal, Unseen) else refusal.message
    quoted = " ".join(f"“{words}”" for words in _words(typed))
    text = f"{why} Nothing was entered." + (f" Copy what you typed, if you need it: {quoted}" if quoted else "")
    status = 404 if isinstance(refusal, Unseen) else 403 if isinstance(refusal, Forbidden) else 409
    return render(request, "error.html", {"title": "This was not sent", "text": text}, status=status)
