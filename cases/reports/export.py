"""A table as a CSV file, in which no one's text can become a formula."""

import csv
import io
from datetime import date
from decimal import Decimal

from cases.tables import Cell, Table

FORMULA = ("=", "+", "-", "@", "\t", "\r")


def _written(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    if isinstance(cell, date):
        return cell.isoformat()
    text = "" if cell is None else str(cell)
    return f"'{text}" if isinstance(cell, str | tuple) and text.lstrip(" ").startswith(FORMULA) else text


def as_csv(table: Table) -> bytes:
    """With a byte-order mark, so that a spreadsheet reads it as UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows([table.columns, *(map(_written, row) for row in table.rows)])
    return out.getvalue().encode("utf-8-sig")
