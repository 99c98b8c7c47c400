"""Rate limits. allauth counts in the cache, which is a table here; `config/sign_in.py` has the rates."""

from datetime import datetime

from allauth.core.internal import ratelimit
from django.conf import settings
from django.contrib.sessions.models import Session
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.crypto import salted_hmac

from cases.people.models import Account
from cases.signin.models import Tally
from cases.signin.trail import note


def hidden_key(key: str, prefix: str, version: int) -> str:
    """The keys hold network addresses and codes, which the database has no need to know."""
    return salted_hmac("tally", f"{prefix}:{version}:{key}", algorithm="sha256").hexdigest()


def allows(request: HttpRequest, action: str, account: Account | None = None, key: str | None = None) -> bool:
    """Counts this attempt, unless it is one too many."""
    if ratelimit.consume(request, app="allauth.account", action=action, user=account, key=key, limit_get=True):
        return True
    note(request, "rate_limited", account, action)
    return False


def forgive(request: HttpRequest, action: str, key: str) -> None:
    ratelimit.clear(request, app="allauth.account", action=action, key=key)


def password_key(email: str) -> str:
    return f"password:{email}"


def unlock(request: HttpRequest, account: Account) -> None:
    """Forgets the wrong guesses at an account's old password. Those from each address, and at codes, still count."""
    rates = ",".join(rate for rate in settings.ACCOUNT_RATE_LIMITS["login_failed"].split(",") if rate.endswith("/key"))
    key = password_key(account.email)
    ratelimit.clear(request, app="allauth.account", action="login_failed", config={"login_failed": rates}, key=key)


def too_many(request: HttpRequest, wait: str) -> HttpResponse:
    text = f"Wait {wait}, then try again. If a deadline is near, tell the exchange now."
    return render(request, "error.html", {"title": "Too many attempts", "text": text}, status=429)


def tidy(now: datetime) -> None:
    Tally.objects.filter(expires__lt=now).delete()
    Session.objects.filter(expire_date__lt=now).delete()
