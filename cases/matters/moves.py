"""Events that need no code of their own: each declares its fields, and the state that it leads to."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, ClassVar, Self
from uuid import UUID, uuid4

from cases.access.roles import BODY_NAMES, SECRETARY, Audience, Role, Roles
from cases.log.events import Event, Stamp, readable
from cases.matters.events import PartOpened
from cases.matters.file import CaseFile
from cases.matters.models import Facts, Matter
from cases.people.models import Party


@cache
def _in_common(event: type[Event], facts: type[Facts]) -> set[str]:
    return event.model_fields.keys() & facts.model_fields.keys() - Event.model_fields.keys()


class Move(Event):
    """Applying it fires the transition, and copies each of its fields that the matter's facts also have."""

    to: ClassVar[str | Mapping[str, str]] = ""  # The next state, or one for each value of its `choice`.
    labels: ClassVar[Mapping[str, str]] = {}  # Words for each value of its `choice`.
    pinned: ClassVar[bool] = False  # What it `shows` stays on the matter's page.

    @classmethod
    def of(cls, matter: Matter, form: Mapping[str, Any] | None = None, **more: Any) -> Self:
        """Made from the form's fields of the same names."""
        return cls(matter=matter.id, **cls._taken(form, more))

    @classmethod
    def _taken(cls, form: Mapping[str, Any] | None, more: Mapping[str, Any]) -> dict[str, Any]:
        own = cls.model_fields.keys() - Event.model_fields.keys() - {"party"}
        return {**{name: value for name, value in (form or {}).items() if name in own}, **more}

    def worded(self, name: str) -> str:
        value = getattr(self, name)
        return self.labels.get(value, value) if name == "choice" else readable(value)

    def told(self, file: CaseFile) -> Roles:
        """Whoever must act next is told too."""
        matter = file.find(self.matter)
        waits = matter.waiting if matter and not self.routine else []
        awaited = {wait.role for wait in waits if not wait.person and not wait.not_yet}
        # The Secretary keeps the docket for everyone but the trade desk.
        return super().told(file) | awaited | (SECRETARY if awaited - {Role.OPERATIONS} else frozenset())

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        matter = file.matter(self.matter, Matter)
        if state := self.to if isinstance(self.to, str) else self.to.get(vars(self)["choice"]):
            matter.move(state)
            if state in matter.ENDINGS and not self.routine:
                # A notice of some next step is moot once the matter has ended.
                matter.root.facts.to_serve = [paper for paper in matter.root.facts.to_serve if paper[1] != matter.id]
        facts: Facts = matter.facts
        for name in _in_common(type(self), type(facts)):
            setattr(facts, name, getattr(self, name))
        if self.pinned:
            lines = [(label, self.worded(name), self.seen_by or "") for name, label in self.shows.items()]
            # A line for fewer readers leaves alone the line that the rest have under the same label.
            kept = [
                (label, text, audience)
                for label, text, audience in facts.pinned
                if label not in self.shows.values() or self.seen_by not in (None, audience)
            ]
            facts.pinned = [*kept, *(line for line in lines if line[1])]
        if self.paper:
            others = [waiting for waiting in matter.root.facts.to_serve if waiting[0] != self.paper]
            matter.root.facts.to_serve = [*others, (self.paper, matter.id)]
        self.change(matter)

    def change(self, matter: Any) -> None:
        """Whatever else it does to its matter."""


class Beginning(Move):
    """The first event of a party's matter."""

    opens: ClassVar[type[Matter]]
    opens_to: ClassVar[Audience] = Audience.RECORD
    pinned = True

    party: UUID

    @classmethod
    def about(cls, party: Party, form: Mapping[str, Any] | None = None, **more: Any) -> Self:
        return cls(matter=uuid4(), party=party.id, **cls._taken(form, more))

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        if self.matter is None:
            raise LookupError("a matter needs an id")
        file.open(self.opens, self.matter, self.party, stamp, audience=self.opens_to)
        super().apply(file, stamp)


class PartBeginning(PartOpened, Move):
    opens: ClassVar[type[Matter]]
    pinned = True

    @classmethod
    def under(cls, parent: Matter, form: Mapping[str, Any] | None = None, **more: Any) -> Self:
        return cls(matter=uuid4(), parent=parent.id, **cls._taken(form, more))

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        self.open(file, self.opens, stamp, self.seen_by or "")
        Move.apply(self, file, stamp)


class Ruling(Move):
    """A body's decision on the question before it."""

    pinned = minuted = True

    body: Role
    majority: tuple[str, ...]

    def details(self) -> Iterator[tuple[str, str]]:
        yield from super().details()
        if self.majority:
            yield f"Majority of the {BODY_NAMES[self.body]}", readable(self.majority)
