"""Reads a table, however it was saved, as rows of named cells."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from types import MappingProxyType

from cases.imports import delimited, workbooks
from cases.imports.cells import DATES, Kinds, Row, cleaned, trimmed
from cases.imports.figures import CURRENCY
from cases.imports.sheets import HEADER_WITHIN, MOST_BYTES, MOST_ROWS, SPLIT, TOO_LONG, Line, Sheet
from cases.refusals import Refusal
from rulebooks.trades.trade import quoted
from rulebooks.wording import listed

__all__ = ["ACCEPTED", "MOST_BYTES", "MOST_ROWS", "Row", "headers_of", "keyword", "read_table"]

ACCEPTED = ".csv,.tsv,.txt,.xlsx,.xls,.ods"
ORNAMENT = re.compile(rf"(\(({CURRENCY})\)|[*:])$")
SPLIT_AMOUNT = re.compile(r"\D{0,4}\d{1,3},\d{3}(\.\d+)?")


@dataclass(frozen=True)
class _Header:
    sheet: Sheet
    number: int
    cells: list[str]
    columns: list[str]  # Our name for each cell, or nothing.

    def lines(self) -> Iterator[Line]:
        """A long report may repeat its header on each page."""
        return (line for line in self.sheet.lines(self.number) if line[1] != self.cells)


def keyword(text: str) -> str:
    """`Serve Charges` is `serve_charges`."""
    return "_".join(text.replace("_", " ").replace("-", " ").casefold().split())


def read_table(
    path: Path,
    required: Collection[str],
    optional: Collection[str],
    *,
    dates: str = "",
    renamed: Mapping[str, str] = {},
    name: str = "",
    kinds: Kinds = MappingProxyType({}),
) -> list[Row]:
    """`renamed` gives our column for a header of theirs, or nothing to ignore it. `name` is the file's, for messages.

    Cells of the `kinds` come back as ISO dates and plain decimals. `dates` is `mdy` or `dmy`, for a file that does
    not show which it is.
    """
    name = name or path.name
    ours = {_squeezed(column): column for column in (*required, *optional)}
    theirs = {trimmed(header): column for header, column in renamed.items()}
    with _opened(path, name) as sheets:
        header = _only([_header(sheet, required, ours, theirs) for sheet in sheets], required, name)
        _check(header, ours, theirs)
        rows = list(_rows(header, _width(header, name), kinds))
    return cleaned(rows, kinds, dates)


def headers_of(path: Path, *, name: str = "", known: Collection[str] = ()) -> list[str]:
    """The likeliest header row: the first with the most of the `known` columns and, failing that, the most words."""
    ours = set(map(_squeezed, known))

    def likeness(cells: list[str]) -> tuple[int, int]:
        matches = len(ours & set(map(_squeezed, cells)))
        return matches if matches > 1 else 0, sum(cell[0].isalpha() for cell in cells)

    with _opened(path, name or path.name) as sheets:
        rows = (list(filter(None, map(trimmed, cells))) for sheet in sheets for _, cells in _top(sheet))
        return max(rows, key=likeness, default=[])


@contextmanager
def _opened(path: Path, name: str) -> Iterator[list[Sheet]]:
    try:
        with path.open("rb") as file:
            raw = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise Refusal(f"{name} cannot be read: {error.strerror}.") from None
    if len(raw) > MOST_BYTES:
        raise Refusal(f"{name} is over the limit of 100 MB. {SPLIT}")
    if raw.startswith(workbooks.SIGNATURES):
        with TemporaryDirectory() as folder:
            yield workbooks.sheets_in(raw, name, Path(folder))
    else:
        yield delimited.sheets_in(raw, name)


def _top(sheet: Sheet) -> Iterator[Line]:
    """No spreadsheet has more columns than this."""
    return ((number, cells[:16_384]) for number, cells in islice(sheet.lines(0), HEADER_WITHIN))


def _squeezed(header: str) -> str:
    return keyword(ORNAMENT.sub("", trimmed(header))).replace("_", "")


def _header(sheet: Sheet, required: Collection[str], ours: Mapping[str, str], theirs: Mapping[str, str]) -> _Header:
    """The first row that names every required column, or else the one that comes nearest."""
    best, most = _Header(sheet, 0, [], []), 0
    for number, cells in _top(sheet):
        columns = [cell and theirs.get(trimmed(cell), ours.get(_squeezed(cell), "")) for cell in cells]
        if (named := len(set(required) & set(columns))) > most or not best.number:
            best, most = _Header(sheet, number, cells, columns), named
        if most == len(required):
            break
    return best


def _only(headers: list[_Header], required: Collection[str], name: str) -> _Header:
    lacking = [[column for column in required if column not in header.columns] for header in headers]
    whole = [header for header, missing in zip(headers, lacking, strict=True) if not missing]
    if not whole:
        fewest = min(lacking, key=len, default=list(required))
        near = headers[lacking.index(fewest)].number if len(fewest) < len(required) else 0
        hint = f" Row {near} comes nearest, but lacks {listed(fewest)}." if near else ""
        raise Refusal(f"{name} has no header row naming the columns {listed(required)}.{hint}")
    filled = [header for header in whole if not header.sheet.separator and any(header.lines())]
    if len(filled) > 1:
        titles = listed(quoted(header.sheet.title) for header in filled)
        raise Refusal(f"{name} has these columns on several sheets: {titles}. Put the rows on one, or hide the others.")
    return (filled or whole)[0]


def _check(header: _Header, ours: Mapping[str, str], theirs: Mapping[str, str]) -> None:
    for cell, column in zip(header.cells, header.columns, strict=True):
        if column and header.columns.count(column) > 1:
            raise Refusal(f"The header has two columns named “{column}”. Keep one.")
        # “Executed (UTC)” or “Amount (000s)” can be neither ignored nor taken as ours.
        meant = "" if column or trimmed(cell) in theirs else ours.get(_squeezed(cell.partition("(")[0]))
        if meant and meant not in header.columns:
            raise Refusal(
                f"The header {quoted(cell)} may change what its cells mean. If they are the {meant} as it stands, "
                f"name the column “{meant}”. If not, give it another name."
            )


def _width(header: _Header, name: str) -> int:
    """The most cells that a row should have. Rows are counted before any is kept, so that a refusal costs no memory."""
    widths = set()
    for count, (_, cells) in enumerate(header.lines(), 1):
        if count > MOST_ROWS:
            raise Refusal(f"{name} {TOO_LONG}")
        widths.add(len(cells))
    return max(len(header.cells), min(widths, default=0))


def _rows(header: _Header, width: int, kinds: Kinds) -> Iterator[Row]:
    places = [(at, column) for at, column in enumerate(header.columns) if column]
    figures = [at for at, column in places if column in kinds and kinds[column] not in DATES]
    spilled = f"It has more cells than the header. Put quotes round a cell that holds “{header.sheet.separator}”."
    for number, cells in header.lines():
        named = {column: trimmed(cells[at]) for at, column in places if at < len(cells)}
        # An amount that was split in two may have pushed only an empty cell past the end.
        split = len(cells) > width and any(SPLIT_AMOUNT.fullmatch(",".join(cells[at : at + 2])) for at in figures)
        if split or "".join(cells[len(header.cells) :]).strip():
            yield Row(number, named, spilled)
        elif any(named.values()) or any(map(trimmed, cells)):
            yield Row(number, named)
