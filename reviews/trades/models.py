from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import ClassVar
from uuid import UUID

from cases.access.roles import Audience, Role
from cases.log.events import Value
from cases.matters.models import Facts, Lines, Matter, Past, Sees, Topic
from cases.matters.waits import Wait
from cases.objections.models import WINDOW, Reviewable
from cases.sanctions.models import Sanctioned, SanctionFacts
from rulebooks.trades import Judgement

OUTCOMES = {"stand": "The trade stands", "bust": "The trade is cancelled", "adjust": "Its price is adjusted"}
DECIDED_AS = {"stand": "stands", "bust": "busted", "adjust": "adjusted"}
MARKET_LABELS = {
    "reference": "Fair value or reference price",
    "delta": "The option's delta",
    "book": "The other side of the option's book",
    "tick": "The option's tick",
    "range": "The range, if the table has none",
    "lower_limit": "Lower daily price limit",
    "upper_limit": "Upper daily price limit",
    "side": "The order in error was to",
    "quantity": "Quantity",
}
FINAL = "Market operations' decision on a trade is final."
DISPUTED = frozenset({Topic.SERVICE, Topic.REVIEW, Topic.EXTENSIONS})


class Side(Value):
    party: UUID
    name: str
    side: str

    def __str__(self) -> str:
        return f"{self.name} ({'buyer' if self.side == 'buy' else 'seller'})"


class Spread(Value):
    """The other leg of an auto-legged spread, one leg of which is the trade under review."""

    trader: Side  # With its side of the good leg.
    contract: str

    def __str__(self) -> str:
        return f"{self.contract}, {self.trader}"


class DisputeFacts(Facts):
    due_at: datetime | None = None  # When the time to ask ended.
    timely: bool = True
    ruling: str = ""
    until: date | None = None
    made_on: date = date.min
    objected: bool = False
    outcome: str = ""  # Of a Review Committee's review,
    replacement: str = ""  # and what it put in the ruling's place.


class Disputed(Reviewable):
    """Something that market operations rule on. Where the rulebook says so, a Review Committee can review that."""

    SHARES = DISPUTED
    FACTS: ClassVar[type[Facts]] = DisputeFacts
    facts: DisputeFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        """A Review Committee's outcome comes after the ruling, which the state alone does not show."""
        facts = self.facts
        if facts.replacement:
            return f"A Review Committee {facts.outcome} the ruling. What now applies: {facts.replacement}"
        pending = facts.objected and not facts.outcome
        return super().meaning + (" The ruling is before a Review Committee." if pending else "")

    def in_charge(self) -> Role:
        return Role.OPERATIONS

    def decision_for_review(self) -> tuple[str, str]:
        return self.rulebook.trades.reviewed_as, self.facts.ruling

    def objection_obstacle(self) -> str | None:
        if not self.rulebook.trades.reviewed_as or self.party.house:
            return f"{FINAL.removesuffix('.')} ({self.rulebook.trades.cite})."
        if self.facts.objected:
            return "It has been taken to a Review Committee, whose decision is binding (P1.6)."
        return None if any(d.name == WINDOW for d in self.file.deadlines) else "No decision has been served yet (P7.5)."


class TradeFacts(DisputeFacts):
    trade: str = ""
    contract: str = ""  # As the catalogue knows it,
    contract_name: str = ""  # and in words.
    announced_as: str | None = None  # The contract in the alerts, once market operations have worded it.
    sort: str = "future"
    tenor: str = "month"
    price: Decimal = Decimal(0)
    executed: datetime | None = None
    requested: datetime | None = None
    side: str = ""
    quantity: int | None = None
    error: str = "price"
    asker: str = "party"
    judgement: Judgement | None = None
    market: dict[str, str] = {}  # What staff gave the price test.
    sides: tuple[Side, ...] = ()
    responsible: UUID | None = None
    spread: Spread | None = None
    adjusted: Decimal | None = None
    charged: bool = False


class TradeReview(Disputed):
    """One request to review one trade. No other party to the trade can read it."""

    KIND = PROCEDURE = "trade_review"
    TITLE = "Trade review"
    STATES = {
        "requested": "Market operations are to say whether they will review the trade.",
        "under_review": "The trade is under review, and all participants have been told.",
        "stands": "The trade stands.",
        "busted": "The trade has been cancelled.",
        "adjusted": "The trade's price has been adjusted.",
        "declined": "This request was declined. The trade stands, unless an alert says otherwise.",
    }
    EDGES = {
        "under_review": ("requested",),
        "declined": ("requested",),
        "stands": ("under_review",),
        "busted": ("under_review",),
        "adjusted": ("under_review",),
    }
    ENDINGS = ("stands", "busted", "adjusted", "declined")
    BEFORE = {"requested": Role.OPERATIONS, "under_review": Role.OPERATIONS}
    REFUSALS = {"file_appeal": FINAL}
    FACTS = TradeFacts
    facts: TradeFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return f"Trade {self.facts.trade}"

    @property
    def contract_as_announced(self) -> str:
        return self.facts.contract_name if self.facts.announced_as is None else self.facts.announced_as

    @property
    def described(self) -> str:
        facts = self.facts
        return f"Trade {facts.trade} in {facts.contract_name} at {facts.price:f}"

    @property
    def as_announced(self) -> str:
        """For the trade's other parties, who must not be given the words of the firm that asked."""
        contract = self.contract_as_announced
        return f"Trade {self.facts.trade}{f' in {contract}' if contract else ''} at {self.facts.price:f}"

    def summary(self, sees: Sees) -> Lines:
        yield from super().summary(sees)
        if self.facts.judgement and sees(Audience.DESK):
            yield "The price test finds", self.facts.judgement.finding.replace("_", " ")
            given = (
                f"{label}: {self.facts.market[name]}"
                for name, label in MARKET_LABELS.items()
                if name in self.facts.market
            )
            yield "It was given", "\n".join(given)
            yield "Its arithmetic", "\n".join(self.facts.judgement.steps)


class MarketDispute(Disputed):
    """A dispute that is not about a transaction (CBL P7.4)."""

    KIND = PROCEDURE = "market_dispute"
    TITLE = "Market dispute"
    STATES = {"notified": "The operator is to rule on it.", "decided": "The operator has ruled."}
    EDGES = {"decided": ("notified",)}
    ENDINGS = ("decided",)
    BEFORE = {"notified": Role.OPERATIONS}

    class Meta:
        proxy = True


class CorrectionFacts(Facts):
    required: str = ""


class TradeCorrection(Matter):
    """What one party must do at its clearing provider after a trade is busted or repriced (Liffe policy §6, §7)."""

    KIND = PROCEDURE = "trade_correction"
    TITLE = "Trade to correct"
    STATES = {
        "due": "The firm must make this correction through its clearing provider.",
        "reported": "The firm says that it has. Market operations are to confirm it.",
        "done": "The correction has been made.",
        "referred": "It was not made, and has been referred to market regulation.",
    }
    EDGES = {"reported": ("due",), "done": ("due", "reported"), "referred": ("due", "reported")}
    ENDINGS = ("done", "referred")
    BEFORE = {"reported": Role.OPERATIONS}
    SHARES = frozenset[Topic]()
    FACTS = CorrectionFacts
    facts: CorrectionFacts

    class Meta:
        proxy = True

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        if self.state == "due" and any(deadline.has_passed and deadline.owed for deadline in self.file.deadlines):
            what = "The time to correct it has ended. Confirm the correction, or refer it."
            yield Wait(Role.OPERATIONS, what, audience=Audience.DESK)


class FeeFacts(SanctionFacts):
    year: int = 0


class TradeFee(Sanctioned):
    """The fee of the party responsible for an error (Liffe policy §11). It is no part of a disciplinary history."""

    KIND = PROCEDURE = "trade_fee"
    TITLE = "Error trade fee"
    STATES = {"charged": "The fee is owed.", "paid": "The fee has been paid.", "cancelled": "It was charged in error."}
    EDGES = {"paid": ("charged",), "charged": ("paid",), "cancelled": ("charged", "paid")}
    ENDINGS = ("paid", "cancelled")
    PAYABLE = ("charged", "paid")
    SHARES = frozenset({Topic.LEDGER})
    FACTS = FeeFacts
    facts: FeeFacts

    class Meta:
        proxy = True

    def waits(self) -> Iterator[Wait]:
        """The policy sets no day to pay, so the fee stays on both sides' lists until it is paid."""
        yield from super().waits()
        if self.state == "charged":
            yield Wait(Role.RESPONDENT, "The fee is to be paid.")
            yield Wait(Role.SECRETARY, "The fee is to be collected, and its payment recorded.", audience=Audience.DESK)

    def history(self) -> Past | None:
        return None


class MarketReferral(Matter):
    """A failure to correct a trade, before market regulation (Liffe policy §6)."""

    KIND = PROCEDURE = "market_referral"
    TITLE = "Referral to market regulation"
    STATES = {"referred": "Market regulation is to look into it.", "concluded": "Market regulation has dealt with it."}
    EDGES = {"concluded": ("referred",)}
    ENDINGS = ("concluded",)
    BEFORE = {"referred": Role.ENFORCEMENT}
    SHARES = frozenset({Topic.FILE})

    class Meta:
        proxy = True
