"""The sanctions that a decision, settlement or order imposes."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from cases.log.events import Value
from rulebooks.wording import long_date, money

KINDS = {
    "censure": "Censure",
    "limitation": "Limitation",
    "suspension": "Suspension",
    "termination": "Termination",
    "expulsion": "Expulsion",
    "other": "Other sanction",
}
DENIAL = "denial"
BARS_TRADING = ("suspension", "termination", "expulsion", DENIAL)
RESTRAINTS = (*BARS_TRADING, "limitation")


class Sanction(Value):
    kind: str
    terms: str = ""
    length: str = ""  # With none, a restraint lasts until it is lifted.
    starts: date | None = None  # It may begin later than this, never sooner.
    until_paid: bool = False

    def __str__(self) -> str:
        lasts = f" for {self.length}" if self.length else " until the arrears are paid" if self.until_paid else ""
        starts = f", from {long_date(self.starts)} at the earliest" if self.starts else ""
        return f"{KINDS.get(self.kind, 'Denial of access')}{lasts}{starts}" + (f": {self.terms}" if self.terms else ".")


class Terms(Value):
    fine: Decimal | None = None
    costs: Decimal | None = None
    sanctions: tuple[Sanction, ...] = ()
    customer_harm: bool = False
    restitution: Decimal | None = None
    no_restitution: str = ""
    records_only: bool = False

    @property
    def imposes_any(self) -> bool:
        return bool(self.fine or self.costs or self.sanctions or self.restitution)

    @property
    def sums(self) -> list[tuple[str, Decimal]]:
        named = (("Fine", self.fine), ("Restitution", self.restitution), ("Costs", self.costs))
        return [(name, amount) for name, amount in named if amount]

    @property
    def owed(self) -> Decimal:
        return sum((amount for _, amount in self.sums), Decimal(0))

    def lines(self) -> Iterator[str]:
        if self.fine:
            yield f"A fine of {money(self.fine)}."
        yield from map(str, self.sanctions)
        if self.restitution:
            yield f"Restitution to customers of {money(self.restitution)}."
        elif self.customer_harm:
            yield f"Customers were harmed, but restitution cannot be worked out: {self.no_restitution}"
        if self.costs:
            yield f"Costs of {money(self.costs)}."

    def __str__(self) -> str:
        return "\n".join(self.lines()) or "No sanction."


class Measure(Value):
    """A final action against a party, with what a notice of it must say."""

    what: str
    rules: str
    reasons: str
    findings: str
    terms: Terms
    minor: bool = False  # A minor summary penalty, which cannot be appealed to the Commission.
    exception: str = ""  # Why its restraints began at once.
    further: bool = False  # It follows the matter's own sanctions, which stand whatever becomes of it.
