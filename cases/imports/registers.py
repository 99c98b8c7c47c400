"""Brings in a table whose rows each add or amend one entry of a venue's reference data."""

from collections.abc import Callable, Collection, Mapping
from contextlib import nullcontext
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction

from cases.imports.kinds import Column, Line, Order, Verdict, refused
from cases.imports.merging import Tables
from cases.imports.table import keyword
from cases.imports.workspace import Workspace, persistently, workspace
from cases.people.venues import Venue
from cases.refusals import Refusal
from rulebooks.errors import RulebookError
from rulebooks.wording import listed

YES_OR_NO = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


class Taken(NamedTuple):
    entry: object  # What the row is about. No other row may be about the same.
    verdict: Verdict
    message: str = ""
    change: object = None


Take = Callable[[Order, Venue, dict[str, str]], Taken]
Store = Callable[[Order, Venue, list[Any], Workspace], None]


def import_entries(
    order: Order,
    columns: Collection[Column],
    take: Take,
    *,
    copyable: bool = False,
    tables: Tables = (),
    store: Store | None = None,
) -> list[Line]:
    """`take` is given a row's cells that are not empty. Either it writes the row, or it leaves a `change` for `store`.

    It is `copyable` if it writes only to a workspace's registers. Name any other `tables`, or SQLite's writers wait.
    """
    rows = order.rows(columns)

    def attempt() -> list[Line]:
        lines, changes = [], []
        first_row: dict[object, int] = {}
        in_place = not (copyable or tables or store or order.dry_run)
        with workspace(in_place=in_place, tables=tables) as space, space.logging(order) as venue:
            for done, row in enumerate(rows):
                order.progress(done, len(rows))
                cells = {name: cell for name, cell in row.cells.items() if cell}
                about = next((cells[column.name] for column in columns if column.name in cells), "")
                try:
                    if row.problem:
                        raise Refusal(row.problem)
                    with nullcontext() if store else transaction.atomic():
                        taken = take(order, venue, cells)
                        if (first := first_row.setdefault(taken.entry, row.number)) != row.number:
                            raise Refusal(f"Row {first} is about {about} too. Keep one of them.")
                    lines.append(Line(row.number, about, taken.verdict, taken.message))
                    changes += [taken.change] if taken.change else []
                except (Refusal, RulebookError) as error:
                    lines.append(Line(row.number, about, Verdict.REFUSED, str(error)))
            order.progress(len(rows), len(rows))
            space.keep = not order.dry_run and not refused(lines)
            if store and space.keep:
                store(order, venue, changes, space)
        return lines

    return persistently(attempt)


def cleaned(cells: Mapping[str, str], fields: Mapping[str, forms.Field], *needed: str) -> dict[str, Any]:
    """The cells that have a field, checked as the page's form checks them."""
    if missing := [name for name in needed if name not in cells]:
        raise Refusal(f"This row needs a {listed(missing)}, and has none.")
    values = {}
    for name in (name for name in fields if name in cells):
        try:
            values[name] = fields[name].clean(cells[name])
        except ValidationError as error:
            raise Refusal(f"Column “{name}”: {' '.join(error.messages)}") from None
    return values


def yes_or_no(column: str, cell: str, words: Mapping[str, bool] = YES_OR_NO) -> bool:
    if keyword(cell) not in words:
        raise Refusal(f"Column “{column}”: “{cell}” is not clear. Write yes or no.")
    return words[keyword(cell)]
