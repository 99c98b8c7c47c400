"""A report or register, defined once. Its page and its API operation are made from this."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from django import forms
from django.db.models import QuerySet

from cases.access.readers import Reader, visible
from cases.access.readers import Row as Model
from cases.access.roles import Roles
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.models import Case, Kind, Matter
from cases.matters.reports import present
from cases.people.venues import Venue
from cases.reports.charts import Chart
from cases.tables import Cell, Link, Table
from rulebooks.schema import Rulebook

Row = Sequence[Cell]


@dataclass
class Asking:
    reader: Reader
    venue: Venue
    now: datetime
    filters: Mapping[str, Any] = field(default_factory=dict)
    note: str = ""  # A report can put an answer or a total here,
    chart: Chart | None = None  # and a chart here.

    @property
    def today(self) -> date:
        return self.venue.day_of(self.now)

    def visible(self, model: type[Model]) -> QuerySet[Model]:
        return visible(self.reader, model).filter(venue=self.venue)

    def matters(self, kind: type[Kind], **filters: Any) -> list[Kind]:
        """Those that the reader may see, each with its whole case, newest first."""
        rows = self.visible(Matter).filter(**filters, **({"kind": kind.KIND} if kind.KIND else {}))
        wanted = set(rows.values_list("id", flat=True))
        files = present(Case.objects.filter(id__in=rows.values("case")), self.venue, self.now)
        found = [
            matter for file in files for matter in file.matters if isinstance(matter, kind) and matter.id in wanted
        ]
        return sorted(found, key=lambda matter: (matter.opened_at, matter.file.case.reference), reverse=True)


@dataclass(frozen=True)
class Report:
    name: str
    title: str
    columns: Sequence[str]
    rows: Callable[[Asking], Iterable[Row]]
    by: Roles
    needs: str  # Procedures or periods, separated by spaces. A venue with none of them has no such report.
    filters: type[forms.Form]
    method: str = ""  # How its figures are counted.

    @property
    def help(self) -> str:
        return " ".join((inspect.getdoc(self.rows) or "").split())

    def is_for(self, roles: Roles, book: Rulebook) -> bool:
        return book.meets(self.needs) and bool(roles & self.by)

    def table(self, asking: Asking) -> Table:
        bring_up_to_date(Deadline.objects.filter(venue=asking.venue), asking.now)
        rows = list(self.rows(asking))
        return Table(self.title, self.columns, rows, asking.note)


REPORTS: dict[str, Report] = {}
Rows = Callable[[Asking], Iterable[Row]]


def report(
    title: str, columns: Sequence[str], *, by: Roles, needs: str = "", filters: type[forms.Form] = forms.Form
) -> Callable[[Rows], Rows]:
    """Registers a report under its function's name. The docstring is the line under its title."""

    def register(rows: Rows) -> Rows:
        REPORTS[rows.__name__] = Report(rows.__name__, title, columns, rows, by, needs, filters)
        return rows

    return register


def reports_for(reader: Reader, venue: Venue) -> dict[str, Report]:
    roles = reader.roles.get(venue.id, frozenset())
    return {name: found for name, found in REPORTS.items() if found.is_for(roles, venue.rulebook)}


def case_link(matter: Matter) -> Link:
    return Link(matter.file.case.reference, "matter", (matter.root.id,))
