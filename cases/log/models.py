from django.db import models

from cases.people.models import Party
from cases.people.venues import Venue


class StoredEvent(models.Model):
    """One event. Triggers refuse to update or delete it; `cases.log.chain` says what its hash covers."""

    case_id = models.UUIDField()
    sequence = models.PositiveIntegerField()
    entry = models.PositiveIntegerField()  # The sequence at which its action began.
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    party = models.ForeignKey(Party, models.PROTECT, null=True, related_name="+", db_index=False)
    type = models.CharField(max_length=60)
    version = models.PositiveSmallIntegerField()
    action = models.CharField(max_length=60)
    audience = models.CharField(max_length=20)
    actor = models.CharField(max_length=200)
    account = models.BigIntegerField(null=True)
    source = models.CharField(max_length=10)
    occurred_at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    # Text, not JSON: PostgreSQL's jsonb would not give back the bytes that were hashed.
    payload = models.TextField()
    salt = models.CharField(max_length=32)
    payload_digest = models.CharField(max_length=64)
    document_digests = models.TextField()
    request_key = models.CharField(max_length=64, default="")
    hash = models.CharField(max_length=64)

    class Meta:
        db_table = "cases_event"
        constraints = (
            models.UniqueConstraint(fields=("case_id", "sequence"), name="one_event_a_sequence"),
            models.UniqueConstraint(
                fields=("request_key",), condition=~models.Q(request_key=""), name="one_action_a_key"
            ),
        )
        indexes = (
            models.Index(fields=("venue", "-occurred_at"), condition=models.Q(source="party"), name="newest_filings"),
            models.Index(fields=("case_id",), condition=models.Q(source="party"), name="filings_in_a_case"),
            models.Index(fields=("type", "occurred_at"), name="events_by_type"),
            models.Index(fields=("hash",), condition=~models.Q(request_key=""), name="events_by_receipt"),
        )

    def __str__(self) -> str:
        return f"{self.type} {self.sequence}"
