"""Tells every participant something at once, in the portal and by e-mail."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS, Audience, Role
from cases.actions.act import Act
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.log.administration import append
from cases.log.events import Attached, Event, readable
from cases.matters.models import Matter
from cases.matters.moves import Move
from cases.names import distinctive_words, fold, mentions
from cases.notifications.hastening import hasten
from cases.notifications.outbox import composed
from cases.people.models import Account, Party
from cases.people.venues import Venue
from cases.publications.models import Announcement
from cases.publications.publishing import Published
from cases.rows.writing import insert
from rulebooks.wording import listed

ENCLOSED = "enclosed"  # The key of a notice's documents among its papers.
Lines = Iterable[tuple[str, object]]


class Announced(Published):
    says, opens = "Notice to all participants: {headline}", Announcement


class DocumentsEnclosed(Move):
    says, routine = "Every participant can download, with that notice: {titles}", True

    enclosed: tuple[UUID, ...]
    titles: tuple[str, ...]

    def change(self, notice: Announcement) -> None:
        notice.facts.papers[ENCLOSED] = list(self.enclosed)


class VenueNoticeGiven(Event):
    """A notice that belongs to no case, so lives in the venue's own chain."""

    says = "Notice to all participants: {headline}"

    sort: str
    headline: str
    lines: tuple[tuple[str, str], ...]

    def details(self) -> Iterator[tuple[str, str]]:
        yield from self.lines


def parties_named(venue: Venue, text: str) -> list[str]:
    """The names on the venue's books that `text` mentions."""
    folded, names = fold(text), Party.objects.filter(venue=venue).values_list("name", flat=True)
    # The first test is only to spare thousands of names the slower second.
    return [name for name in names if "".join(distinctive_words(name)[:1]) in folded and mentions(text, name)]


def _worded(lines: Lines) -> tuple[tuple[str, str], ...]:
    return tuple((label, text) for label, value in lines if (text := readable(value)))


def announce(
    act: Act, matter: Matter, sort: str, headline: str, lines: Lines, enclosed: tuple[Attached, ...] = ()
) -> None:
    """Unlike other mail, this holds its text: it is for every participant, and some of it cannot wait for a sign-in.

    Give it only what staff have typed or approved. It is dated when it goes, however early the action is dated.
    """
    told, now, titles = _worded(lines), replace(act, at=act.present), tuple(each.title for each in enclosed)
    event = Announced.under(matter, source=matter.id, sort=sort, headline=headline, day=now.today, lines=told)
    notice = now.open(event, Announcement)
    if enclosed:
        now.record(DocumentsEnclosed.of(notice, enclosed=tuple(each.id for each in enclosed), titles=titles))
    if act.journal.quiet:
        return
    if named := parties_named(act.venue, "\n".join([headline, *(text for _, text in told), *titles])):
        act.warn(f"Every participant reads this notice, and it names {listed(named)}. Check that it should.")
    mailed = _worded([*told, ("Documents in the portal", titles)])
    act.journal.effects.append(lambda: _mail(act.venue, act.journal.now, headline, mailed))


def announce_for_venue(venue: Venue, by: Account | None, now: datetime, sort: str, headline: str, lines: Lines) -> None:
    """For a change that is part of no case, such as a range. Call it in the transaction that makes the change."""
    event = VenueNoticeGiven(sort=sort, headline=headline, lines=_worded(lines))
    append(venue, event, by, now)
    _mail(venue, now, headline, event.lines)


def _mail(venue: Venue, now: datetime, headline: str, lines: tuple[tuple[str, str], ...]) -> None:
    firms = {"people__roles__party__participant": True, "people__roles__party__left_on": None}
    accounts = Account.objects.filter(is_active=True, people__venue=venue, people__roles__role=Role.RESPONDENT, **firms)
    link = settings.SITE_URL + reverse("notices", args=[venue.id])
    context = {"headline": " ".join(headline.split()), "lines": lines, "link": link}
    addresses = accounts.values_list("email", flat=True).distinct()
    insert([composed("announcement", to, context, venue=venue, audience=Audience.STAFF, now=now) for to in addresses])
    transaction.on_commit(hasten, robust=True)


def is_participant_at(reader: Reader, venue_id: str) -> bool:
    """Whether the reader represents one of the venue's present participants."""
    return Party.objects.filter(venue=venue_id, id__in=reader.parties, participant=True, left_on=None).exists()


def reads_notices(reader: Reader, venue_id: str) -> bool:
    return bool(reader.roles.get(venue_id, frozenset()) - OUTSIDERS) or is_participant_at(reader, venue_id)


def announced(venue: Venue, now: datetime) -> QuerySet[Matter]:
    """The notices that cases gave, newest first, for whoever `reads_notices`. Only their `facts` may be shown."""
    bring_up_to_date(Deadline.objects.filter(venue=venue), now)
    return Matter.objects.filter(venue=venue, kind=Announcement.KIND).order_by("-opened_at", "-sequence")
