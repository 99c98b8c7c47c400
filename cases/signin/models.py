from django.db import models


class Tally(models.Model):
    """The table of Django's database cache. As a model, it is made by a migration and not by a further command."""

    cache_key = models.CharField(max_length=255, primary_key=True)
    value = models.TextField()
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"Tally until {self.expires}"
