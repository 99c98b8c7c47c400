"""Ranges as dated reference data: the shipped figures, and a venue's amendments to them."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime, time
from decimal import Decimal
from functools import cache
from zoneinfo import ZoneInfo

from rulebooks.contracts import Contract
from rulebooks.trade_rules import SUFFIX, TABLES, Edition, RangeRules
from rulebooks.trades.trade import TENORS
from rulebooks.wording import listed, long_date, long_time

# A column is named for the tenors that it covers, like `season_calendar_spread`. This one covers every trade.
ANY, SPREAD = "any", "spread"


@dataclass(frozen=True)
class Band:
    above: Decimal
    below: Decimal

    def __str__(self) -> str:
        return f"{self.above:f}" if self.above == self.below else f"{self.above:f} above and {self.below:f} below"


@dataclass(frozen=True)
class Row:
    """A range group, or a contract that has a range of its own."""

    key: str
    label: str
    cells: Mapping[str, Band | None]  # The columns of its section. None is “not stated”.
    section: str = ""
    note: str = ""

    @classmethod
    def of(cls, contract: Contract) -> "Row":
        above = contract.non_reviewable_range
        band = Band(above, contract.range_below or above) if above else None
        return cls(contract.key, str(contract), {ANY: band}, note=contract.range_note)

    def column(self, tenor: str, spread: bool) -> str | None:
        for name in self.cells:
            covers = name.split("_")
            if name == ANY or (tenor in covers and spread == (SPREAD in covers)):
                return name
        return None


@dataclass(frozen=True)
class Amendment:
    row: str
    column: str
    since: datetime
    band: Band | None  # None withdraws the range.


@dataclass(frozen=True)
class Entry:
    """What a cell held at some time, and by what authority; or why it held nothing."""

    band: Band | None
    source: str = ""
    amended: bool = False


def column_title(name: str) -> str:
    if name == ANY:
        return "any trade"
    covers = name.split("_")
    return listed((word for word in covers if word != SPREAD), "or") + (" spread" if SPREAD in covers else "")


@cache
def shipped_rows(name: str) -> dict[str, Row]:
    with (TABLES / f"{name}{SUFFIX}").open(encoding="utf-8", newline="") as file:
        lines = list(csv.DictReader(file))
    columns = [column for column in lines[0] if set(column.split("_")) <= {ANY, SPREAD, *TENORS}]
    used = {(line["section"], column) for line in lines for column in columns if line[column]}

    def cells(line: dict[str, str]) -> Iterator[tuple[str, Band | None]]:
        for column in columns:
            if (line["section"], column) in used:
                yield column, Band(Decimal(line[column]), Decimal(line[column])) if line[column] else None

    rows = (Row(line["range_group"], line["label"], dict(cells(line)), line["section"]) for line in lines)
    return {row.key: row for row in rows if row.cells}


def edition_at(rules: RangeRules, moment: datetime, zone: ZoneInfo) -> Edition | None:
    day = moment.astimezone(zone).date()
    return max((each for each in rules.editions if each.since <= day), key=lambda each: each.since, default=None)


class RangeTable:
    """Of two amendments from the same instant, the one given later holds."""

    def __init__(self, zone: ZoneInfo, amendments: Iterable[Amendment] = ()) -> None:
        self._zone = zone
        self._amendments: dict[tuple[str, str], list[Amendment]] = defaultdict(list)
        for amendment in sorted(amendments, key=lambda each: each.since):
            self._amendments[amendment.row, amendment.column].append(amendment)

    def next_change(self, rules: RangeRules, row: str, column: str, moment: datetime) -> datetime | None:
        """When a later amendment, or a new version of the policy, takes over from what the cell holds at `moment`."""
        amended = (amendment.since for amendment in self._amendments.get((row, column), ()))
        editions = (datetime.combine(edition.since, time.min, self._zone) for edition in rules.editions)
        return min((start.astimezone(self._zone) for start in (*amended, *editions) if start > moment), default=None)

    def entry(self, rules: RangeRules, row: Row, column: str, moment: datetime) -> Entry:
        edition = edition_at(rules, moment, self._zone)
        latest = next((a for a in reversed(self._amendments.get((row.key, column), ())) if a.since <= moment), None)
        # A new version of the policy brings a whole new table, which ends the amendments to the last.
        if latest and edition_at(rules, latest.since, self._zone) == edition:
            since = long_time(latest.since.astimezone(self._zone))
            return Entry(latest.band, f"{'as amended' if latest.band else 'it was withdrawn'} from {since}", True)
        if rules.editions and edition is None:
            return Entry(None, f"the policy began on {long_date(min(each.since for each in rules.editions))}")
        if edition and not edition.held:
            return Entry(None, f"version {edition.name} was in force, and its table is not held")
        if row.cells[column] is None:
            return Entry(None, "none is stated")
        return Entry(row.cells[column], f"version {edition.name}" if edition else "")
