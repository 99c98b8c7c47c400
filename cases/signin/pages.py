"""The pages where people look after their own second factors."""

from base64 import b64encode
from functools import wraps
from textwrap import wrap
from typing import Any

from allauth.mfa.adapter import get_adapter
from allauth.mfa.totp.internal.auth import clear_totp_secret
from allauth.mfa.webauthn.internal.auth import begin_registration
from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render

from cases.signin import sessions
from cases.signin.factors import APP, Keyring, codes_left, factors_of
from cases.signin.forms import NewAppForm, NewPasskeyForm
from cases.signin.policy import must_have_factor
from cases.web.requests import View, Visit, signed_in


def sign_in_again(request: Visit) -> HttpResponse:
    """A screen that was left unlocked must not be enough to gain a lasting way in."""
    minutes = int(sessions.RECENT.total_seconds() / 60)
    messages.info(request, f"Sign in again to do that. It needs a sign-in from the last {minutes} minutes.")
    return redirect_to_login(request.path)


def lately_signed_in(view: View) -> View:
    @wraps(view)
    def checked(request: Visit) -> HttpResponseBase:
        return view(request) if sessions.is_recent(request, request.arrived_at) else sign_in_again(request)

    return signed_in(checked)


def _keyring(request: Visit) -> Keyring:
    return Keyring(request, request.reader.account, request.arrived_at)


def _page(request: Visit, template: str, **context: Any) -> HttpResponse:
    account = request.reader.account
    required = must_have_factor(account)
    if required and not account.second_factor_since:  # Every link would lead back here.
        context |= {"links": [], "more_links": [], "may_search": False}
    return render(request, f"mfa/{template}.html", {"required": required, **context})


def _done(request: Visit, message: str, codes: list[str]) -> HttpResponse:
    messages.success(request, f"{message} Any other session of yours has ended.")
    if codes:
        return _page(request, "codes", codes=[" ".join(wrap(code, 4)) for code in codes])
    return redirect("second_factor")


@signed_in
def overview(request: Visit) -> HttpResponse:
    account, pressed = request.reader.account, request.POST.get("change", "")
    if pressed and not sessions.is_recent(request, request.arrived_at):
        return sign_in_again(request)
    if pressed == "codes":
        return _done(request, "Your old recovery codes no longer work.", _keyring(request).renew_codes())
    factors = list(factors_of(account))
    for factor in factors:
        if pressed == f"remove:{factor.id}":
            _keyring(request).remove(factor)
            return _done(request, "It was removed.", [])
    return _page(
        request,
        "overview",
        factors=factors,
        has_app=any(factor.type == APP for factor in factors),
        codes_left=codes_left(account),
    )


@lately_signed_in
def add_app(request: Visit) -> HttpResponse:
    account = request.reader.account
    if factors_of(account).filter(type=APP).exists():
        return redirect("second_factor")
    form = NewAppForm(request.POST if request.method == "POST" else None, user=account)
    if form.is_valid():
        codes = _keyring(request).add_app(form.secret, form.cleaned_data["code"])
        clear_totp_secret(request)
        return _done(request, "Your authenticator app is set up.", codes)
    adapter = get_adapter()
    picture = b64encode(adapter.build_totp_svg(adapter.build_totp_url(account, form.secret)).encode()).decode()
    return _page(request, "add_app", form=form, picture=picture, key=" ".join(wrap(form.secret, 4)))


@lately_signed_in
def add_passkey(request: Visit) -> HttpResponse:
    account, posted = request.reader.account, request.POST if request.method == "POST" else None
    form = NewPasskeyForm(posted, user=account, initial={"name": ""})
    if form.is_valid():
        return _done(request, "Your passkey was added.", _keyring(request).add_passkey(**form.cleaned_data))
    return _page(request, "add_passkey", passkey=form, options=begin_registration(account, False))
