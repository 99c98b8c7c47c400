"""How long a session lasts, and what it has proved."""

from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.contrib.auth import update_session_auth_hash
from django.contrib.sessions.backends.base import UpdateError
from django.db import DatabaseError
from django.db.models import F
from django.http import HttpRequest

from cases.people.models import Account

BEGAN, ACTIVE, PROVED = "began_at", "active_at", "second_factor_of"
WRITE_EVERY = 60  # Seconds.
RECENT = timedelta(minutes=15)


def begin(request: HttpRequest, now: datetime) -> None:
    request.session[BEGAN] = request.session[ACTIVE] = now.timestamp()
    # A date, as an age would start again each time the session was saved.
    request.session.set_expiry(now + timedelta(seconds=settings.SESSION_COOKIE_AGE))


def idle_left(request: HttpRequest, now: datetime) -> float:
    return float(request.session.get(ACTIVE, now.timestamp()) + settings.IDLE_MINUTES * 60 - now.timestamp())


def time_left(request: HttpRequest, now: datetime) -> dict[str, int]:
    """The seconds until the session ends, and whether activity would put that off."""
    idle, whole = idle_left(request, now), request.session.get_expiry_age(modification=now)
    return {"seconds": max(int(min(idle, whole)), 0), "extendable": idle < whole}


def keep_alive(request: HttpRequest, now: datetime) -> None:
    session = request.session
    if now.timestamp() - session.get(ACTIVE, 0) < WRITE_EVERY:
        return
    session[ACTIVE] = now.timestamp()
    # Saved now and not with the response, where a failure would hide that a filing had been entered.
    with suppress(DatabaseError, UpdateError):
        session.save()
    session.modified = False


def is_recent(request: HttpRequest, now: datetime) -> bool:
    return bool(now.timestamp() - request.session.get(BEGAN, 0) <= RECENT.total_seconds())


def end_others(account: Account, request: HttpRequest | None) -> None:
    """Ends every session of the account but the request's own, and every sign-in that is half done."""
    Account.objects.filter(pk=account.pk).update(session_series=F("session_series") + 1)
    account.refresh_from_db(fields=["session_series"])
    if request:
        update_session_auth_hash(request, account)
