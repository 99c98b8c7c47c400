"""What every kind of file comes down to, and how large it may be."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

MOST_ROWS, MOST_BYTES = 500_000, 100 * 1024 * 1024
HEADER_WITHIN = 200  # Rows that are not empty.
SPLIT = "Split it into smaller files."
TOO_LONG = f"has more than {MOST_ROWS:,} rows. {SPLIT}"
SPRAWLING = (
    "is too large to read, or has a cell far away from the rest. Press Ctrl+End in each sheet to find its last cell, "
    "and delete what is stray. Or copy the table to a new workbook."
)
SAVE_AS = "Save it as “CSV UTF-8”, or as an Excel workbook."

Line = tuple[int, list[str]]  # A row that is not empty, and its number as a spreadsheet shows it.


class Figure(str):
    """A number that a workbook holds as a number, so that its point is certainly a decimal point."""


class FigureOf1904(Figure):
    """From a workbook that counts days from 1904, where a date's bare serial number is four years in doubt."""


@dataclass(frozen=True)
class Sheet:
    """A sheet of a workbook, or a text file split by one separator."""

    lines: Callable[[int], Iterator[Line]]  # Given 0, for finding the header. Given its number, the rows after it.
    title: str = ""
    separator: str = ""
