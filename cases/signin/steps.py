"""The pages of signing in, other than the password's."""

from typing import Any

from allauth.account.stages import LoginStageController
from allauth.account.utils import get_next_redirect_url
from allauth.mfa.stages import AuthenticateStage
from allauth.mfa.webauthn.internal.auth import begin_authentication
from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET, require_http_methods

from cases.signin import limits, sessions
from cases.signin.entering import proceed, start_afresh
from cases.signin.factors import APP, CODES, PASSKEY, codes_left, factors_of
from cases.signin.forms import CodeForm, PasskeyAloneForm, PasskeyForm
from cases.signin.trail import note


def second_step(request: Any) -> HttpResponse:
    stage = LoginStageController.enter(request, AuthenticateStage.key)
    if stage is None or stage.login.user is None:
        text = "This step is open for 15 minutes after the first. Go to the home page, and sign in again if it asks."
        return render(request, "error.html", {"title": "No sign-in is waiting for a code", "text": text})
    account, posted = stage.login.user, request.POST if request.method == "POST" else None
    by_passkey = "credential" in request.POST
    code = CodeForm(None if by_passkey else posted, user=account)
    passkey = PasskeyForm(posted if by_passkey else None, user=account)
    if posted is not None:
        # Five guesses in five minutes would find a six-digit code within months, so a day has its own limit.
        guesses = f"{account.pk}:{account.session_series}"
        if not by_passkey and not limits.allows(request, "code", account, key=guesses):
            return limits.too_many(request, "a day (a passkey still works)")
        form = passkey if by_passkey else code
        if form.is_valid():
            form.save()
            limits.forgive(request, "code", guesses)
            if not by_passkey and code.authenticator.type == CODES:
                messages.warning(request, f"That recovery code is spent. You have {codes_left(account)} left.")
            response: HttpResponse = stage.exit()
            return response
        note(request, "sign_in_failed", account, "passkey" if by_passkey else "code")
    kinds = set(factors_of(account).values_list("type", flat=True))
    options = begin_authentication(account) if PASSKEY in kinds else None
    context = {"form": code, "passkey": passkey, "has_app": APP in kinds, "options": options}
    return render(request, "mfa/second_step.html", context)


def passkey_alone(request: Any) -> HttpResponse:
    form = PasskeyAloneForm(request.POST if request.method == "POST" else None)
    if form.is_bound:
        if not limits.allows(request, "login"):
            return limits.too_many(request, "a minute")
        if form.is_valid():
            start_afresh(request)
            form.save()
            return proceed(request, form.cleaned_data["credential"].user, get_next_redirect_url(request))
        note(request, "sign_in_failed", None, "passkey")
    return render(request, "mfa/passkey_alone.html", {"passkey": form, "options": begin_authentication()})


def _oidc() -> Any:
    """It is imported only where it is used, as its libraries are slow to load."""
    if not settings.OIDC:
        raise Http404
    from cases.signin import oidc

    return oidc


@require_GET
def to_provider(request: Any) -> HttpResponse:
    oidc = _oidc()
    if not limits.allows(request, "login"):
        return limits.too_many(request, "a minute")
    response: HttpResponse = oidc.begin(request, get_next_redirect_url(request) or "/")
    return response


@require_GET
def from_provider(request: Any) -> HttpResponse:
    response: HttpResponse = _oidc().finish(request)
    return response


@require_http_methods(["GET", "POST"])
def session(request: Any) -> HttpResponse:
    """What the warning asks. Like any request, it counts as activity unless it is marked as a background one."""
    if not request.user.is_authenticated:
        return JsonResponse({"seconds": 0, "extendable": False})
    return JsonResponse(sessions.time_left(request, request.arrived_at))
