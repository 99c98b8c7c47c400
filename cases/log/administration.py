"""Each venue's own chain of events: changes to accounts, roles, parties and the calendar."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from uuid import NAMESPACE_URL, UUID, uuid5

from django.db import transaction

from cases.access.roles import Audience
from cases.log.chain import seal
from cases.log.events import Event, Source
from cases.log.models import StoredEvent
from cases.people.models import Account
from cases.people.venues import Venue
from cases.webhooks.queueing import queue_change

ADMINISTER = "administer"


class RegisterChanged(Event):
    says = "{what}"

    what: str
    subject: str
    values: dict[str, str]

    def details(self) -> Iterator[tuple[str, str]]:
        yield from self.values.items()


def stream_of(venue_id: str) -> UUID:
    return uuid5(NAMESPACE_URL, f"duecourse:venue:{venue_id}")


@transaction.atomic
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
    """Adds to the venue's own chain. Call it inside a transaction."""
    Venue.objects.select_for_update(no_key=True).get(pk=venue.pk)
    stream = stream_of(venue.id)
    last = StoredEvent.objects.filter(case_id=stream).order_by("-sequence").first()
    sequence = last.sequence + 1 if last else 1
    row = seal(
        event,
        last.hash if last else "",
        case_id=stream,
        sequence=sequence,
        entry=sequence,
        venue_id=venue.id,
        action=ADMINISTER,
        audience=audience,
        actor=by.name if by else "Duecourse",
        account=by.pk if by else None,
        source=Source.STAFF if by else Source.SYSTEM,
        occurred_at=now,
        recorded_at=now,
    )
    row.save()
    queue_change(row)
