"""Tests each trade in a file, for `review_trades` and its page."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from cases.imports.table import Row, keyword, read_table
from cases.refusals import Refusal
from cases.tables import Cell, Price, Table
from rulebooks.errors import RulebookError
from rulebooks.trades import Judge, Judgement, Trade
from rulebooks.trades.trade import FIGURES, figure, lots, quoted
from rulebooks.wording import listed, words

REQUIRED = ("trade", "contract", "price")
TIMES, KEYWORDS = ("executed", "requested"), ("kind", "tenor", "side")
REQUEST = ("party", "account", "remedy", "fairness")  # Read only when reviews are opened.
OPTIONAL = (*TIMES, *KEYWORDS, *FIGURES, "quantity", "book", *REQUEST)
KINDS = {**dict.fromkeys(TIMES, "time"), **dict.fromkeys(FIGURES, "price"), "quantity": "number"}
DECIMAL_COMMA = re.compile(r"((?:^|;)\s*-?\d+),(?=\d+\s*@)")
LONGEST_ID = 200
COLUMNS = ("Trade", "Contract", "Price", "In time", "Finding", "Range", "Adjusted price", "Alert")


@dataclass(slots=True)
class Tested:
    row: Row
    trade: Trade
    judgement: Judgement
    case: str = ""  # The reference of its review, once that has been opened,
    opened: bool = False  # and whether this run opened it.

    @property
    def name(self) -> str:
        return " ".join(self.row.cells["trade"].split())

    def plain(self) -> dict[str, Any]:
        found = self.judgement.model_dump(mode="json", exclude={"steps"})
        review = {"case": self.case, "opened": self.opened} if self.case else {}
        return {"trade": self.name, "row": self.row.number, **found, "explanation": self.judgement.explanation} | review

    def cells(self) -> list[Cell]:
        """Under `COLUMNS`."""
        found = self.judgement
        prices = [None if value is None else Price(value) for value in (found.range, found.adjusted_price)]
        timely = {True: "Yes", False: "No", None: ""}[found.timely]
        traded: list[Cell] = [self.name, self.trade.contract, Price(self.trade.price)]
        return [*traded, timely, words(found.finding), *prices, "Yes" if found.alert else ""]


@dataclass
class Results:
    trades: list[Tested] = field(default_factory=list)
    refused: list[dict[str, Any]] = field(default_factory=list)

    def refuse(self, row: int | None, message: str) -> None:
        """`row` is None for the whole file."""
        self.refused.append({"row": row, "message": message})

    def plain(self) -> dict[str, Any]:
        return {"refused": self.refused, "trades": [tested.plain() for tested in self.trades]}

    def table(self) -> Table:
        """Every row of the file, with those refused in their places."""
        rows: dict[int, list[Cell]] = {
            entry["row"] or 0: [*("refused" if name == "Finding" else None for name in COLUMNS), entry["message"]]
            for entry in self.refused
        }
        rows |= {tested.row.number: [*tested.cells(), tested.judgement.explanation] for tested in self.trades}
        return Table(
            "Trade findings", ("Row", *COLUMNS, "Explanation"), [[at or None, *rows[at]] for at in sorted(rows)]
        )


def _time(text: str, name: str) -> datetime:
    """The reader has checked it, and written it as ISO."""
    if len(text) == len("2025-06-13"):
        raise Refusal(f"In the {name} column, {quoted(text)} has no time of day. Write it like {text} 14:30:05.")
    return datetime.fromisoformat(text)


def _trade(row: Row) -> Trade:
    cells = {name: cell for name, cell in row.cells.items() if cell}
    if row.problem:
        raise Refusal(row.problem)
    if missing := [name for name in REQUIRED if name not in cells]:
        raise Refusal(f"Give its {listed(missing)}: every row needs a {listed(REQUIRED)}.")
    if len(cells["trade"]) > LONGEST_ID:
        raise Refusal(f"A trade's id can be at most {LONGEST_ID} characters.")
    values: dict[str, Any] = {name: figure(cells[name], name) for name in FIGURES if name in cells}
    values |= {name: _time(cells[name], name) for name in TIMES if name in cells}
    values |= {name: keyword(cells[name]) for name in KEYWORDS if name in cells}
    quantity = lots(cells["quantity"], "quantity") if "quantity" in cells else None
    book = DECIMAL_COMMA.sub(r"\1.", cells.get("book", ""))
    return Trade(contract=cells["contract"], book=book, quantity=quantity, **values)


def review_file(path: Path, judge: Judge, now: datetime, *, dates: str = "", name: str = "") -> Results:
    """A row that is refused is reported, and the rest are still tested."""
    results = Results()
    try:
        rows = read_table(path, REQUIRED, OPTIONAL, dates=dates, name=name, kinds=KINDS)
    except Refusal as refusal:
        results.refuse(None, refusal.message)
        return results
    for row in rows:
        try:
            trade = _trade(row)
            results.trades.append(Tested(row, trade, judge.judge(trade, now)))
        except (Refusal, RulebookError) as error:
            results.refuse(row.number, str(error))
    return results
