"""What a venue's error-trade policy allows, as its rulebook file states it."""

from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

from rulebooks.wording import listed

Outcome = Literal["stand", "bust", "adjust"]
TABLES, SUFFIX = Path(__file__).parent / "data" / "ranges", "_ranges.csv"
Share = Annotated[Decimal, Field(ge=0, le=1, decimal_places=6)]
Ticks = Annotated[int, Field(ge=0, le=10**6)]


def _known_table(name: str) -> str:
    names = sorted(path.name.removesuffix(SUFFIX) for path in TABLES.glob(f"*{SUFFIX}"))
    if name and name not in names:
        raise ValueError(f"“{name}” is no table of ranges. Use {listed(names, 'or')}")
    return name


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Edition(_Part):
    """A version of the policy, and whether the shipped table is that version's."""

    name: str
    since: date
    held: bool = False


class RangeRules(_Part):
    title: str
    cite: str
    beyond: Literal["bust", "adjust", "reviewable"]  # The finding for a price outside its range.
    around: str = "fair value"
    table: Annotated[str, AfterValidator(_known_table)] = ""  # With none, each contract has a range of its own.
    editions: tuple[Edition, ...] = ()


class OptionFormula(_Part):
    """The largest of |delta| × R; a share of the premium, capped at a share of R; and some ticks."""

    cite: str
    of_premium: Share
    of_range: Share
    ticks: Ticks


class OptionBook(_Part):
    """Distances from the book's average price and, for the alert, from fair value."""

    cite: str
    error_ticks: Ticks
    adjust_ticks: Ticks
    alert_ticks: Ticks


class TradeRules(_Part):
    cite: str = ""
    outcomes: tuple[Outcome, ...] = ("stand", "bust", "adjust")
    anonymous: bool = False  # No party may learn its counterparty.
    may_disclose: bool = False  # The operator may choose to name the counterparty.
    inside_is_final: bool = False  # No ground changes a trade inside its range, or cancels one for its quantity.
    busts_on_price: bool = True  # If not, only a daily limit, an agreement or a spread's bad leg busts a future,
    busts_options: bool = True  # and nothing busts an option.
    agreement: Literal["none", "two", "all"] = "none"  # Which parties can agree an outcome.
    reviews_quantity: bool = True
    confirmation_bars: bool = False  # A member who confirmed an order cannot then challenge it.
    factors: dict[str, str] = {}  # What is weighed before a trade is cancelled or adjusted.
    reversal: bool = False  # The parties must reverse a busted or repriced trade themselves.
    fees: tuple[Decimal, ...] = ()  # By the count of errors in a calendar year. The last repeats.
    states_remedy: bool = False  # A request must give the remedy wanted, and why it suits the market.
    reviewed_as: str = ""  # The rule under which a Review Committee can review the decision.
    ranges: RangeRules | None = None  # With none, every trade is reviewable,
    option_formula: OptionFormula | None = None  # and so is every option with neither of these.
    option_book: OptionBook | None = None
    daily_limits: str = ""  # The rule that busts a trade outside a daily price limit, if there is one.

    @model_validator(mode="after")
    def _one_test_for_options(self) -> Self:
        if self.option_formula and self.option_book:
            raise ValueError("give option_formula or option_book, and set the other to null")
        return self
