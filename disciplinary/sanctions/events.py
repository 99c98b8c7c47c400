from decimal import Decimal

from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile
from disciplinary.charges.models import Charges


class PaymentRecorded(Event):
    says = "Payment of {amount} received"
    shows = {"balance": "Still owed"}

    amount: Decimal
    balance: Decimal

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).facts.paid += self.amount


class InterimConditionsSet(Event):
    says = "Conditions set until the decision takes effect"
    shows = {"conditions": "Conditions", "reasons": "Reasons"}

    conditions: str
    reasons: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).facts.interim = self.conditions
