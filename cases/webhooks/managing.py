"""Adding, enabling and disabling a webhook. Each is logged in the venue's own chain."""

from datetime import datetime

from django.db import transaction

from cases.log.administration import log_change
from cases.people.models import Account
from cases.people.venues import Venue
from cases.webhooks.addresses import target_of
from cases.webhooks.models import Delivery, Endpoint


@transaction.atomic
def add_endpoint(venue: Venue, owner: Account, name: str, url: str, now: datetime) -> Endpoint:
    target_of(url)
    endpoint = Endpoint(venue=venue, owner=owner, name=name, url=url, created_at=now)
    _log(endpoint, owner, "added", now)
    endpoint.save()
    return endpoint


@transaction.atomic
def switch(endpoint: Endpoint, by: Account, now: datetime, *, enabled: bool) -> None:
    if endpoint.enabled != enabled:
        _log(endpoint, by, "enabled" if enabled else "disabled", now)
        endpoint.enabled = enabled
        endpoint.save(update_fields=("enabled",))
        endpoint.deliveries.filter(status=Delivery.Status.WAITING).update(status=Delivery.Status.WITHDRAWN)


def _log(endpoint: Endpoint, by: Account, done: str, now: datetime) -> None:
    values = {"Host": endpoint.host, "With the access of": endpoint.owner.name}
    log_change(endpoint.venue, by, now, f"Webhook {done}: {endpoint}", subject=endpoint.id, values=values)
