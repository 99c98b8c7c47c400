"""Signs and delivers what is queued, with the same retries as mail."""

import hmac
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from cases.access.readers import Reader, visible
from cases.notifications.outbox import LEASE, MOST_TRIES, backed_off
from cases.refusals import Refusal
from cases.webhooks.models import Delivery
from cases.webhooks.posting import post
from cases.webhooks.queueing import administers

Status = Delivery.Status
KEPT = timedelta(days=30)


def deliver_webhooks(now: datetime) -> int:
    """Tries all that is due, and returns how many messages were taken."""
    _prune(now)
    due, taken = Delivery.objects.filter(status=Status.WAITING, next_try__lte=now), 0
    while delivery := due.select_related("endpoint__owner").order_by("next_try", "id").first():
        tries = delivery.tries + 1
        # A lease, which only one worker gets. No lock is held while sending.
        if not due.filter(id=delivery.id).update(next_try=now + LEASE):
            continue
        row = Delivery.objects.filter(id=delivery.id)
        if not _still_wanted(delivery):
            row.update(status=Status.WITHDRAWN)
            continue
        try:
            post(delivery.endpoint.url, _headers(delivery), delivery.body.encode())
        except Refusal as refusal:
            status = Status.FAILED if tries >= MOST_TRIES else Status.WAITING
            row.update(status=status, tries=tries, next_try=backed_off(tries, now), error=refusal.message)
            due = due.exclude(endpoint=delivery.endpoint)  # The rest of its messages would hold up everyone else's.
        else:
            row.update(status=Status.DELIVERED, tries=tries, next_try=now, error="")
            taken += 1
    return taken


def _prune(now: datetime) -> None:
    """By the last try, so that a message which was sent again has its full time on the page."""
    old = Delivery.objects.filter(next_try__lt=now - KEPT).exclude(status=Status.WAITING)
    # On SQLite, even deleting nothing waits for the one writer.
    if old.exists():
        old.delete()


def _still_wanted(delivery: Delivery) -> bool:
    """Its owner may have stood down from the case, or left, since it was queued."""
    owner = Reader.of(delivery.endpoint.owner)
    if not delivery.endpoint.enabled or not administers(owner, delivery.venue_id):
        return False
    return visible(owner, Delivery).filter(id=delivery.id).exists()


def _headers(delivery: Delivery) -> dict[str, str]:
    # The time of this very try, since a receiver refuses an old one as a replay.
    timestamp = str(int(timezone.now().timestamp()))
    signed = f"{delivery.key}.{timestamp}.{delivery.body}"
    signature = hmac.new(delivery.endpoint.secret.encode(), signed.encode(), "sha256").hexdigest()
    return {
        "Content-Type": "application/json",
        "User-Agent": "Duecourse",
        "Duecourse-Id": str(delivery.key),
        "Duecourse-Timestamp": timestamp,
        "Duecourse-Signature": f"sha256={signature}",
    }


def send_again(deliveries: QuerySet[Delivery], now: datetime) -> None:
    deliveries.update(status=Status.WAITING, tries=0, next_try=now)
