"""Writes a person's feed as iCalendar (RFC 5545)."""

from datetime import UTC, datetime, timedelta

from django.conf import settings

from cases.access.readers import Reader
from cases.feeds.entries import Entry, entries
from cases.feeds.models import Revision
from cases.people.models import Account


def calendar_of(reader: Reader, now: datetime) -> bytes:
    from icalendar import Calendar, Event

    calendar = Calendar()
    calendar.add("prodid", "-//Duecourse//Deadlines//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "Duecourse")
    calendar.add("x-published-ttl", "PT1H")
    listed = entries(reader, now)
    revisions = _revised(reader.account, listed, now)
    for entry in listed:
        event, link = Event(), settings.SITE_URL + entry.path
        event.add("uid", entry.uid)
        event.add("sequence", revisions[entry.uid].sequence)
        event.add("dtstamp", revisions[entry.uid].at.astimezone(UTC))
        event.add("dtstart", entry.start)
        if not isinstance(entry.start, datetime):
            event.add("dtend", entry.start + timedelta(days=1))
        event.add("summary", entry.summary)
        event.add("description", f"Sign in for the details: {link}")
        event.add("url", link)
        event.add("class", "PRIVATE")
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _revised(account: Account, listed: list[Entry], now: datetime) -> dict[str, Revision]:
    """Comparing with what was last sent catches every way in which a date can move, a struck entry included."""
    known = {revision.uid: revision for revision in Revision.objects.filter(account=account)}
    changed = []
    for entry in listed:
        told, last = f"{entry.start.isoformat()} {entry.summary}", known.get(entry.uid)
        if last is None or last.told != told:
            sequence = last.sequence + 1 if last else 0
            changed.append(Revision(account=account, uid=entry.uid, told=told, sequence=sequence, at=now))
    Revision.objects.bulk_create(
        changed, update_conflicts=True, unique_fields=("account", "uid"), update_fields=("told", "sequence", "at")
    )
    return known | {revision.uid: revision for revision in changed}
