"""The kinds of table that can be imported. A subpackage adds its own in a module named `importing`."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.apps import apps
from django.utils import timezone

from cases.access.readers import Reader
from cases.access.roles import Roles
from cases.actions.act import Importer
from cases.actions.perform import OPERATOR
from cases.apps import Procedures
from cases.imports.table import Row, keyword, read_table
from cases.people.models import Account
from cases.people.venues import Venue
from rulebooks.schema import Rulebook

LONGEST_IMPORTER = 190  # An event's actor has room for 200 characters.
Progress = Callable[[int, int], None]  # How many rows are done, of how many.


class Column(NamedTuple):
    name: str
    holds: str
    required: bool = False
    kind: str | Callable[[str], str] = ""  # How to read it, if not as text. A function is given the row's action.
    aliases: str = ""  # What else a spreadsheet may call it, separated by commas.


class Verdict(StrEnum):
    ADDED = "added"
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    REFUSED = "refused"


class Line(NamedTuple):
    """One row's outcome."""

    row: int
    about: str
    verdict: str
    message: str = ""
    case: str = ""  # The stored case that the message speaks of.
    late: bool = False


@dataclass(frozen=True, kw_only=True)
class Order:
    """A file to import, and how to read it."""

    path: Path
    rulebook: str
    now: datetime
    dry_run: bool
    reader: Reader | None = None  # None for an operator at the command line,
    operator: str = ""  # who may give their name.
    name: str = ""
    dates: str = ""
    renamed: Mapping[str, str] = field(default_factory=dict)  # Our column for each of its headers,
    actions: Mapping[str, str] = field(default_factory=dict)  # and our name for each of its actions.
    progress: Progress = lambda done, total: None

    @property
    def by(self) -> Account | None:
        return self.reader.account if self.reader else None

    @property
    def importer(self) -> Importer:
        if self.by:
            return Importer(self.by.name[:LONGEST_IMPORTER], self.by.pk)
        return Importer(" ".join(self.operator.split())[:LONGEST_IMPORTER] or OPERATOR.name)

    @property
    def actor(self) -> str:
        return f"{self.importer.name} (import)"

    def rows(self, columns: Collection[Column]) -> list[Row]:
        return read_table(
            self.path,
            [column.name for column in columns if column.required],
            [column.name for column in columns if not column.required],
            dates=self.dates,
            renamed=self.renamed,
            name=self.name,
            kinds={column.name: self._by_row(column.kind) for column in columns if column.kind},
        )

    def action(self, cell: str) -> str:
        return self.actions.get(keyword(cell)) or keyword(cell)

    def _by_row(self, kind: str | Callable[[str], str]) -> str | Callable[[Mapping[str, str]], str]:
        return kind if isinstance(kind, str) else lambda cells: kind(self.action(cells.get("action", "")))


@dataclass(frozen=True, kw_only=True)
class Kind:
    name: str
    title: str
    help: str
    columns: tuple[Column, ...]
    by: Roles
    # Unless it is a dry run, it stores every row or, if any is refused, none. A second run adds nothing.
    run: Callable[[Order], list[Line]]
    needs: str = ""  # What the venue's rulebook must have.
    actions: Callable[[Rulebook], Mapping[str, str]] | None = None  # What its `action` column can hold, with titles.


_KINDS: dict[str, Kind] = {}


def register(kind: Kind) -> Kind:
    return _KINDS.setdefault(kind.name, kind)


@cache
def kinds() -> dict[str, Kind]:
    for config in apps.get_app_configs():
        if isinstance(config, Procedures):
            config.each("importing")
    return dict(sorted(_KINDS.items(), key=lambda item: item[1].title))


def kinds_for(reader: Reader, venue: Venue) -> dict[str, Kind]:
    held, book = reader.roles.get(venue.id, frozenset()), venue.rulebook.in_force(venue.day_of(timezone.now()))
    return {name: kind for name, kind in kinds().items() if held & kind.by and (not kind.needs or book.has(kind.needs))}


def refused(lines: Collection[Line]) -> list[Line]:
    return [line for line in lines if line.verdict == Verdict.REFUSED]


def written(lines: Collection[Line]) -> int:
    return sum(line.verdict not in (Verdict.UNCHANGED, Verdict.REFUSED) for line in lines)
