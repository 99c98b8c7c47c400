from django.db import models

from cases.people.models import Account


class Draft(models.Model):
    """What one person has typed into one form. It outlives refusals and time-outs, and no one else can read it."""

    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    target = models.CharField(max_length=60)  # A matter's id or, for a new case, a venue's.
    action = models.CharField(max_length=60)
    data = models.JSONField()
    saved_at = models.DateTimeField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("account", "target", "action"), name="one_draft_a_form"),)

    def __str__(self) -> str:
        return f"Draft of {self.action}"
