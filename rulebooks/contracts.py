"""Contracts as reference data: the shipped lists, and finding one by what a person would call it."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any, Self

from rulebooks.errors import RulebookError
from rulebooks.wording import listed

FOLDER = Path(__file__).parent / "data" / "contracts"
SUFFIX = "_contracts.csv"
DECIMALS = ("lot_size", "tick", "non_reviewable_range", "range_below")
LOTS = ("spot_month_limit", "single_month_accountability", "all_month_accountability")
MOST_NEAR = 3
LONGEST_NAME = 200


class UnknownContract(RulebookError):
    pass


class AmbiguousContract(RulebookError):
    pass


@dataclass(frozen=True, kw_only=True)
class Contract:
    """Ticks and ranges are prices per `unit`, and limits are in lots. `None` is “not stated”, never zero."""

    name: str
    kind: str = "future"  # Or "option".
    code: str = ""  # An option with none of its own has its future's.
    chapter: str = ""
    underlying_code: str = ""
    lot_size: Decimal | None = None
    unit: str = ""
    currency: str = ""
    tick: Decimal | None = None
    spot_month_limit: int | None = None
    single_month_accountability: int | None = None
    all_month_accountability: int | None = None
    range_group: str = ""
    underlying_range_group: str = ""
    range_basis: str = ""  # Whether the group was matched by "name" alone, or by "registry" too.
    non_reviewable_range: Decimal | None = None  # On each side of fair value,
    range_below: Decimal | None = None  # unless this is given for the lower side.
    range_note: str = ""
    note: str = ""

    @classmethod
    def from_row(cls, row: Mapping[str, str]) -> Self:
        values: dict[str, Any] = {
            name: Decimal(cell) if name in DECIMALS else int(cell) if name in LOTS else cell
            for name, cell in row.items()
            if cell
        }
        return cls(**{"code": values.get("underlying_code", ""), **values})

    def row(self) -> dict[str, str]:
        return {field.name: cell_of(getattr(self, field.name)) for field in fields(self)}

    @property
    def key(self) -> str:
        """Unique in a catalogue, which a code is not."""
        return self.chapter or f"{self.code}-{self.kind}"

    def __str__(self) -> str:
        known_as = ", ".join(filter(None, [self.code, self.chapter and f"chapter {self.chapter}"]))
        return f"{self.name} ({known_as})"


def cell_of(value: object) -> str:
    return "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


class Catalogue:
    """Of two contracts with one key, the later replaces the earlier in its place."""

    def __init__(self, contracts: Iterable[Contract] = ()) -> None:
        self._by_key = {_folded(contract.key): contract for contract in contracts}
        self._called: dict[str, list[Contract]] = defaultdict(list)
        for contract in self:
            for name in {_folded(name) for name in (contract.key, contract.code, contract.name, str(contract)) if name}:
                self._called[name].append(contract)

    def __iter__(self) -> Iterator[Contract]:
        return iter(self._by_key.values())

    def __len__(self) -> int:
        return len(self._by_key)

    def get(self, key: str) -> Contract | None:
        return self._by_key.get(_folded(key))

    def matches(self, text: str, kind: str = "") -> list[Contract]:
        """Those with this key, chapter, code or name. `kind` only settles a tie."""
        found = self._called.get(_folded(text).removeprefix("chapter "), [])
        if kind:
            return [contract for contract in found if contract.kind == kind] or list(found)
        # A code means the future, sooner than an option that only borrows it.
        return [contract for contract in found if contract.code != contract.underlying_code] or list(found)

    def find(self, text: str, kind: str = "") -> Contract:
        found = self.matches(text, kind)
        if len(found) > 1:
            keys = listed((contract.key for contract in found), "or")
            raise AmbiguousContract(f"“{text}” names {listed(found)}. Say which, by giving {keys}.")
        if not found:
            near = self.near(text)
            advice = f"Did you mean {listed(near, 'or')}?" if near else "Give its code, chapter or full name."
            raise UnknownContract(f"No contract is called “{text}”. {advice}")
        return found[0]

    def near(self, text: str) -> list[Contract]:
        asked = _folded(text)[:LONGEST_NAME]
        names = {_folded(name) for contract in self for name in (contract.code, contract.name) if name}
        found = self.search(asked) if " " in asked else []
        found = found or [c for name in get_close_matches(asked, names, MOST_NEAR) for c in self.matches(name)]
        return list(dict.fromkeys(found))[:MOST_NEAR]

    def search(self, text: str) -> list[Contract]:
        """Those whose code, chapter or name holds every word, with exact matches first."""
        asked = set(_folded(text).split())
        holding = [contract for contract in self if all(word in str(contract).casefold() for word in asked)]
        return list(dict.fromkeys([*self.matches(text), *holding]))


def shipped_names() -> list[str]:
    return sorted(path.name.removesuffix(SUFFIX) for path in FOLDER.glob(f"*{SUFFIX}"))


@cache
def shipped(name: str) -> Catalogue:
    """The list that a rulebook's `contracts` names. It is empty for a rulebook with none."""
    if not name:
        return Catalogue()
    if name not in shipped_names():
        raise RulebookError(f"There is no list of contracts “{name}”. Choose {listed(shipped_names(), 'or')}.")
    with (FOLDER / f"{name}{SUFFIX}").open(encoding="utf-8", newline="") as file:
        return Catalogue(map(Contract.from_row, csv.DictReader(file)))
