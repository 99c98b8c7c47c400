from collections.abc import Iterator
from datetime import date
from typing import Any
from uuid import UUID

from cases.access.roles import SECRETARY, Audience, Role
from cases.deadlines.events import audience_for
from cases.deadlines.models import Status
from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile
from disciplinary.charges.models import Charges
from disciplinary.charges.papers import Allegation, Answer


class ChargesIssued(Event):
    says = "Charges issued against {name}"
    shows = {"allegations": "Allegations"}
    paper = "charges"
    version = 2

    party: UUID
    name: str
    allegations: tuple[Allegation, ...]

    @classmethod
    def upcast(cls, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Version 1 kept no date of the conduct."""
        return {**data, "allegations": [{**allegation, "on": None} for allegation in data["allegations"]]}

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        if self.matter is None:
            raise LookupError("a matter needs an id")
        file.open(Charges, self.matter, self.party, stamp, audience=Audience.INSIDE).facts.allegations = [
            *self.allegations
        ]


class ChargesServed(Event):
    says = "The time to answer began"
    routine = True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).serve()


class AnswerFiled(Event):
    says = "Answer filed"
    shows = {"answer": "Answer"}
    tells = Event.tells | SECRETARY

    answer: Answer
    held: bool  # Kept on file, and changing nothing, because a default stands.

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        if self.held:
            charges.facts.held_answer, charges.facts.held_in_time = self.answer, not self.late
            for deadline in file.deadlines:
                if (deadline.matter_id, deadline.name, deadline.status) == (charges.id, "answer", Status.MISSED):
                    deadline.owed = False  # It stays missed, but nothing more can be done about it.
        else:
            charges.answer()
            charges.facts.answer = self.answer
            charges.clear_draft()


class DefaultEntered(Event):
    says = "Default entered: no answer came in time"
    tells = Event.tells | {Role.COMMITTEE_CHAIR}

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.matter(self.matter, Charges).default()

    def details(self) -> Iterator[tuple[str, str]]:
        yield "Effect", "The charges stand admitted (VI §4(b))."


class DefaultSetAside(Event):
    says = "Default set aside"
    shows = {"until": "New last day to answer", "reasons": "Reasons"}
    undoes = {
        "DefaultEntered": "Set aside",
        **dict.fromkeys(("DecisionIssued", "DecisionBecameFinal"), "Fell with the default"),
    }

    until: date | None  # With none, the answer on file is accepted.
    reasons: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        (charges.reopen if self.until else charges.answer)()
        facts = charges.facts
        facts.answer, facts.held_answer, facts.held_in_time = None if self.until else facts.held_answer, None, False
        charges.undecide()


class ChargesWithdrawn(Event):
    says = "Charges withdrawn"
    shows = {"reasons": "Reasons"}

    reasons: str

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.withdraw()
        charges.clear_draft()


class FineTakenToPanel(Event):
    says = "The contest of the summary fine stands as the answer, and asks for a hearing"
    routine = True

    answer: Answer

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        charges = file.matter(self.matter, Charges)
        charges.serve()
        charges.answer()
        charges.facts.answer, charges.facts.from_fine = self.answer, True
        charges.shown_to(Audience.RECORD)
        for deadline in file.deadlines:
            deadline.audience = audience_for(deadline, charges)
