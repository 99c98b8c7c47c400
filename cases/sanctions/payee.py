"""Where a venue's fines and costs are paid."""

from decimal import Decimal

from django.db import models

from cases.matters.models import Case
from cases.people.venues import Venue
from rulebooks.wording import money

HEADING = "How to pay"
CASE = "{case}"
LABELS = {"name": "Pay to", "method": "Method", "reference": "Reference to quote"}
UNSET = "Ask the Secretary's office for the exchange's bank details."


class Payee(models.Model):
    venue = models.OneToOneField(Venue, models.PROTECT, primary_key=True, related_name="payee")
    name = models.CharField(max_length=200)
    method = models.TextField()
    reference = models.CharField(max_length=100, default=CASE)

    def __str__(self) -> str:
        return self.name


def payee_of(venue: Venue) -> Payee:
    """Until an administrator gives the details, a party is told whom to ask."""
    return getattr(venue, "payee", None) or Payee(venue=venue, name=venue.name, method=UNSET)


def directions(case: Case, amount: Decimal, label: str = "Balance") -> list[tuple[str, str]]:
    payee = payee_of(case.venue)
    return [
        (label, money(amount)),
        (LABELS["name"], payee.name),
        (LABELS["method"], payee.method),
        (LABELS["reference"], payee.reference.replace(CASE, case.reference)),
    ]
