"""Stands before every view: ends an idle session, and holds staff with no second factor at the pages that add one."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from cases.signin import sessions
from cases.signin.policy import must_have_factor
from cases.signin.trail import note

BACKGROUND = "Duecourse-Background"  # A script sends this header with a request that no person made.
WITHOUT_FACTOR = frozenset({"second_factor", "add_app", "add_passkey", "session", "sign_in", "sign_out"})


class Gate(MiddlewareMixin):
    def process_view(self, request: Any, *view: Any) -> HttpResponse | None:
        has_session = settings.SESSION_COOKIE_NAME in request.COOKIES and not request.path_info.startswith("/api/")
        if not (has_session and request.user.is_authenticated):
            return None
        account, now, by_person = request.user, request.arrived_at, BACKGROUND not in request.headers
        # The view still runs after a sign-out, so that a form that was sent is kept as a draft.
        if sessions.idle_left(request, now) <= 0:
            note(request, "timed_out", account)
            logout(request)
            if by_person and request.method == "GET":
                messages.info(request, f"You were signed out after {settings.IDLE_MINUTES} minutes without activity.")
            return None
        if account.second_factor_since and request.session.get(sessions.PROVED) != account.pk:
            logout(request)
            return None
        if by_person:
            sessions.keep_alive(request, now)
        if account.second_factor_since or request.resolver_match.url_name in WITHOUT_FACTOR:
            return None
        return redirect("second_factor") if must_have_factor(account) else None
