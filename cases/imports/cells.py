"""Cleans a table's cells. How a doubtful date or number is read depends on all the others in the file."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from unicodedata import normalize

from cases.imports.dates import EitherWay, iso, order_shown
from cases.imports.figures import mark_shown, plain
from cases.imports.sheets import Figure
from cases.refusals import Refusal
from rulebooks.errors import RulebookError

# A column is a `date`, `time` (a date with its time), `money`, `price` or `number`, or a function of the row says
# which.
Kinds = Mapping[str, str | Callable[[Mapping[str, str]], str]]
DATES = ("date", "time")
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u202a\u202c\xad"))
KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
ERRORS = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}
ERRORS |= {f"Err:{number}" for number in range(501, 541)}  # LibreOffice's own.


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # As a spreadsheet shows it.
    cells: dict[str, str]
    problem: str = ""


def trimmed(cell: str) -> str:
    if isinstance(cell, Figure):
        return cell
    cell = (cell if cell.isascii() else normalize("NFC", cell.translate(INVISIBLE))).strip()
    kept = KEPT_AS_TEXT.fullmatch(cell) if cell[:1] == "=" else None
    return kept[1].strip() if kept else cell


def _typed(row: Row, kinds: Kinds) -> Iterator[tuple[str, str, str]]:
    for column, kind in kinds.items():
        if not row.problem and (cell := row.cells.get(column)):
            yield column, kind if isinstance(kind, str) else kind(row.cells), cell


def cleaned(rows: list[Row], kinds: Kinds, dates: str) -> list[Row]:
    orders, marks = set(), set()
    for row in rows:
        for _, kind, cell in _typed(row, kinds):
            if kind in DATES:
                orders.add(order_shown(cell))
            else:
                marks.add(mark_shown(cell))
    orders, marks = orders - {""}, marks - {""}
    order = min(orders) if len(orders) == 1 else dates
    return [_clean(row, kinds, order, marks, mixed=len(orders) > 1) for row in rows]


def _clean(row: Row, kinds: Kinds, order: str, marks: set[str], *, mixed: bool) -> Row:
    problems = [
        f"In the {column} column, a formula has failed or was never worked out. Mend it, or type its value."
        for column, cell in row.cells.items()
        if cell in ERRORS
    ]
    for column, kind, cell in _typed(row, kinds):
        try:
            row.cells[column] = iso(cell, order, timed=kind == "time") if kind in DATES else plain(cell, kind, marks)
        except (Refusal, RulebookError) as error:
            problems.append(f"In the {column} column: {error}")
        except EitherWay:
            others = "the file has dates in both orders" if mixed else "no other date in the file settles it"
            raise Refusal(
                f"In row {row.number}, “{cell}” could have the month or the day first, and {others}. "
                "Say which with --dates mdy or --dates dmy or, on a page, by choosing the order of dates.",
                field="dates",
            ) from None
    return Row(row.number, row.cells, row.problem or problems[0]) if problems else row
