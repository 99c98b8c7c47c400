import hashlib
import json
from typing import Any

from django.db import models


class Moved(models.Model):
    """A chain with events that no checkpoint covers yet.

    A trigger adds the row with the events, as their ids are not committed in order and so cannot mark the place.
    """

    case_id = models.UUIDField()

    def __str__(self) -> str:
        return str(self.case_id)


class Checkpoint(models.Model):
    number = models.PositiveIntegerField(primary_key=True)
    made_at = models.DateTimeField()
    signed_text = models.TextField()
    signature = models.CharField(max_length=88)

    def __str__(self) -> str:
        return f"Checkpoint {self.number}"

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.signed_text.encode(errors="replace")).hexdigest()

    @property
    def statement(self) -> dict[str, Any]:
        """Read it only once its signature has been checked."""
        found: dict[str, Any] = json.loads(self.signed_text)
        return found
