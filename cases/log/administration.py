"""Each venue's own chain of events: changes to accounts, roles, parties and the calendar."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import datetime
from typing import NamedTuple
from uuid import NAMESPACE_URL, UUID, uuid5

from django.db import transaction

from cases.access.roles import Audience
from cases.log.chain import seal
from cases.log.events import Event, Source
from cases.log.models import StoredEvent
from cases.people.models import Account
from cases.people.venues import Venue
from cases.rows.writing import insert
from cases.webhooks.queueing import queue_change

ADMINISTER = "administer"


class RegisterChanged(Event):
    says = "{what}"

    what: str
    subject: str
    values: dict[str, str]

    def details(self) -> Iterator[tuple[str, str]]:
        yield from self.values.items()


class ChainEntry(NamedTuple):
    event: Event
    by: Account | None
    now: datetime
    audience: Audience


_postponed: ContextVar[list[ChainEntry] | None] = ContextVar("postponed", default=None)


def stream_of(venue_id: str) -> UUID:
    return uuid5(NAMESPACE_URL, f"duecourse:venue:{venue_id}")


def log_change(
    venue: Venue,
    by: Account | None,
    now: datetime,
    what: str,
    *,
    subject: object = "",
    values: Mapping[str, str] | None = None,
    audience: Audience = Audience.ADMINISTRATION,
) -> None:
    append(venue, RegisterChanged(what=what, subject=str(subject), values=dict(values or {})), by, now, audience)


def append(venue: Venue, event: Event, by: Account | None, now: datetime, audience: Audience = Audience.STAFF) -> None:
    """Adds to the venue's own chain."""
    entry = ChainEntry(event, by, now, audience)
    if (postponed := _postponed.get()) is None:
        append_all(venue, [entry])
    else:
        postponed.append(entry)


@contextmanager
def postponing() -> Iterator[list[ChainEntry]]:
    """Gathers what would be appended, for `append_all`. A long job must not hold the chain, which many actions need."""
    entries: list[ChainEntry] = []
    before = _postponed.set(entries)
    try:
        yield entries
    finally:
        _postponed.reset(before)


def lock_chain(venue: Venue) -> None:
    """Also keeps two changes to a venue's registers apart. An import takes it only as it ends."""
    if _postponed.get() is None:
        Venue.objects.select_for_update(no_key=True).get(pk=venue.pk)


@transaction.atomic
def append_all(venue: Venue, entries: Iterable[ChainEntry], importer: str = "") -> None:
    """`importer` names whoever made the entries that have no account."""
    lock_chain(venue)
    stream, rows = stream_of(venue.id), []
    last = StoredEvent.objects.filter(case_id=stream).order_by("-sequence").first()
    for event, by, now, audience in entries:
        sequence = last.sequence + 1 if last else 1
        last = seal(
            event,
            last.hash if last else "",
            case_id=stream,
            sequence=sequence,
            entry=sequence,
            venue_id=venue.id,
            action=ADMINISTER,
            audience=audience,
            actor=by.name if by else importer or "Duecourse",
            account=by.pk if by else None,
            source=Source.STAFF if by else Source.SYSTEM,
            occurred_at=now,
            recorded_at=now,
        )
        rows.append(last)
    insert(rows)
    for row in rows:
        queue_change(row)
