"""The one way into an account. Whatever the first step was, a second factor is asked for if there is one."""

from allauth.account.internal.flows.login import record_authentication
from allauth.account.internal.stagekit import clear_login
from allauth.account.utils import perform_login
from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from cases.people.models import Account
from cases.signin.trail import note


def start_afresh(request: HttpRequest) -> None:
    """Nothing that an earlier sign-in proved may count towards this one."""
    if request.user.is_authenticated:
        logout(request)
    clear_login(request)


def enter(request: HttpRequest, account: Account, how: str, then: str | None = None) -> HttpResponse:
    start_afresh(request)
    record_authentication(request, account, how)
    return proceed(request, account, then)


def proceed(request: HttpRequest, account: Account, then: str | None) -> HttpResponse:
    if not account.is_active:
        clear_login(request)
        note(request, "sign_in_failed", account, "deactivated")
        text = "This account has been deactivated. Ask the exchange if you still need it."
        return render(request, "error.html", {"title": "You are not signed in", "text": text}, status=403)
    response: HttpResponse = perform_login(request, account, redirect_url=then)
    return response
