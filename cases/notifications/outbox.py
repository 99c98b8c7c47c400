"""Queues mail, and delivers it with retries."""

import time
from collections.abc import Mapping
from datetime import datetime, timedelta
from itertools import count
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from django.db.models import QuerySet
from django.template.loader import render_to_string

from cases.long_jobs import with_rests
from cases.notifications.failures import Failure, failure_of
from cases.notifications.models import Mail
from cases.notifications.resets import RESET, reset_text
from cases.people.venues import Venue
from cases.rows.plain import made
from cases.rows.writing import insert

MOST_TRIES = 13  # Doubling from a minute, that is nearly three days.
LEASE = timedelta(minutes=5)


def queue(kind: str, to: str, context: Mapping[str, Any], **about: Any) -> None:
    insert([composed(kind, to, context, **about)])


def composed(
    kind: str,
    to: str,
    context: Mapping[str, Any],
    *,
    venue: Venue,
    audience: str,
    now: datetime,
    case: UUID | None = None,
    party: UUID | None = None,
    secret: bool = False,
) -> Mail:
    """The template `email/KIND.txt` gives the subject on its first line, then the body."""
    text = render_to_string(f"email/{kind}.txt", {"venue": " ".join(venue.name.split()), **context})
    subject, _, body = text.strip().partition("\n")
    return made(
        Mail,
        venue_id=venue.id,
        case_id=case,
        party_id=party,
        audience=audience,
        kind=kind,
        to=to,
        subject=subject,
        body=body.strip() + "\n",
        secret=secret,
        queued_at=now,
        next_try=now,
    )


def deliver(now: datetime) -> int:
    """Tries all that is due, and returns how many messages went. Someone awaits a password reset, so it goes first."""
    waiting = Mail.objects.filter(status=Mail.Status.WAITING)
    due = waiting.filter(next_try__lte=now)
    if not settings.EMAIL_HOST:
        return due.update(status=Mail.Status.KEPT) if due.exists() else 0
    sent, began = 0, time.monotonic()
    for _ in with_rests(count()):
        present = now + timedelta(seconds=int(time.monotonic() - began))  # A backlog can outlast a lease.
        mail = _claim(waiting.filter(kind=RESET, next_try__lte=present), present) or _claim(due, present)
        if mail is None:
            break
        if failure := _send(mail):
            _put_off(mail, failure, present if mail.kind == RESET else now)
            if failure.server:
                break  # The rest would only wait out the same time-out.
        else:
            body = "" if mail.secret else mail.body
            Mail.objects.filter(id=mail.id).update(status=Mail.Status.SENT, error="", body=body)
            sent += 1
    return sent


def _claim(due: QuerySet[Mail], now: datetime) -> Mail | None:
    """A short lease, not a lock held while sending: on SQLite that would keep everyone else from writing."""
    if not due.exists():
        return None
    with transaction.atomic():
        if mail := due.select_for_update(skip_locked=True).order_by("next_try").first():
            mail.tries, mail.next_try = mail.tries + 1, now + LEASE
            mail.save(update_fields=("tries", "next_try"))
    return mail


def _send(mail: Mail) -> Failure | None:
    body = reset_text(mail.to) if mail.kind == RESET else mail.body
    if body is None:
        return Failure("The account was closed before this could be sent.", final=True)
    headers = {"Message-ID": f"<{mail.id}@duecourse>", "Auto-Submitted": "auto-generated"}
    try:
        EmailMessage(mail.subject, body, to=[mail.to], headers=headers).send()
    except (OSError, ValueError) as error:
        return failure_of(error)
    return None


def backed_off(tries: int, now: datetime) -> datetime:
    return now + timedelta(minutes=2 ** (tries - 1))


def _put_off(mail: Mail, failure: Failure, now: datetime) -> None:
    """A reset is tried every minute, for as long as other mail is tried in all."""
    tries, most = (1, 2 ** (MOST_TRIES - 1)) if mail.kind == RESET else (mail.tries, MOST_TRIES)
    # If the lease ran out, another worker may have sent it since, and wiped a secret body.
    Mail.objects.filter(id=mail.id, status=Mail.Status.WAITING).update(
        status=Mail.Status.FAILED if failure.final or mail.tries >= most else Mail.Status.WAITING,
        next_try=backed_off(tries, now),
        error=failure.words,
    )


def try_again(mail: Mail, now: datetime) -> None:
    Mail.objects.filter(id=mail.id).exclude(status=Mail.Status.SENT).update(
        status=Mail.Status.WAITING, tries=0, next_try=now
    )
