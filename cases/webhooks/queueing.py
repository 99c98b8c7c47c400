"""Queues a message for each event that an endpoint's owner may read. Call it in the event's own transaction."""

import json
from datetime import UTC, datetime
from typing import TYPE_CHECKING
from uuid import uuid4

from django.conf import settings

from cases.access.readers import Reader
from cases.access.roles import Audience, Role
from cases.log.models import StoredEvent
from cases.rows.reading import prepared
from cases.webhooks.models import Delivery, Endpoint

if TYPE_CHECKING:
    from cases.actions.act import Journal

_enabled = prepared(lambda venue: Endpoint.objects.filter(venue=venue, enabled=True))


def administers(reader: Reader, venue_id: str) -> bool:
    return Role.ADMINISTRATOR in reader.roles.get(venue_id, ())


def _listening(venue_id: str) -> list[tuple[Endpoint, Reader]]:
    if not (endpoints := _enabled(venue_id)):
        return []
    owners = Reader.each(endpoint.owner for endpoint in endpoints)
    return [pair for pair in zip(endpoints, owners, strict=True) if administers(pair[1], venue_id)]


def queue_case_events(journal: "Journal") -> None:
    file, deliveries = journal.file, []
    roots = {root.party_id: root for root in file.roots}
    for endpoint, owner in _listening(journal.venue.id):
        for _, row in journal.recorded:
            root = roots.get(row.party_id) if row.party_id else None
            if root and all(owner.sees(file, row.party_id, audience) for audience in (root.audience, row.audience)):
                about = {"matter": str(root.id), "url": f"{settings.SITE_URL}/api/matters/{root.id}/"}
                delivery = _message(endpoint, row.type, row.occurred_at, journal.now, **about)
                delivery.case_id, delivery.party_id, delivery.audience = row.case_id, row.party_id, row.audience
                deliveries.append(delivery)
    Delivery.objects.bulk_create(deliveries)


def queue_change(row: StoredEvent) -> None:
    """For an administrator's change in the venue's own chain. An import's has no account."""
    if row.account and row.audience == Audience.ADMINISTRATION:
        for endpoint, _ in _listening(row.venue_id):
            _message(endpoint, row.type, row.occurred_at, row.recorded_at).save()


def queue_test(endpoint: Endpoint, now: datetime) -> None:
    _message(endpoint, "Test", now, now).save()


def _message(endpoint: Endpoint, kind: str, occurred_at: datetime, now: datetime, **about: str) -> Delivery:
    key, when = uuid4(), occurred_at.astimezone(UTC).isoformat(timespec="seconds")
    return Delivery(
        key=key,
        endpoint=endpoint,
        venue_id=endpoint.venue_id,
        audience=Audience.ADMINISTRATION,
        type=kind,
        body=json.dumps({"id": str(key), "type": kind, "venue": endpoint.venue_id, "occurred_at": when, **about}),
        queued_at=now,
        next_try=now,
    )
