from collections.abc import Iterator
from datetime import datetime

from cases.log.events import Event, readable
from rulebooks.trades.judgement import Exact
from rulebooks.trades.tables import Amendment, Band, column_title


class RangeAmended(Event):
    """It lives in the venue's own chain, and the table is read from there."""

    says = "Range amended: {label}"

    row: str
    label: str
    column: str
    since: datetime
    above: Exact | None  # None withdraws the range.
    below: Exact | None
    was: str
    reason: str

    @property
    def band(self) -> Band | None:
        return Band(self.above, self.below or self.above) if self.above else None

    @property
    def amendment(self) -> Amendment:
        return Amendment(self.row, self.column, self.since, self.band)

    def details(self) -> Iterator[tuple[str, str]]:
        yield f"Range for {column_title(self.column)}", f"{self.band or 'none'} (was {self.was or 'none'})"
        yield "For trades from", readable(self.since)
        yield "Reason", self.reason
