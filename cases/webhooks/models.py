from urllib.parse import urlsplit
from uuid import uuid4

from django.db import models
from django.utils.crypto import salted_hmac

from cases.people.models import Account, Party
from cases.people.venues import Venue


class Endpoint(models.Model):
    """An address that is told of events. It has the access of its owner: the administrator who added it."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    owner = models.ForeignKey(Account, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    url = models.CharField(max_length=1000)
    enabled = models.BooleanField(default=True)
    created_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name

    @property
    def host(self) -> str:
        """What others are shown, as the rest of an address can hold a token."""
        return urlsplit(self.url).netloc

    @property
    def secret(self) -> str:
        """Derived from the key in the data folder, so a copy of the database cannot sign."""
        return salted_hmac("webhook", str(self.id), algorithm="sha256").hexdigest()


class Delivery(models.Model):
    """One message to one endpoint. It has its event's case, party and audience, so `visible` applies to it."""

    class Status(models.TextChoices):
        WAITING = "waiting", "Waiting"
        DELIVERED = "delivered", "Delivered"
        FAILED = "failed", "Failed"
        WITHDRAWN = "withdrawn", "Withdrawn"

    key = models.UUIDField(unique=True)  # The message's id. The row's own would betray how many others there are.
    endpoint = models.ForeignKey(Endpoint, models.CASCADE, related_name="deliveries")
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    case_id = models.UUIDField(null=True)
    party = models.ForeignKey(Party, models.PROTECT, null=True, related_name="+", db_index=False)
    audience = models.CharField(max_length=20)
    type = models.CharField(max_length=60)
    body = models.TextField()
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.WAITING)
    queued_at = models.DateTimeField()
    next_try = models.DateTimeField()
    tries = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(default="")

    class Meta:
        indexes = (
            models.Index(fields=("next_try",), condition=models.Q(status="waiting"), name="webhooks_to_deliver"),
            models.Index(fields=("next_try",), condition=models.Q(status="failed"), name="webhooks_given_up"),
        )

    def __str__(self) -> str:
        return self.type
