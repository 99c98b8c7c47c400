"""A case held in memory. Events are applied to it, live and in replay alike; storing it is a separate step."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar
from uuid import UUID

from django.db.models import Model

from cases.deadlines.models import Deadline
from cases.documents.models import Document
from cases.matters.models import OVERTAKEN, Case, CaseRow, Kind, Matter, Seat

if TYPE_CHECKING:
    from cases.log.events import Event, Stamp

Row = TypeVar("Row", bound=CaseRow)
DERIVED: tuple[type[Model], ...] = (Case, Matter, Seat, Deadline, Document)


def columns(row: Model) -> dict[str, Any]:
    if isinstance(row, Matter) and "facts" in vars(row):
        row.stored_facts = row.facts.model_dump(mode="json", exclude_defaults=True)
    return {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields}


class CaseFile:
    def __init__(self, case: Case, *, stored: bool) -> None:
        self.case = case
        self.stored = stored
        self._as_loaded: dict[tuple[str, UUID], dict[str, Any]] = {}
        if stored:
            self._remember(case)

    @classmethod
    def many(cls, cases: Iterable[Case]) -> list["CaseFile"]:
        """Copies to read, in a fixed number of queries. They are never saved."""
        files = {case.id: cls(case, stored=False) for case in cases}
        for name, rows in (
            ("matters", Matter.objects.select_related("party")),
            ("seats", Seat.objects.all()),
            ("deadlines", Deadline.objects.all()),
            ("documents", Document.objects.all()),
        ):
            for row in rows.filter(case__in=list(files)).order_by("sequence", "id"):
                vars(row)["file"] = files[row.case_id]
                getattr(files[row.case_id], name).append(row)
        return list(files.values())

    def _remember(self, row: Model) -> None:
        self._as_loaded[row._meta.db_table, row.pk] = columns(row)

    def _load(self, model: type[Row]) -> list[Row]:
        rows = list(model._default_manager.filter(case=self.case.id).order_by("sequence", "id")) if self.stored else []
        for row in rows:
            self._remember(row)
        return rows

    @cached_property
    def matters(self) -> list[Matter]:
        matters = self._load(Matter)
        for matter in matters:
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
        return self._load(Document)

    @property
    def roots(self) -> list[Matter]:
        return [matter for matter in self.matters if matter.parent_id is None]

    def find(self, matter_id: UUID | None) -> Matter | None:
        return next((matter for matter in self.matters if matter.id == matter_id), None)

    def matter(self, matter_id: UUID | None, kind: type[Kind]) -> Kind:
        matter = self.find(matter_id)
        if not isinstance(matter, kind):
            raise LookupError(f"no {kind.__name__} {matter_id}")
        return matter

    def deadline(self, deadline_id: UUID) -> Deadline:
        return {deadline.id: deadline for deadline in self.deadlines}[deadline_id]

    def keys(self, party: UUID, stamp: "Stamp") -> dict[str, Any]:
        """The columns that every new row takes from its case and event."""
        return {"venue_id": self.case.venue_id, "case_id": self.case.id, "party_id": party, "sequence": stamp.sequence}

    def open(self, kind: type[Kind], matter_id: UUID, party: UUID, stamp: "Stamp", **values: Any) -> Kind:
        first = next(iter(kind.STATES))
        matter = kind(
            id=matter_id, kind=kind.KIND, state=first, opened_at=stamp.at, **self.keys(party, stamp), **values
        )
        matter.file = self
        self.matters.append(matter)
        return matter

    def apply(self, event: "Event", stamp: "Stamp") -> None:
        event.apply(self, stamp)
        matter = self.find(event.matter)
        if matter is None:
            return
        if not matter.stored_trail or matter.stored_trail[-1][0] != matter.state:
            matter.stored_trail = [*matter.stored_trail, [matter.state, stamp.at.isoformat(), stamp.by_clock]]
        matter.closed = matter.state in (*matter.ENDINGS, OVERTAKEN)
        for attached in event.documents:
            keys = self.keys(matter.party_id, stamp)
            audience = matter.within(attached.audience or event.document_audience(matter))
            values = attached.model_dump(exclude={"audience"})
            self.documents.append(Document(matter_id=matter.id, audience=audience, filed_at=stamp.at, **keys, **values))
        if event.paper:
            matter.root.facts.papers[event.paper] = [attached.id for attached in event.documents]

    def show(self, documents: Collection[UUID], audience: str) -> None:
        for document in self.documents if documents else ():
            if document.id in documents or document.replaces in documents:
                document.show_to(audience)

    def next_expiry(self, by: datetime) -> Deadline | None:
        passed = [deadline for deadline in self.deadlines if deadline.is_open and deadline.passes_at <= by]
        return min(passed, key=lambda deadline: deadline.passes_at, default=None)

    def rows(self) -> Iterator[Model]:
        """Every row in memory, with its columns ready to store."""
        yield self.case
        for matter in vars(self).get("matters", ()):
            matter.before = str(matter.awaits() or "")
        for name in ("matters", "seats", "deadlines", "documents"):
            for row in vars(self).get(name, ()):
                columns(row)
                yield row

    def save(self) -> None:
        new: dict[type[Model], list[Model]] = {}
        for row in self.rows():
            model = row._meta.concrete_model or type(row)
            before = self._as_loaded.get((row._meta.db_table, row.pk))
            if before is None:
                new.setdefault(model, []).append(row)
            elif changed := {name: value for name, value in columns(row).items() if value != before[name]}:
                model._default_manager.filter(pk=row.pk).update(**changed)
            self._remember(row)
        for model, rows in new.items():
            model._default_manager.bulk_create(rows)

    def take_place_of(self, other: "CaseFile") -> None:
        """Clears the way for this replay of a stored case. The case's own row stays: others wait on its lock."""
        for model in (Matter, Seat, Deadline, Document):
            model.objects.filter(case=self.case.id).delete()
        self._as_loaded = {key: row for key, row in other._as_loaded.items() if key[0] == Case._meta.db_table}
