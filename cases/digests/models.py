from django.db import models

from cases.people.models import Account
from cases.people.venues import Venue


class DigestMark(models.Model):
    """How far one person's digests from one venue have reached."""

    account = models.ForeignKey(Account, models.CASCADE, related_name="+", db_index=False)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    day = models.DateField()  # In the venue's zone.
    at = models.DateTimeField()
    last_event = models.BigIntegerField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("account", "venue"), name="one_digest_mark_a_venue"),)

    def __str__(self) -> str:
        return f"Digest of {self.day}"
