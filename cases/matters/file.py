"""A case held in memory. Events are applied to it, live and in replay alike; storing it is a separate step."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar
from uuid import UUID

from django.db.models import Model

from cases.deadlines.models import Deadline, Status
from cases.documents.models import Document
from cases.matters.models import OVERTAKEN, Case, CaseRow, Kind, Matter, Seat
from cases.people.models import Party
from cases.rows.plain import Values, made, shape_of
from cases.rows.reading import prepared
from cases.rows.writing import Changes

if TYPE_CHECKING:
    from cases.log.events import Event, Stamp

Row = TypeVar("Row", bound=CaseRow)
DERIVED: tuple[type[Model], ...] = (Case, Matter, Seat, Deadline, Document)
LISTS: dict[str, type[CaseRow]] = {"matters": Matter, "seats": Seat, "deadlines": Deadline, "documents": Document}
AS_STORED = "as_stored"  # Under this name a row keeps the values that the database has for it.


def _of_cases(model: type[CaseRow]) -> prepared[Any]:
    return prepared(lambda cases: model._default_manager.filter(case__in=cases).order_by("sequence", "id"))


STORED = {model: _of_cases(model) for model in LISTS.values()}
_parties = prepared(lambda ids: Party.with_house.filter(id__in=ids))


def columns(row: Model) -> dict[str, Any]:
    return dict(zip(shape_of(type(row)).names, _values(row), strict=True))


def _values(row: Model) -> Values:
    return shape_of(type(row)).pick(vars(row))


class CaseFile:
    def __init__(self, case: Case, *, stored: bool) -> None:
        self.case = case
        self.stored = stored
        self.moment: datetime | None = None  # When it is being read or acted on. That picks the version of its rules.
        if stored:
            vars(case)[AS_STORED] = _values(case)
        self._filed: list[Document] = []  # New documents, while the stored ones have not been needed.
        self._by_id: dict[int, Matter] = {}  # A UUID hashes slowly.
        self._entry = 0  # That of the last event applied,
        self._stirred: dict[int, datetime] = {}  # and the parties whose waits it may have changed, with its time.

    @classmethod
    def many(cls, cases: Iterable[Case]) -> list["CaseFile"]:
        """Copies to read, in a fixed number of queries. They are never saved."""
        files = {case.id: cls(case, stored=False) for case in cases}
        for name, model in LISTS.items() if files else ():
            for row in STORED[model](list(files)):
                vars(row)["file"] = files[row.case_id]
                getattr(files[row.case_id], name).append(row)
        matters = [matter for file in files.values() for matter in file.matters]
        parties = {party.id: party for party in _parties({matter.party_id for matter in matters})}
        for matter in matters:
            matter.take_kind()
            if party := parties.get(matter.party_id):
                matter.party = party
        return list(files.values())

    def _load(self, model: type[Row]) -> list[Row]:
        rows: list[Row] = STORED[model]([self.case.id]) if self.stored else []
        for row in rows:
            vars(row)[AS_STORED] = _values(row)
        return rows

    @cached_property
    def matters(self) -> list[Matter]:
        matters = self._load(Matter)
        for matter in matters:
            matter.take_kind()
            matter.file = self
        return matters

    @cached_property
    def seats(self) -> list[Seat]:
        return self._load(Seat)

    @cached_property
    def deadlines(self) -> list[Deadline]:
        return self._load(Deadline)

    @cached_property
    def documents(self) -> list[Document]:
        filed = {document.id for document in self._filed}
        return [*(stored for stored in self._load(Document) if stored.id not in filed), *self._filed]

    @property
    def roots(self) -> list[Matter]:
        return [matter for matter in self.matters if matter.parent_id is None]

    @property
    def parties(self) -> list[Party]:
        """Each root's, in order."""
        roots = self.roots
        for party in _parties({root.party_id for root in roots if not Matter.party.is_cached(root)}):
            for root in roots:
                if root.party_id == party.id:
                    root.party = party
        return [root.party for root in roots]

    def find(self, matter_id: UUID | None) -> Matter | None:
        if len(self._by_id) != len(self.matters):
            self._by_id = {matter.id.int: matter for matter in self.matters}
        return self._by_id.get(matter_id.int) if matter_id else None

    def matter(self, matter_id: UUID | None, kind: type[Kind]) -> Kind:
        matter = self.find(matter_id)
        if not isinstance(matter, kind):
            raise LookupError(f"no {kind.__name__} {matter_id}")
        return matter

    def deadline(self, deadline_id: UUID) -> Deadline:
        for deadline in reversed(self.deadlines):
            if deadline.id == deadline_id:
                return deadline
        raise KeyError(deadline_id)

    def keys(self, party: UUID, stamp: "Stamp") -> dict[str, Any]:
        """The columns that every new row takes from its case and event."""
        return {"venue_id": self.case.venue_id, "case_id": self.case.id, "party_id": party, "sequence": stamp.sequence}

    def open(self, kind: type[Kind], matter_id: UUID, party: UUID, stamp: "Stamp", **values: Any) -> Kind:
        first = next(iter(kind.STATES))
        matter = made(
            kind, id=matter_id, kind=kind.KIND, state=first, opened_at=stamp.at, **self.keys(party, stamp), **values
        )
        matter.file = self
        self.matters.append(matter)
        self._by_id[matter_id.int] = matter
        return matter

    def apply(self, event: "Event", stamp: "Stamp") -> None:
        if stamp.entry != self._entry:
            self.note_waits()
            self._entry = stamp.entry
        event.apply(self, stamp)
        matter = self.find(event.matter)
        if matter is None:
            return
        for stirred in self.roots if event.case_wide else (matter,):
            self._stirred[stirred.party_id.int] = stamp.at
        state, trail = vars(matter)["state"], matter.stored_trail
        if not trail or trail[-1][0] != state:
            matter.stored_trail = [*trail, [state, stamp.at.isoformat(), stamp.by_clock]]
        matter.closed = state in matter.ENDINGS or state == OVERTAKEN
        for attached in event.documents:
            keys = self.keys(matter.party_id, stamp)
            audience = matter.within(attached.audience or event.document_audience(matter))
            values = vars(attached) | {"audience": audience}
            document = made(Document, matter_id=matter.id, filed_at=stamp.at, **keys, **values)
            vars(self).get("documents", self._filed).append(document)
        if event.paper:
            matter.root.facts.papers[event.paper] = [attached.id for attached in event.documents]

    def note_waits(self) -> None:
        """Call it between entries only: what is awaited halfway through an action is nothing to go by."""
        stirred, self._stirred = self._stirred, {}
        for matter in reversed(self.matters) if stirred else ():  # Parts first, as their matter reads theirs.
            done = matter.closed and matter.parent_id and not matter.before
            if not done and (at := stirred.get(matter.party_id.int)):
                matter.note_waits(at)

    def show(self, documents: Collection[UUID], audience: str) -> None:
        for document in self.documents if documents else ():
            if document.id in documents or document.replaces in documents:
                document.show_to(audience)

    def next_expiry(self, by: datetime) -> Deadline | None:
        passed = [deadline for deadline in self.deadlines if deadline.is_open and deadline.passes_at <= by]
        return min(passed, key=lambda deadline: deadline.passes_at, default=None)

    def rows(self) -> Iterator[Model]:
        """Every row in memory, with its columns ready to store."""
        self.note_waits()
        held = vars(self)
        missed = (
            {d.party_id for d in self.deadlines if d.owed and d.status == Status.MISSED} if "matters" in held else ()
        )
        for matter in held.get("matters", ()):
            matter.overdue = not matter.parent_id and matter.party_id in missed
            if "facts" in vars(matter):
                matter.stored_facts = matter.facts.model_dump(mode="json", exclude_defaults=True)
        yield self.case
        for name in ("matters", "seats", "deadlines"):
            yield from held.get(name, ())
        yield from held.get("documents", self._filed)

    def note_changes(self, changes: Changes) -> None:
        """What differs from when it was loaded, or from when this was last called."""
        for row in self.rows():
            before, after = vars(row).get(AS_STORED), _values(row)
            if before != after:
                changes.alter(row, before, after) if before else changes.add(row)
                vars(row)[AS_STORED] = after

    def take_place_of(self, other: "CaseFile") -> None:
        """Clears the way for this replay of a stored case. The case's own row stays: others wait on its lock."""
        for model in LISTS.values():
            model._default_manager.filter(case=self.case.id).delete()
        vars(self.case)[AS_STORED] = vars(other.case).get(AS_STORED)
        self.moment = other.moment
