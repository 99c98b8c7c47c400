from cases.access.roles import Audience
from cases.log.events import Event
from cases.matters.models import Matter


class EntryAnnotated(Event):
    says = "Correction to: {what}"
    shows = {"correction": "Correction", "reason": "Reason"}
    bears = False

    what: str
    target: str
    correction: str
    reason: str
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers
