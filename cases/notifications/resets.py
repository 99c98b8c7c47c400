"""The message that lets someone choose a new password. It waits in the outbox, and gets its link only as it is sent.

So the link is fresh however long mail was down, and no one who can read the outbox can use it.
"""

from datetime import datetime

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.template.loader import render_to_string
from django.utils.http import urlsafe_base64_encode

from cases.access.readers import Reader
from cases.access.roles import Audience
from cases.notifications.hastening import hasten
from cases.notifications.models import Mail
from cases.people.models import Account
from cases.people.venues import Venue

RESET = "password"


def queue_reset(account: Account, now: datetime) -> None:
    """Asking again while one waits sends no second message."""
    waiting = Mail.objects.filter(kind=RESET, to=account.email, status=Mail.Status.WAITING)
    venue = Venue.objects.filter(id__in=account.people.values("venue")).first() or Venue.objects.first()
    if venue and not waiting.exists():
        Mail.objects.create(
            venue=venue,
            # Who acts for a party is case business, which an administrator does not read.
            audience=Audience.STAFF if Reader.of(account).is_outsider else Audience.ADMINISTRATION,
            kind=RESET,
            to=account.email,
            subject=render_to_string("email/password_subject.txt").strip(),
            secret=True,
            queued_at=now,
            next_try=now,
        )
    transaction.on_commit(hasten, robust=True)


def reset_text(address: str) -> str | None:
    """None if the account has been closed since it asked."""
    account = Account.objects.filter(email=address, is_active=True).first()
    if account is None:
        return None
    link = {
        "uid": urlsafe_base64_encode(str(account.pk).encode()),
        "token": default_token_generator.make_token(account),
    }
    return render_to_string("email/password.txt", {"user": account, "site_url": settings.SITE_URL, **link})
