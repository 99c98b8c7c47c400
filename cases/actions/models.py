from django.db import models

from cases.people.models import Account


class Draft(models.Model):
    """What one person has typed into one form. It outlives refusals and time-outs, and no one else can read it.

    A form has several only when it was changed in two tabs or on two devices, and then neither text is lost.
    """

    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    target = models.CharField(max_length=60)  # A matter's id or, for a new case, a venue's.
    action = models.CharField(max_length=60)
    data = models.JSONField()
    saved_at = models.DateTimeField()
    tab = models.CharField(max_length=32, default="")  # The showing of the form that saved it last,
    edits = models.PositiveIntegerField(default=0)  # and how many changes had been made there.
    behind = models.BooleanField(default=False)  # Its form had been overtaken by a newer draft, which opens first.

    class Meta:
        constraints = (models.UniqueConstraint(fields=("account", "target", "action", "tab"), name="one_draft_a_tab"),)

    def __str__(self) -> str:
        return f"Draft of {self.action}"
