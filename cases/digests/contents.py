"""What a digest says: how much is due, and which matters have news. It holds numbers and links, and no case content."""

from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db.models import Count, Q

from cases.access.readers import Reader, visible
from cases.access.roles import OUTSIDERS
from cases.deadlines.events import ReminderSent
from cases.deadlines.models import Deadline, Status
from cases.digests.models import DigestMark
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.people.venues import Venue

MOST_LINKS = 10


def last_event_by(moment: datetime) -> int:
    return StoredEvent.objects.filter(recorded_at__lte=moment).order_by("-id").values_list("id", flat=True).first() or 0


def contents(reader: Reader, venue: Venue, mark: DigestMark, now: datetime) -> dict[str, Any] | None:
    """The context of `email/digest.txt`, or None if there is nothing to tell."""
    due, news = _due(reader, venue, now), _news(reader, venue, mark)
    if not news and not any(due.values()):
        return None
    told = {"news": len(news), "matters": news[:MOST_LINKS], "more": len(news[MOST_LINKS:])}
    return {"name": reader.account.name, "site": settings.SITE_URL, **due, **told}


def _due(reader: Reader, venue: Venue, now: datetime) -> dict[str, int]:
    """The deadlines of the reader's home page."""
    owed, today = visible(reader, Deadline).filter(venue=venue, owed=True), venue.day_of(now)
    if reader.roles.get(venue.id, OUTSIDERS) <= OUTSIDERS:
        owed = owed.filter(whose__contains="party")
    return owed.aggregate(
        overdue=Count("id", filter=Q(status=Status.MISSED)),
        today=Count("id", filter=Q(status=Status.OPEN, due__lte=today)),
        week=Count("id", filter=Q(status=Status.OPEN, due__gt=today, due__lte=today + timedelta(days=7))),
    )


def _news(reader: Reader, venue: Venue, mark: DigestMark) -> list[UUID]:
    # An import is no news, and nor are the old expiries that it works out.
    past = Q(source=Source.IMPORT) | Q(source=Source.CLOCK, occurred_at__lte=mark.at)
    events = visible(reader, StoredEvent).filter(venue=venue, id__gt=mark.last_event)
    events = events.exclude(past).exclude(account=reader.account.pk).exclude(type=ReminderSent.__name__)
    changed = set(events.values_list("case_id", "party").distinct())
    roots = visible(reader, Matter).filter(parent=None, case__in=events.values("case_id")).order_by("-opened_at", "id")
    return [root for root, case, party in roots.values_list("id", "case", "party") if (case, party) in changed]
