"""Queues each person's digest once a day, however often or late the job runs."""

import logging
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction

from cases.access.readers import Reader, visible
from cases.access.roles import ADDRESSEE
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.digests.contents import contents, last_event_by
from cases.digests.models import DigestMark
from cases.long_jobs import with_rests
from cases.notifications.outbox import queue
from cases.people.models import Account
from cases.people.venues import Venue, rulebooks

logger = logging.getLogger(__name__)


def queue_digests(now: datetime) -> int:
    """Returns how many were queued. With no mail server there are none, as no one could read them."""
    queued = 0
    for venue in Venue.objects.all() if settings.EMAIL_HOST else ():
        for reader in with_rests(_waiting(venue, now)):
            try:
                queued += _attend(reader, venue, now)
            except Exception:
                logger.exception("The digest of account %s could not be queued.", reader.account.pk)
    return queued


def _waiting(venue: Venue, now: datetime) -> list[Reader]:
    if not rulebooks().usable(venue.id) or now.astimezone(venue.rulebook.tz).hour < settings.DIGEST_HOUR:
        return []
    done = DigestMark.objects.filter(venue=venue, day__gte=venue.day_of(now)).values("account")
    accounts = Account.objects.filter(is_active=True, wants_digest=True, people__venue=venue).exclude(pk__in=done)
    return Reader.each(accounts.distinct())


def _attend(reader: Reader, venue: Venue, now: datetime) -> bool:
    bring_up_to_date(visible(reader, Deadline).filter(venue=venue), now)
    today, yesterday = venue.day_of(now), now - timedelta(days=1)
    first = {"day": today - timedelta(days=1), "at": yesterday, "last_event": lambda: last_event_by(yesterday)}
    with transaction.atomic():
        mark, _ = DigestMark.objects.get_or_create(account=reader.account, venue=venue, defaults=first)
        # Of two workers, only one finds the day still to do.
        undone = DigestMark.objects.filter(id=mark.id, day__lt=today)
        if not undone.update(day=today, at=now, last_event=last_event_by(now)):
            return False
        if context := contents(reader, venue, mark, now):
            queue("digest", reader.account.email, context, venue=venue, audience=ADDRESSEE, now=now)
        return context is not None
