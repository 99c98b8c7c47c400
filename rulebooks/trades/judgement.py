"""What a price test finds, with its arithmetic. It is stored in events, so it can be shown again with no table."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, PlainSerializer

Finding = Literal["stand", "bust", "adjust", "reviewable", "no_range"]
Exact = Annotated[Decimal, PlainSerializer(lambda value: f"{value:f}", return_type=str, when_used="json")]


class Judgement(BaseModel):
    model_config = ConfigDict(frozen=True)

    finding: Finding
    timely: bool | None = None  # Unknown without both times.
    range: Exact | None = None  # On the side of the reference where the price is.
    low: Exact | None = None  # The price stands from here
    high: Exact | None = None  # to here, both included.
    reference: Exact | None = None
    adjusted_price: Exact | None = None
    steps: tuple[str, ...] = ()
    alert: bool = False  # It is so far from fair value that the exchange looks at it unasked.

    @property
    def explanation(self) -> str:
        return " ".join(self.steps)

    def between(self, before: list[str], after: list[str], **changes: object) -> "Judgement":
        """With further steps on each side of its own."""
        return self.model_copy(update={"steps": (*before, *self.steps, *after), **changes})


def trimmed(value: Decimal, like: Decimal) -> Decimal:
    """Without the trailing zeros that multiplying adds, but with no fewer places than `like`."""
    short = value.normalize()
    return short.quantize(like) if int(short.as_tuple().exponent) > int(like.as_tuple().exponent) else short
