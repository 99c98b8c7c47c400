from django.db import models


class SealedRecord(models.Model):
    """Something kept briefly for one browser. The key that opens it is not stored: see `sealing`."""

    digest = models.CharField(max_length=64, primary_key=True)
    ciphertext = models.BinaryField()
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"Sealed until {self.expires_at}"
