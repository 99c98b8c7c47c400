from uuid import uuid4

from django.db import models

from cases.people.models import Party
from cases.people.venues import Venue


class Mail(models.Model):
    """The outbox. A message is written in the transaction of its cause, and delivered afterwards."""

    class Status(models.TextChoices):
        WAITING = "waiting", "Waiting"
        SENT = "sent", "Sent"
        KEPT = "kept", "Kept here: no mail server is set"
        FAILED = "failed", "Failed"

    id = models.UUIDField(primary_key=True, default=uuid4)  # Also its Message-ID, so a repeat can be told.
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    case_id = models.UUIDField(null=True)
    party = models.ForeignKey(Party, models.PROTECT, null=True, related_name="+", db_index=False)
    audience = models.CharField(max_length=20)
    kind = models.CharField(max_length=20)
    to = models.EmailField()
    subject = models.TextField()
    body = models.TextField()
    secret = models.BooleanField(default=False)  # It holds a link that lets someone in.
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.WAITING)
    queued_at = models.DateTimeField()
    next_try = models.DateTimeField()
    tries = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(default="")

    class Meta:
        indexes = (
            models.Index(fields=("next_try",), condition=models.Q(status="waiting"), name="mail_to_deliver"),
            models.Index(fields=("venue",), condition=~models.Q(error=""), name="mail_in_trouble"),
            models.Index(fields=("case_id",), name="mail_of_a_case"),
        )

    def __str__(self) -> str:
        return self.subject
