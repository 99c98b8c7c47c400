from django.db import models


class InputDigest(models.Model):
    """What was sent under an idempotency key, so that a repeat can be told from other input."""

    id = models.CharField(primary_key=True, max_length=64)  # The `request_key` of the action's event.
    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.id
