"""A trade as a price test takes it, and the checks that its figures make sense."""

import re
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from rulebooks.errors import RulebookError
from rulebooks.wording import listed

KINDS = ("future", "spread", "option")
TENORS = ("month", "season", "quarter", "calendar")
SIDES = ("buy", "sell")
FIGURES = ("price", "reference", "delta", "tick", "range", "lower_limit", "upper_limit")
DIGITS, PLACES, MOST_LOTS = 14, 20, 10**9
PRECISION = 4 * (DIGITS + PLACES)  # No sum or product of such figures is ever rounded.
NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")


class TradeError(RulebookError):
    """Something about a trade is missing or wrong. `field` says what."""

    def __init__(self, message: str, field: str) -> None:
        super().__init__(message)
        self.field = field


def quoted(text: str) -> str:
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"


def _check_figure(value: Decimal, name: str) -> None:
    exponent = value.as_tuple().exponent
    if not isinstance(exponent, int) or exponent < -PLACES or value.adjusted() >= DIGITS:
        raise TradeError(
            f"The {name.replace('_', ' ')} must be a number with at most {DIGITS} digits before the point "
            f"and {PLACES} after it.",
            name,
        )


def figure(text: str, name: str) -> Decimal:
    plain = text.strip().replace("−", "-")
    if not NUMBER.fullmatch(plain):
        raise TradeError(
            f"The {name.replace('_', ' ')}, {quoted(text)}, is not a plain number. Write it like 1254.30 or -4.5.", name
        )
    value = Decimal(plain)
    _check_figure(value, name)
    return value


def lots(text: str, name: str) -> int:
    """A spreadsheet may write 25 as 25.0, but 1.000 could be a thousand."""
    whole = re.fullmatch(r"([0-9]{1,10})(\.00?)?", text.strip())
    if not whole or not 0 < int(whole[1]) <= MOST_LOTS:
        raise TradeError(f"In the {name}, {quoted(text)} is not a number of lots. Give a whole number, like 25.", name)
    return int(whole[1])


def check_choice(value: str, name: str, choices: tuple[str, ...]) -> None:
    if value and value not in choices:
        raise TradeError(f"{quoted(value)} is not a {name}. Use {listed(choices, 'or')}.", name)


@dataclass(frozen=True)
class Trade:
    contract: str
    price: Decimal
    executed: datetime | None = None  # A time with no zone is in the rulebook's.
    requested: datetime | None = None
    reference: Decimal | None = None
    kind: str = ""  # As its contract is, unless given.
    tenor: str = "month"
    side: str = ""  # Of the order in error.
    delta: Decimal | None = None
    quantity: int | None = None
    book: str = ""  # The opposite side, as price@size;price@size.
    tick: Decimal | None = None
    range: Decimal | None = None  # From staff, where the table has none. For an option it is the future's.
    lower_limit: Decimal | None = None
    upper_limit: Decimal | None = None

    def check(self) -> None:
        for name, choices in (("kind", KINDS), ("tenor", TENORS), ("side", SIDES)):
            check_choice(getattr(self, name), name, choices)
        for name in FIGURES:
            if (value := getattr(self, name)) is not None:
                _check_figure(value, name)
        for name in ("tick", "range", "quantity"):
            if (value := getattr(self, name)) is not None and value <= 0:
                raise TradeError(f"The {name} must be more than zero. Correct it, or leave it empty.", name)
        if self.lower_limit is not None and self.upper_limit is not None and self.lower_limit > self.upper_limit:
            raise TradeError("The lower daily limit is above the upper one. Swap them.", "lower_limit")
