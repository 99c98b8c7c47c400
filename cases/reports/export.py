"""A table as a CSV or XLSX file, in which no one's text can become a formula."""

import codecs
import csv
import re
from datetime import date, datetime
from decimal import Decimal
from itertools import chain, islice
from typing import IO, Any

from cases.legible import as_it_looked
from cases.refusals import Refusal
from cases.tables import Cell, Listing, Month, Price, Table

FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
# Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after one, quoted or not.
INNER_FORMULA = re.compile(r"(?<=[;\t])(?=\"*[=+\-@])")
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A workbook reads _x0041_ as “A”, unless its first underscore is itself written that way.
ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
# What a spreadsheet can hold.
MOST_ROWS, LONGEST_CELL, MOST_DIGITS, FIRST_YEAR = 1_048_575, 32_767, 15, 1900
CUT = "… [cut: the CSV file has all of it]"
NARROWEST, WIDEST, ROWS_MEASURED = 12, 60, 200


def _text(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    if isinstance(cell, date):
        return cell.isoformat()
    return "" if cell is None else as_it_looked(UNPRINTABLE.sub("\ufffd", str(cell)))


def _written(cell: Cell) -> str:
    text = _text(cell)
    if not isinstance(cell, str | tuple):
        return text
    return ("'" if FORMULA.match(text) else "") + INNER_FORMULA.sub("'", text)


def write_csv(table: Table | Listing, out: IO[bytes]) -> int:
    """With a byte-order mark, so that a spreadsheet reads it as UTF-8. Both writers return the number of rows."""
    writer, count = csv.writer(codecs.getwriter("utf-8-sig")(out)), -1
    for row in chain([table.columns], table.rows):
        writer.writerow(map(_written, row))
        count += 1
    return count


def _fitted(text: str) -> str:
    """The limit is in UTF-16 units, of which an emoji takes two."""
    units = text.encode("utf-16-le")
    if len(units) <= 2 * LONGEST_CELL:
        return text
    return units[: 2 * (LONGEST_CELL - len(CUT))].decode("utf-16-le", errors="ignore") + CUT


def _typed(cell: Cell) -> tuple[Any, str]:
    """Its value and number format. What a spreadsheet would round or misdate is kept as text."""
    match cell:
        case int():
            return cell, "0"
        case Decimal() if len(cell.as_tuple().digits) <= MOST_DIGITS:
            places = len(_text(cell).partition(".")[2])
            return cell, f"0.{'0' * places}".rstrip(".") if isinstance(cell, Price) else "#,##0.00"
        case datetime() if cell.year >= FIRST_YEAR:
            return cell.replace(tzinfo=None), "yyyy-mm-dd hh:mm:ss"
        case date() if cell.year >= FIRST_YEAR:
            return cell, "mmm yyyy" if isinstance(cell, Month) else "yyyy-mm-dd"
    return _fitted(ESCAPE.sub("_x005F_", _text(cell))), ""


def write_xlsx(table: Table | Listing, out: IO[bytes]) -> int:
    """A workbook has no time zones, so a time is written as its page shows it."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    rows, count = iter(table.rows), 0
    first = list(islice(rows, ROWS_MEASURED))
    book = Workbook(write_only=True)
    sheet = book.create_sheet(" ".join(re.findall(r"\w+", table.title))[:31] or None)
    sheet.freeze_panes = "A2"
    for at, column in enumerate(zip(table.columns, *first, strict=True), 1):
        longest = max(len(_text(cell)) for cell in column)
        sheet.column_dimensions[get_column_letter(at)].width = min(max(longest + 3, NARROWEST), WIDEST)

    def made(cell: Cell, font: Font | None = None) -> Any:
        value, number_format = _typed(cell)
        if value == "":
            return None
        written = WriteOnlyCell(sheet, value)
        if number_format:
            written.number_format = number_format
        else:
            # The library takes “=…” for a formula and “#N/A” for an error. The prefix keeps it text when it is edited.
            written.data_type = "s"
            if FORMULA.match(value):
                written.quotePrefix = True
        if font:
            written.font = font
        return written

    sheet.append([made(column, Font(name="Calibri", size=11, bold=True)) for column in table.columns])
    for count, row in enumerate(chain(first, rows), 1):
        if count > MOST_ROWS:
            sheet.close()
            raise Refusal(f"A workbook holds at most {MOST_ROWS:,} rows. Narrow the filters, or download it as CSV.")
        sheet.append([made(cell) for cell in row])
    book.save(out)
    return count
