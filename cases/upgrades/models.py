from django.db import models


class Derivation(models.Model):
    """Which release's code wrote a set of derived tables. A new database has no row until a command first opens it."""

    tables = models.CharField(primary_key=True, max_length=20)
    code_digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.tables
