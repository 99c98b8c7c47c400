"""Tells every participant something at once, in the portal and by e-mail."""

from collections.abc import Iterable
from datetime import datetime

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from cases.access.roles import Audience, Role
from cases.actions.act import Act
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.log.events import readable
from cases.matters.models import Matter
from cases.notifications.hastening import hasten
from cases.notifications.outbox import queue
from cases.people.models import Account
from cases.people.venues import Venue
from cases.publications.models import Announcement
from cases.publications.publishing import Published


class Announced(Published):
    says, opens = "Notice to all participants: {headline}", Announcement


def announce(act: Act, matter: Matter, sort: str, headline: str, lines: Iterable[tuple[str, object]]) -> None:
    """Unlike other mail, this holds its text: it is for every participant, and some of it cannot wait for a sign-in."""
    told = tuple((label, text) for label, value in lines if (text := readable(value)))
    act.record(Announced.under(matter, source=matter.id, sort=sort, headline=headline, day=act.today, lines=told))
    if not act.journal.quiet:
        act.journal.effects.append(lambda: _mail(act.venue, act.journal.now, " ".join(headline.split()), told))


def _mail(venue: Venue, now: datetime, headline: str, lines: tuple[tuple[str, str], ...]) -> None:
    firms = {"people__roles__party__participant": True, "people__roles__party__left_on": None}
    accounts = Account.objects.filter(is_active=True, people__venue=venue, people__roles__role=Role.RESPONDENT, **firms)
    context = {"headline": headline, "lines": lines, "link": settings.SITE_URL + reverse("notices", args=[venue.id])}
    for address in accounts.values_list("email", flat=True).distinct():
        queue("announcement", address, context, venue=venue, audience=Audience.STAFF, now=now)
    transaction.on_commit(hasten, robust=True)


def announced(venue: Venue, now: datetime) -> QuerySet[Matter]:
    """The one exit for these, newest first, to anyone with a role at the venue. Only their `facts` may be shown."""
    bring_up_to_date(Deadline.objects.filter(venue=venue), now)
    return Matter.objects.filter(venue=venue, kind=Announcement.KIND).order_by("-opened_at", "-sequence")
