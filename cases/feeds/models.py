from django.db import models

from cases.people.models import Account


class Feed(models.Model):
    """A private calendar address. Only the digest of its secret is kept."""

    account = models.OneToOneField(Account, models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Calendar of {self.account}"


class Revision(models.Model):
    """What one person's calendar was last told of an entry. It counts only changes that they were shown."""

    account = models.ForeignKey(Account, models.CASCADE, related_name="+", db_index=False)
    uid = models.CharField(max_length=100)
    told = models.TextField()
    sequence = models.PositiveIntegerField()
    at = models.DateTimeField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("account", "uid"), name="one_revision_an_entry"),)

    def __str__(self) -> str:
        return self.uid
