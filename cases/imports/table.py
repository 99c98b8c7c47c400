"""Reads a CSV file as rows of named cells."""

import codecs
import csv
import io
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

from cases.refusals import Refusal
from rulebooks.wording import listed

MOST_ROWS, MOST_BYTES = 500_000, 100 * 1024 * 1024
SPREADSHEETS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
SAVE_AS = "Save it as “CSV UTF-8”."


@dataclass(frozen=True)
class Row:
    number: int  # As a spreadsheet shows it.
    cells: dict[str, str]
    problem: str = ""


def keyword(text: str) -> str:
    """`Serve Charges` is `serve_charges`."""
    return "_".join(text.replace("_", " ").replace("-", " ").casefold().split())


def _text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise Refusal(f"{path} cannot be read: {error.strerror}.") from None
    if len(raw) > MOST_BYTES:
        raise Refusal(f"{path.name} is over the limit of 100 MB. Split it into smaller files.")
    if raw.startswith(SPREADSHEETS):
        raise Refusal(f"{path.name} is a workbook, not CSV. {SAVE_AS}")
    try:
        text = raw.decode("utf-16" if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise Refusal(f"{path.name} is not UTF-8 text: see line {line}. {SAVE_AS}") from None
    if "\0" in text:
        raise Refusal(f"{path.name} is not UTF-8 text. {SAVE_AS}")
    return text


def read_table(
    path: Path,
    required: Collection[str],
    optional: Collection[str],
    *,
    dates: str = "",
    renamed: Mapping[str, str] = {},
    name: str = "",
    kinds: Mapping[str, str] = {},
) -> list[Row]:
    text = _text(path)
    ours = {keyword(theirs): column for theirs, column in renamed.items()}
    for separator in ",;\t":
        if (rows := _rows(text, separator, required, optional, ours)) is not None:
            return rows
    raise Refusal(f"{name or path.name} has no header row naming the columns {listed(required)}.")


def headers_of(path: Path, *, name: str = "") -> list[str]:
    """The likeliest header row, even if it has none of our names."""
    lines = _text(path).splitlines()[:50]
    rows = [
        [cell.strip() for cell in row if cell.strip()] for mark in ",;\t" for row in csv.reader(lines, delimiter=mark)
    ]
    return max(rows, key=len, default=[])


def _rows(
    text: str, separator: str, required: Collection[str], optional: Collection[str], ours: Mapping[str, str]
) -> list[Row] | None:
    """None if no row, split this way, is the header."""
    header: list[str] | None = None
    rows: list[Row] = []
    number = 0
    try:
        for number, cells in enumerate(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True), 1):
            if header is None:
                header = _header([ours.get(keyword(cell), cell) for cell in cells], required, optional)
            elif any(cell.strip() for cell in cells):
                named = {name: cell.strip() for name, cell in zip(header, cells, strict=False) if name}
                spilled = any(cell.strip() for cell in cells[len(header) :])
                problem = f"It has more cells than the header. Put quotes round a cell that holds “{separator}”."
                rows.append(Row(number, named, problem if spilled else ""))
            if len(rows) > MOST_ROWS:
                raise Refusal(f"The file has more than {MOST_ROWS:,} rows. Split it into smaller files.")
    except csv.Error as error:
        if header is not None:
            raise Refusal(
                f"Row {number + 1} is not valid CSV ({error}). Look for an unmatched quotation mark."
            ) from None
    return None if header is None else rows


def _header(cells: list[str], required: Collection[str], optional: Collection[str]) -> list[str] | None:
    names = [name if name in required or name in optional else "" for name in map(keyword, cells)]
    if not set(required) <= set(names):
        return None
    if twice := [name for name in names if name and names.count(name) > 1]:
        raise Refusal(f"The header has two columns named “{twice[0]}”. Keep one.")
    return names
