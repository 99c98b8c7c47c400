"""A table of plain values, which a page, the API or a spreadsheet can each show in its own way."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple


class Link(NamedTuple):
    text: str
    route: str
    arguments: tuple[object, ...]

    def __str__(self) -> str:
        return self.text


class Price(Decimal):
    """Not money: it has no currency sign, and keeps all its digits."""

    def __str__(self) -> str:
        return f"{self:f}"


class Month(date):
    """A calendar month, held as its first day."""

    @classmethod
    def of(cls, day: date) -> "Month":
        return cls(day.year, day.month, 1)

    def __str__(self) -> str:
        return self.strftime("%b %Y")


Cell = str | int | Decimal | date | Link | None


@dataclass
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]] = field(default_factory=list)
    note: str = ""

    def headings(self) -> list[tuple[str, bool]]:
        """Each column, and whether it holds numbers."""
        return [
            (column, any(isinstance(row[at], int | Decimal) for row in self.rows))
            for at, column in enumerate(self.columns)
        ]

    def labelled(self) -> list[list[tuple[str, bool, Cell]]]:
        headings = self.headings()
        return [[(*heading, cell) for heading, cell in zip(headings, row, strict=True)] for row in self.rows]

    def plain(self) -> list[dict[str, object]]:
        """The rows for JSON, by their columns' names. Money is text, so that it stays exact."""
        keys = ["_".join(column.lower().split()) for column in self.columns]
        return [dict(zip(keys, map(_plain, row), strict=True)) for row in self.rows]


class Listing(NamedTuple):
    """A table for download that may be too long to hold. Its rows can be read once."""

    title: str
    columns: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def yes_or_no(answer: bool) -> str:
    return "Yes" if answer else "No"


def _plain(cell: Cell) -> object:
    if isinstance(cell, Decimal):
        return str(cell) if isinstance(cell, Price) else f"{cell:.2f}"
    return cell.isoformat() if isinstance(cell, date) else str(cell) if isinstance(cell, Link) else cell
