from django.db import models

from cases.people.venues import Venue


class ContractChange(models.Model):
    """An added contract, or the cells in which a shipped one differs, so that a later release can mend the rest."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    key = models.CharField(max_length=40)
    cells = models.JSONField(default=dict)  # Text, so that decimals stay exact.

    class Meta:
        constraints = (models.UniqueConstraint(fields=("venue", "key"), name="one_change_a_contract"),)

    def __str__(self) -> str:
        return self.key
