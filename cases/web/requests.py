"""What every page starts from: who is asking, and whether this page is theirs."""

from collections.abc import Callable
from datetime import date, datetime
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import render

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Role, Roles
from cases.people.models import Account
from cases.people.venues import Venue, rulebooks
from cases.refusals import Forbidden, Refusal, Unseen
from cases.web import outage

View = Callable[..., HttpResponseBase]
INSIDERS: Roles = frozenset(Role) - OUTSIDERS


class Visit(HttpRequest):
    arrived_at: datetime
    reader: Reader

    def __init__(self) -> None:
        raise TypeError("This class only describes a request that has passed through `signed_in`.")


def signed_in(view: View) -> View:
    @wraps(view)
    def checked(request: Any, **arguments: Any) -> HttpResponseBase:
        if not isinstance(request.user, Account):
            return redirect_to_login(request.get_full_path())
        request.reader = Reader.of(request.user)
        if halted := outage.halted(request.reader):
            request.halted, request.reader = halted, outage.without(request.reader, halted)
            if not request.reader.roles:
                return outage.unavailable()
        try:
            return view(request, **arguments)
        except Unseen:
            if halted:
                return outage.unavailable()
            raise Http404 from None
        except Refusal as refusal:
            status = 403 if isinstance(refusal, Forbidden) else 409
            return render(
                request, "error.html", {"title": "That cannot be done", "text": refusal.message}, status=status
            )

    return checked


def at_venue(reads: Roles, writes: Roles = frozenset()) -> Callable[[View], View]:
    """For a page of one venue. Its view is given the `venue`, and whether the user `may_edit`."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: Visit, venue: str, **arguments: Any) -> HttpResponseBase:
            held = request.reader.roles.get(venue, frozenset())
            if not held & (reads | writes):
                raise Unseen
            if request.method == "POST" and not held & writes:
                raise Forbidden("Your role can read this page, but cannot change it.")
            return view(request, Venue.objects.get(id=venue), may_edit=bool(held & writes), **arguments)

        return signed_in(checked)

    return decorate


def today_at(venue_id: str, now: datetime) -> date:
    return now.astimezone(rulebooks().get(venue_id).tz).date()
