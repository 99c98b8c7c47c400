from django.db import models


class JobTally(models.Model):
    """How a scheduled job has fared, on whichever process ran it."""

    job = models.CharField(primary_key=True, max_length=40)
    succeeded_at = models.DateTimeField(null=True)
    failures = models.PositiveBigIntegerField(default=0)

    def __str__(self) -> str:
        return self.job
