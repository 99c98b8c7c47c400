"""What a party owes in one matter. Nothing is ever taken out: a mistake is answered by a further posting."""

from datetime import date
from decimal import Decimal
from uuid import UUID

from cases.log.events import Value
from cases.tables import Cell, Table
from rulebooks.interest import accrued

PAYMENT, REVERSAL, REFUND, COSTS, INTEREST = "payment", "reversal", "refund", "costs", "interest"
ZERO = Decimal("0.00")


class Posting(Value):
    id: UUID
    day: date
    sort: str
    what: str
    amount: Decimal  # What it adds to the balance, so a payment is negative.
    reverses: UUID | None = None


class Ledger(Value):
    postings: tuple[Posting, ...] = ()
    percent: Decimal = ZERO
    last_day: date | None = None  # Interest runs from the day after it,
    earlier_interest: Decimal = ZERO  # on top of any for an earlier debt that was cleared.

    def total(self, *sorts: str) -> Decimal:
        return sum((posting.amount for posting in self.postings if not sorts or posting.sort in sorts), ZERO)

    @property
    def balance(self) -> Decimal:
        return self.total()

    @property
    def paid(self) -> Decimal:
        return -self.total(PAYMENT, REVERSAL, REFUND) + ZERO

    @property
    def standing(self) -> list[Posting]:
        """Without each reversal and the payment that it undid."""
        undone = {posting.reverses for posting in self.postings}
        return [posting for posting in self.postings if posting.id not in undone and posting.sort != REVERSAL]

    def unposted_interest(self, through: date) -> Decimal:
        """It is negative where a payment proves to have come before interest that was posted."""
        if not (self.percent and self.last_day):
            return ZERO
        changes = [(posting.day, posting.amount) for posting in self.standing if posting.sort != INTEREST]
        changes.append((self.last_day, self.earlier_interest))
        return self.earlier_interest + accrued(changes, self.percent, self.last_day, through) - self.total(INTEREST)

    def owed(self, day: date) -> Decimal:
        return self.balance + self.unposted_interest(day)

    def table(self, today: date) -> Table:
        lines = [(p.day, p.what, p.amount) for p in sorted(self.postings, key=lambda posting: posting.day)]
        if interest := self.unposted_interest(today):
            lines.append((today, "Interest to today, not yet posted", interest))
        rows: list[list[Cell]] = []
        balance = ZERO
        for day, what, amount in lines:
            balance += amount
            rows.append([day, what, amount, balance])
        note = (
            f"What is overdue bears interest at {self.percent.normalize():f}% a year, day by day."
            if self.percent
            else ""
        )
        return Table("Ledger", ("Date", "Entry", "Amount", "Balance"), rows, note)
