from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile
from disciplinary.charges.models import Charges


class InterimConditionsSet(Event):
    says = "Conditions set until the decision takes effect"
    shows = {"conditions": "Conditions", "reasons": "Reasons"}

    conditions: str
    reasons: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).facts.interim = self.conditions
