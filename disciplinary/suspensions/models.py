from collections.abc import Iterator
from datetime import date

from cases.access.roles import Role
from cases.hearings.models import BodyHearing, Heard
from cases.log.events import readable
from cases.matters.models import USUAL, Facts, Matter, Past, Topic
from cases.matters.waits import Wait

APPLICATION = "reinstatement_application"
BEFORE_SUSPENSION = {"suspend": "Suspend", "none": "Take no action"}
AFTER_SUSPENSION = {
    "affirm": "Affirm the suspension",
    "modify": "Modify the suspension",
    "reverse": "Reverse the suspension",
}
NO_APPEAL = "The committee's decision on a summary action cannot be appealed (VI §21(b))."


class SummaryFacts(Facts):
    situation: str = ""
    concealment: bool = False
    hearing_waived: bool = False
    unheard_because: str = ""  # Why it was suspended before a hearing.
    hearing_asked: bool = False
    decided: bool = False
    reversed: bool = False
    creditors: str = ""
    stayed: bool = False  # By the Commission,
    undone: bool = False  # which can also undo the latest action.


class SummaryAction(Heard):
    """A suspension for a financial emergency, and the way back (VI §16–26)."""

    KIND = PROCEDURE = "summary_action"
    TITLE = "Summary action"
    STATES = {
        "reported": "The committee is to decide whether to suspend.",
        "suspended": "The firm is suspended. It can still be charged, and keeps its access to its cases.",
        "reinstated": "The firm has been reinstated.",
        "terminated": "The exchange decided to terminate the firm's permit. Its federal notice says from when.",
        "lifted": "The suspension has ended.",
        "declined": "The committee took no action.",
    }
    EDGES = {
        "suspended": ("reported",),
        "reinstated": ("suspended",),
        "terminated": ("suspended",),
        "lifted": ("suspended",),
        "declined": ("reported",),
    }
    ENDINGS = ("reinstated", "terminated", "lifted", "declined")
    QUESTIONS = {"reported": BEFORE_SUSPENSION}
    SHARES = USUAL | {Topic.BODIES, Topic.HEARINGS, Topic.SANCTIONS, Topic.EXTENSIONS}
    REFUSALS = {"file_appeal": NO_APPEAL, "order_board_review": NO_APPEAL}
    HEARD_IN = ("reported", "suspended")
    FACTS = SummaryFacts
    facts: SummaryFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        if self.state == "suspended" and self.facts.stayed:
            return "The Commission has stayed the suspension. It is not in force until it is given a new first day."
        if self.state == "terminated" and self.facts.undone:
            return "The Commission undid the termination of the firm's permit."
        return super().meaning

    def in_charge(self) -> Role:
        return Role.COMMITTEE

    def question(self) -> dict[str, str]:
        reviewing = self.state == "suspended" and self.hearing and not self.facts.decided
        return AFTER_SUSPENSION if reviewing else super().question()

    def awaits(self) -> Role | None:
        return Role.COMMITTEE if self.question() else super().awaits()

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        applications = self.parts(Reinstatement)
        if self.state == "suspended" and applications and applications[-1].state == "refused":
            yield Wait(Role.SECRETARY, "Reinstatement was refused. The permit may be terminated (VI §23(a)).")

    def open_to_board(self) -> bool:
        return str(self.state) == "suspended"

    def lifting_obstacle(self) -> str | None:
        ends = "A summary suspension ends by the committee's decision, or by reinstatement (VI §21, §24)."
        return ends if self.state == "suspended" and not self.facts.concealment else None

    def to_be_heard(self) -> str:
        return self.facts.situation

    def hearing_obstacle(self) -> str | None:
        if self.facts.decided:
            return "The committee has decided, and its decision is final (VI §21(b))."
        return super().hearing_obstacle()

    def wants_hearing(self) -> bool:
        return not (self.parts(BodyHearing) or self.facts.hearing_waived)

    def history(self) -> Past | None:
        day = self.reached_on("suspended")
        outcome = "Reversed by the committee" if self.facts.reversed else self.state_label
        ended = f" {outcome} on {readable(self.reached_on(self.state))}." if self.closed else ""
        return Past(day, f"Summarily suspended.{ended}") if day else None


class ReinstatementFacts(Facts):
    earliest: date = date.min


class Reinstatement(Matter):
    """One application to be reinstated (VI §24)."""

    KIND, PROCEDURE, TITLE = "reinstatement", "summary_action", "Application for reinstatement"
    STATES = {
        "applied": "The exchange is to post public notice of it.",
        "posted": "Notice has been posted. The Executive Committee decides once the notice has run.",
        "denied": "The Executive Committee denied it. The denial can be appealed to the Board.",
        "appealed": "The appeal is before the Board.",
        "approved": "It was approved.",
        "refused": "The denial is final.",
    }
    EDGES = {
        "posted": ("applied",),
        "denied": ("posted",),
        "appealed": ("denied", "refused"),
        "approved": ("posted", "appealed"),
        "refused": ("denied", "appealed"),
    }
    ENDINGS = ("approved", "refused")
    BEFORE = {"applied": Role.ENFORCEMENT, "posted": Role.EXECUTIVE, "appealed": Role.BOARD}
    QUESTIONS = {state: {"approve": "Reinstate", "deny": "Deny"} for state in ("posted", "appealed")}
    FACTS = ReinstatementFacts
    facts: ReinstatementFacts

    class Meta:
        proxy = True

    def in_charge(self) -> Role:
        return Role.EXECUTIVE if self.state in ("applied", "posted") else Role.BOARD

    def not_yet(self) -> str:
        running = any(d.matter_id == self.id and d.name == "begins" and d.is_open for d in self.file.deadlines)
        return (
            f"The public notice must run first. The earliest date is {readable(self.facts.earliest)}."
            if running
            else ""
        )


class OutsideFacts(Facts):
    regulator: str = ""
    against: str = ""
    action: str = ""
    on: date = date.min


class OutsideDiscipline(Matter):
    """Discipline by the Commission or another self-regulator, or a statutory disqualification (III §21)."""

    KIND = PROCEDURE = "outside_discipline"
    TITLE = "Outside discipline"
    STATES = {"reported": "It has joined the party's history."}
    ENDINGS = ("reported",)
    SHARES = frozenset({Topic.FILINGS})
    FACTS = OutsideFacts
    facts: OutsideFacts

    class Meta:
        proxy = True

    def history(self) -> Past:
        facts = self.facts
        against = f", against {facts.against}" if facts.against else ""
        return Past(facts.on, f"{facts.regulator}{against}: {facts.action}")
