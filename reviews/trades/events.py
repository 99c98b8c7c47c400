"""What market operations type stays at the desk. The party reads only events that hold no one's free text."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from cases.access.roles import OPERATIONS, OUTSIDERS, Audience
from cases.log.events import Event
from cases.matters.moves import Beginning, Move
from cases.sanctions.terms import Terms
from reviews.trades.models import (
    DECIDED_AS,
    MARKET_LABELS,
    OUTCOMES,
    MarketDispute,
    MarketReferral,
    Side,
    Spread,
    TradeCorrection,
    TradeFee,
    TradeReview,
)
from rulebooks.trades import Judgement
from rulebooks.wording import long_time

ERRORS = {"price": "The price", "quantity": "The quantity alone"}
ASKERS = {"party": "A party to the trade", "third_party": "A third party", "exchange": "The exchange itself"}
SORTS = {"future": "Future", "spread": "Spread", "option": "Option"}
TENORS = {"month": "Month", "season": "Season", "quarter": "Quarter", "calendar": "Calendar year"}
SIDES = {"buy": "Buy", "sell": "Sell"}
PRICES = ("price", "adjusted")


class TradeEvent(Move):
    tells = OUTSIDERS | OPERATIONS

    def worded(self, name: str) -> str:
        value = getattr(self, name)
        if name in PRICES and value is not None:
            return f"{value:f}"
        if value is False:
            return ""
        return {"error": ERRORS, "asker": ASKERS}.get(name, {}).get(str(value)) or super().worded(name)


class DeskEvent(TradeEvent):
    seen_by, tells, pinned = Audience.DESK, frozenset(), True


class TradeQuestioned(Beginning, TradeEvent):
    version = 2
    says, opens, opens_to = "Review of trade {trade} requested", TradeReview, Audience.MARKET
    shows = {
        "contract_name": "Contract",
        "trade": "Trade",
        "price": "Price",
        "quantity": "Quantity",
        "side": "Side in error",
        "executed": "Executed",
        "local_time": "Executed, in the zone given",
        "requested": "Requested",
        "timing": "In time",
        "asker": "Asked by",
        "error": "What is wrong",
        "account": "The dispute",
        "remedy": "Remedy wanted",
        "fairness": "Why that suits a fair and orderly market",
    }

    trade: str
    contract: str
    contract_name: str
    sort: str
    tenor: str
    price: Decimal
    quantity: int | None
    side: str
    executed: datetime
    requested: datetime
    shown_in: str  # The venue's zone.
    due_at: datetime
    timely: bool
    timing: str
    asker: str
    error: str
    account: str = ""
    remedy: str = ""
    fairness: str = ""
    local_time: str = ""  # The time of the trade, if it was given in another zone than the venue's.

    @classmethod
    def upcast(cls, version: int, data: dict[str, Any]) -> dict[str, Any]:
        return data | {"local_time": ""}

    def details(self) -> Iterator[tuple[str, str]]:
        yield from super().details()
        yield "Type", SORTS.get(self.sort, self.sort)
        yield "Tenor", TENORS.get(self.tenor, self.tenor)

    def worded(self, name: str) -> str:
        value = getattr(self, name)
        return (
            long_time(value.astimezone(ZoneInfo(self.shown_in)))
            if isinstance(value, datetime)
            else super().worded(name)
        )


class TradeQuestionedByExchange(TradeQuestioned):
    says, opens_to = "Trade {trade} called into question by the exchange", Audience.DESK


class TradeAssessed(DeskEvent):
    says = "Price test"

    judgement: Judgement
    market: dict[str, str]

    def title(self) -> str:
        return f"Price test: {self.judgement.finding.replace('_', ' ')}"

    def details(self) -> Iterator[tuple[str, str]]:
        yield from ((label, self.market[name]) for name, label in MARKET_LABELS.items() if name in self.market)
        yield "Arithmetic", "\n".join(self.judgement.steps)
        yield from super().details()


class TradeAssessedToo(TradeAssessed):
    routine = True


class TakingUpRecorded(DeskEvent):
    version = 2
    says = "Taken up for review as trade {trade}"
    shows = {
        "announced_as": "Contract, as the alerts give it",
        "side_by_side": "In side-by-side trading hours",
        "confirmed": "The order was confirmed when we asked",
        "ground": "Ground for taking it up",
    }

    trade: str
    ground: str
    announced_as: str | None = None
    side_by_side: bool = False
    confirmed: bool = False

    @classmethod
    def upcast(cls, version: int, data: dict[str, Any]) -> dict[str, Any]:
        return data | {"announced_as": None, "side_by_side": False, "confirmed": False}


class TradeUnderReview(TradeEvent):
    says, to = "The trade is under review", "under_review"


class DecliningRecorded(DeskEvent):
    says, shows = "Review declined", {"reasons": "Why it was declined"}

    reasons: str


class TradeReviewDeclined(TradeEvent):
    says, to = "Market operations declined to review the trade", "declined"


class PartiesRecorded(DeskEvent):
    says = "The trade's parties were recorded"
    shows = {"sides": "Parties", "caused_by": "Caused the error", "spread": "The spread's good leg"}

    sides: tuple[Side, ...]
    responsible: UUID | None
    caused_by: str
    spread: Spread | None


class GroundsRecorded(DeskEvent):
    says = "Decision entered"
    shows = {"agreed": "Agreed by the parties", "factors": "Factors weighed", "ground": "Ground for the decision"}

    agreed: bool
    factors: tuple[str, ...]
    ground: str


class TradeDecided(TradeEvent):
    says, labels, pinned = "{choice}", OUTCOMES, True
    to = DECIDED_AS
    shows = {"choice": "Decision", "adjusted": "Adjusted price"}

    choice: str
    adjusted: Decimal | None

    def title(self) -> str:
        return super().title() + ("" if self.adjusted is None else f" to {self.adjusted:f}")


class DisputeRulingMade(TradeEvent):
    """Where the ruling can be reviewed, the firm is given its reasons."""

    says, paper, pinned = "Written ruling made", "dispute_ruling", True
    shows = {"ruling": "The ruling and its reasons", "until": "Last day to ask for review"}

    ruling: str
    until: date | None
    made_on: date


class DisputeObjected(TradeEvent):
    says = "The firm asked a Review Committee to review the ruling"

    objected: bool = True


class DisputeReviewed(TradeEvent):
    says, pinned = "Review in case {reference} ended: {outcome}", True
    shows = {"outcome": "Outcome of the review", "replacement": "What now applies"}

    reference: str
    outcome: str
    replacement: str

    def undoing(self, earlier: Event) -> str:
        ruled = isinstance(earlier, TradeDecided | DisputeDecided | DisputeRulingMade)
        return self.outcome.capitalize() if ruled and self.replacement else ""


class CounterpartyDisclosed(TradeEvent):
    says, pinned = "The operator disclosed the counterparty", True
    shows = {"names": "Counterparty", "reasons": "Why it was disclosed"}

    names: tuple[str, ...]
    reasons: str


class CashAdjustmentReported(TradeEvent):
    says, pinned = "Cash adjustment of {amount} reported", True
    shows = {"amount": "Cash adjustment", "terms": "Between whom, and for what"}

    amount: Decimal
    terms: str


class ArbitrationNoticed(TradeEvent):
    says, pinned = "Notice of arbitration filed", True
    shows = {"claim": "Claim for arbitration"}

    claim: str


class OthersCashReported(DeskEvent, CashAdjustmentReported):
    pass


class OthersArbitrationNoticed(DeskEvent, ArbitrationNoticed):
    pass


class FeeCharged(DeskEvent):
    says, routine = "A fee of {amount} was charged to {name}", True

    name: str
    amount: Decimal
    charged: bool = True


class DisputeNotified(Beginning, TradeEvent):
    says, opens, opens_to = "Dispute notified", MarketDispute, Audience.MARKET
    shows = {
        "on": "Arose on",
        "timing": "In time",
        "account": "The dispute",
        "remedy": "Remedy wanted",
        "fairness": "Why that suits a fair and orderly market",
    }

    on: date
    due_at: datetime
    timely: bool
    timing: str
    account: str
    remedy: str
    fairness: str


class DisputeDecided(TradeEvent):
    says, to, labels = (
        "The operator ruled: {choice}",
        "decided",
        {"act": "it takes action", "none": "it takes no action"},
    )
    shows = {"ground": "Ground for taking it up late"}

    choice: str
    ground: str


class CorrectionRequired(Beginning, TradeEvent):
    says, opens, opens_to = "A trade must be corrected", TradeCorrection, Audience.MARKET
    shows = {"required": "What you must do"}

    required: str


class CorrectionMoved(TradeEvent):
    says, to = "{choice}", {state: state for state in ("reported", "done", "referred")}
    labels = {
        "reported": "The firm reported the correction",
        "done": "The correction was confirmed",
        "referred": "Referred to market regulation",
    }

    choice: str


class ReferralExplained(DeskEvent):
    """Market operations cannot read the referral itself."""

    says, shows = "Reasons for the referral recorded", {"reasons": "Why it was referred"}

    reasons: str


class FeeOpened(Beginning, TradeEvent):
    says, opens, opens_to = "Error trade fee of {amount} charged", TradeFee, Audience.MARKET
    shows = {"error_in": "For", "count": "Error in that calendar year", "amount": "Fee"}

    error_in: str
    year: int
    count: int
    amount: Decimal

    def change(self, fee: TradeFee) -> None:
        fee.impose(Terms(fine=self.amount))


class FeeMoved(TradeEvent):
    says, routine, to = "The fee is {choice}", True, {"paid": "paid", "owed again": "charged"}

    choice: str


class FeeCancelled(TradeEvent):
    says, to, pinned, shows = "Fee cancelled", "cancelled", True, {"reasons": "Why it was cancelled"}

    reasons: str

    def change(self, fee: TradeFee) -> None:
        fee.impose(None)


class FailureReferred(Beginning):
    says, opens, opens_to = "Referred by market operations", MarketReferral, Audience.STAFF
    shows = {"failure": "The failure"}

    failure: str


class ReferralConcluded(Move):
    says, to, pinned, shows = "Referral concluded", "concluded", True, {"outcome": "Outcome"}

    outcome: str
