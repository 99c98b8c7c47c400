"""The ranges and their history as tables, for export."""

from collections.abc import Iterable
from datetime import date

from cases.people.venues import Venue
from cases.tables import Cell, Price, Table, yes_or_no
from reviews.ranges.tables import Change
from rulebooks.trades.tables import Band, Entry, Row, column_title


def _sides(band: Band | None) -> tuple[Cell, Cell]:
    return (Price(band.above), Price(band.below)) if band else (None, None)


def ranges(day: date, found: Iterable[tuple[Row, dict[str, Entry]]]) -> Table:
    """A row for each range, since the sections of the page have different columns."""
    rows = [
        (row.label, row.key, row.section, column_title(column), *_sides(entry.band), yes_or_no(entry.amended))
        for row, cells in found
        for column, entry in cells.items()
    ]
    return Table(f"Ranges {day}", ("Product", "Key", "Section", "For", "Above", "Below", "Amended"), rows)


def amendments(venue: Venue, changes: Iterable[Change]) -> Table:
    zone = venue.rulebook.tz
    rows = [
        (
            *(c.event.label, column_title(c.event.column), c.event.since.astimezone(zone), *_sides(c.event.band)),
            *(c.event.was, c.entered.astimezone(zone), c.by, c.reason),
        )
        for c in changes
    ]
    columns = ("Product", "For", "For trades from", "Above", "Below", "Was", "Entered", "By", "Reason")
    return Table("Range amendments", columns, rows)
