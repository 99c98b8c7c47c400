"""Finds what was traded: a listed contract, or a row of the range table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches

from rulebooks.contracts import LONGEST_NAME, MOST_NEAR, AmbiguousContract, Catalogue, Contract
from rulebooks.trades.tables import Row
from rulebooks.trades.trade import KINDS, TradeError, check_choice, quoted
from rulebooks.wording import listed


@dataclass(frozen=True)
class Product:
    key: str  # With `kind`, it finds this again.
    name: str
    kind: str
    contract: Contract | None = None


def _folded(text: str) -> str:
    return " ".join(text.replace("_", " ").replace("-", " ").casefold().split())


class Products:
    """A venue with neither contracts nor a table takes any name."""

    def __init__(self, catalogue: Catalogue, rows: Mapping[str, Row]) -> None:
        self._catalogue, self._rows = catalogue, rows
        self._called = {
            _folded(name): row for row in rows.values() for name in (row.key, row.label, f"{row.label} ({row.key})")
        }

    @property
    def takes_any_name(self) -> bool:
        return not (self._catalogue or self._rows)

    def identify(self, text: str, kind: str = "") -> Product:
        text = " ".join(text.split())
        check_choice(kind, "kind", KINDS)
        if not text or len(text) > LONGEST_NAME:
            raise TradeError(f"Give the contract's code or name, in at most {LONGEST_NAME} characters.", "contract")
        listed_as = "future" if kind == "spread" else kind
        if self._catalogue.matches(text, listed_as):
            try:
                return self._listed(self._catalogue.find(text, listed_as), kind)
            except AmbiguousContract as error:
                raise TradeError(str(error), "contract") from None
        if row := self._called.get(_folded(text)):
            name = f"{row.label} ({row.key})"
            return Product(row.key, f"Option on {name}" if kind == "option" else name, kind or "future")
        if not self.takes_any_name:
            raise TradeError(f"No contract is called {quoted(text)}. {self._advice(text)}", "contract")
        return Product(text, text, kind or "future")

    def _listed(self, contract: Contract, kind: str) -> Product:
        if contract.kind == "option":
            if kind == "future":
                raise TradeError(f"{contract} is an option. Give its kind as option, or name a future.", "kind")
            return Product(contract.key, str(contract), "option", contract)
        if kind != "option":
            return Product(contract.key, str(contract), kind or "future", contract)
        own = [found for found in self._catalogue.matches(contract.code, kind) if found.underlying_code]
        return self._listed(own[0], kind) if own else Product(contract.key, f"Option on {contract}", kind, contract)

    def _advice(self, text: str) -> str:
        asked = _folded(text)
        names = [name for name in self._called if asked in name] or get_close_matches(asked, self._called, MOST_NEAR)
        rows = dict.fromkeys(f"{self._called[name].label} ({self._called[name].key})" for name in names)
        if not self._catalogue:
            return f"Give {listed(self._rows, 'or')}."
        if near := [*rows, *self._catalogue.near(text)][:MOST_NEAR]:
            return f"Did you mean {listed(near, 'or')}?"
        return f"Give its code, {'range group' if self._rows else 'chapter'} or full name."

    def suggestions(self) -> Iterator[tuple[str, str]]:
        """Each value names one thing, and is its code where that will do."""
        for contract in self._catalogue:
            alone = contract.code and self._catalogue.matches(contract.code) == [contract]
            yield contract.code if alone else contract.key, contract.name
        grouped = {contract.range_group for contract in self._catalogue}
        yield from ((row.key, row.label) for row in self._rows.values() if row.key not in grouped)
