"""What a venue's error-trade policy allows, as its rulebook file states it."""

from decimal import Decimal
from typing import Literal

from pydantic import BaseModel, ConfigDict

Outcome = Literal["stand", "bust", "adjust"]


class TradeRules(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    cite: str = ""
    outcomes: tuple[Outcome, ...] = ("stand", "bust", "adjust")
    anonymous: bool = False  # No party may learn its counterparty.
    may_disclose: bool = False  # The operator may choose to name the counterparty.
    inside_is_final: bool = False  # No ground undoes a trade inside its range, or an error of quantity alone.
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
