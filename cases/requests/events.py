from datetime import date

from cases.access.roles import CLERKS, Audience, Role, Roles
from cases.log.events import Event, Stamp
from cases.matters.events import PartOpened
from cases.matters.file import CaseFile
from cases.matters.models import KINDS
from cases.requests.models import Alert, Request


class RequestMade(PartOpened):
    says = "Request: {asks}"
    shows = {"reasons": "Reasons"}

    kind: str
    asks: str
    reasons: str
    subject: str = ""
    day: date | None = None
    readers: Audience | None = None
    body: Role | None = None

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.open(file, KINDS[self.kind], stamp, self.readers or "")
        facts = file.matter(self.matter, Request).facts
        facts.asks, facts.reasons, facts.subject, facts.day = self.asks, self.reasons, self.subject, self.day
        facts.body = self.body

    def told(self, file: CaseFile) -> Roles:
        return self.tells | file.matter(self.matter, Request).ruled_by()


class RequestGranted(Event):
    says = "Granted: {asks}"
    minuted = True
    shows = {"reasons": "Reasons"}

    asks: str
    reasons: str = ""

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Request).grant()


class RequestRefused(Event):
    says = "Refused: {asks}"
    minuted = True
    shows = {"reasons": "Reasons"}

    asks: str
    reasons: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Request).refuse()


class AlertRaised(PartOpened):
    says = "Needs attention: {problem}"
    routine = True

    problem: str
    about: str = ""

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.open(file, Alert, stamp, Audience.STAFF)
        facts = file.matter(self.matter, Alert).facts
        facts.problem, facts.about = self.problem, self.about

    def told(self, file: CaseFile) -> Roles:
        return CLERKS


class PrivateAlertRaised(AlertRaised):
    """It is about something that only some staff may read."""

    readers: Audience

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        super().apply(file, stamp)
        alert = file.matter(self.matter, Alert)
        alert.audience = alert.within(self.readers)


class AlertResolved(Event):
    says = "Alert resolved"
    shows = {"resolution": "How"}

    resolution: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Alert).resolve()


class AlertSettled(AlertResolved):
    routine = silent = True
