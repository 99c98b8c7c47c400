"""Queues mail, and delivers it with retries."""

import smtplib
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import transaction
from django.template.loader import render_to_string

from cases.notifications.models import Mail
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
    """Tries all that is due, and returns how many messages went."""
    due = Mail.objects.filter(status=Mail.Status.WAITING, next_try__lte=now)
    if not settings.EMAIL_HOST:
        return due.update(status=Mail.Status.KEPT) if due.exists() else 0
    sent = 0
    while due.exists() and (mail := _claim(now)):
        try:
            _send(mail)
        except (OSError, ValueError) as error:
            _put_off(mail, error, now)
            if not isinstance(error, ValueError | smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError):
                break  # The server is down, so the rest would only wait out the same time-out.
        else:
            body = "" if mail.secret else mail.body
            Mail.objects.filter(id=mail.id).update(status=Mail.Status.SENT, error="", body=body)
            sent += 1
    return sent


@transaction.atomic
def _claim(now: datetime) -> Mail | None:
    """A short lease, not a lock held while sending: on SQLite that would keep everyone else from writing."""
    due = Mail.objects.select_for_update(skip_locked=True).filter(status=Mail.Status.WAITING, next_try__lte=now)
    mail = due.order_by("next_try").first()
    if mail:
        mail.tries, mail.next_try = mail.tries + 1, now + LEASE
        mail.save(update_fields=("tries", "next_try"))
    return mail


def _send(mail: Mail) -> None:
    headers = {"Message-ID": f"<{mail.id}@duecourse>", "Auto-Submitted": "auto-generated"}
    EmailMessage(mail.subject, mail.body, to=[mail.to], headers=headers).send()


def backed_off(tries: int, now: datetime) -> datetime:
    return now + timedelta(minutes=2 ** (tries - 1))


def _put_off(mail: Mail, error: Exception, now: datetime) -> None:
    # If the lease ran out, another worker may have sent it since, and wiped a secret body.
    Mail.objects.filter(id=mail.id, status=Mail.Status.WAITING).update(
        status=Mail.Status.FAILED if mail.tries >= MOST_TRIES else Mail.Status.WAITING,
        next_try=backed_off(mail.tries, now),
        error=str(error) or type(error).__name__,
    )


def try_again(mail: Mail, now: datetime) -> None:
    Mail.objects.filter(id=mail.id).exclude(status=Mail.Status.SENT).update(
        status=Mail.Status.WAITING, tries=0, next_try=now
    )
