from datetime import date

from cases.access.roles import Role
from cases.log.events import Value
from cases.matters.models import USUAL, Facts, Matter, Topic
from rulebooks.wording import long_date


class AccusationFacts(Facts):
    accused: str = ""
    account: str = ""
    confidential: bool = False


class Accusation(Matter):
    """Anyone's written accusation (VI §2(a)). All of it belongs to the investigation file."""

    KIND = PROCEDURE = "accusation"
    TITLE = "Accusation"
    STATES = {
        "received": "Enforcement staff are to look into it. The accused has not been told.",
        "investigated": "It led to an investigation.",
        "declined": "It gave nothing to investigate.",
    }
    EDGES = {"investigated": ("received",), "declined": ("received",)}
    ENDINGS = ("investigated", "declined")
    BEFORE = {"received": Role.ENFORCEMENT}
    SHARES = frozenset({Topic.FILE})
    UNNUMBERED = True
    FACTS = AccusationFacts
    facts: AccusationFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return f"Accusation against {self.facts.accused}"


class Violation(Value):
    rule: str
    acts: str
    on: date | None = None

    def __str__(self) -> str:
        return f"{self.rule}{f', on {long_date(self.on)}' if self.on else ''}: {self.acts}"


class InvestigationFacts(Facts):
    why: str = ""
    told_on: date | None = None  # When the subject was first served with word of it.
    until: date | None = None
    made_on: date = date.min
    violations: tuple[Violation, ...] = ()


class Investigation(Matter):
    """An investigation of one subject (VI §2)."""

    KIND = PROCEDURE = "investigation"
    TITLE = "Investigation"
    STATES = {
        "opened": "Staff are investigating. No one has been charged.",
        "subject_notified": "The subject has been told the allegations, and may make a statement to the committee.",
        "reported": "Staff's report is before the committee.",
        "charges_authorised": "The committee found probable cause. The charges are a case of their own.",
        "declined": "The committee declined to authorise charges.",
        "closed": "Staff closed it, with a written report.",
    }
    EDGES = {
        "subject_notified": ("opened",),
        "reported": ("subject_notified",),
        "charges_authorised": ("reported",),
        "declined": ("reported",),
        "closed": ("opened", "subject_notified"),
    }
    ENDINGS = ("charges_authorised", "declined", "closed")
    BEFORE = {"reported": Role.COMMITTEE}
    QUESTIONS = {"reported": {"authorise": "Authorise charges: there is probable cause", "decline": "Decline"}}
    SHARES = USUAL | {Topic.FILE, Topic.BODIES, Topic.EXTENSIONS}
    ALSO_MEETS = {"serve_paper": ("jurisdiction",)}
    FACTS = InvestigationFacts
    facts: InvestigationFacts

    class Meta:
        proxy = True
