from collections.abc import Collection, Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise, takewhile
from typing import ClassVar
from uuid import uuid5

from cases.access.roles import Role
from cases.log.events import readable
from cases.matters.models import USUAL, Facts, Lines, Matter, Past, Sees, Topic
from cases.sanctions.ledger import ZERO, Ledger, Posting
from cases.sanctions.payee import directions
from cases.sanctions.terms import Sanction, Terms
from cases.tables import Table
from rulebooks.wording import long_date, money

WITH_SANCTIONS = USUAL | {Topic.BODIES, Topic.EXTENSIONS, Topic.SANCTIONS, Topic.LEDGER}


class SanctionFacts(Facts):
    terms: Terms | None = None  # The sanctions as they now stand.
    set_aside: bool = False  # By the Commission.
    postings: list[Posting] = []
    percent: Decimal = ZERO
    pay_by: date | None = None
    earlier_interest: Decimal = ZERO


class Sanctioned(Matter):
    """A matter that can end in sanctions. What its terms charge is in the ledger for as long as they are payable."""

    SHARES = WITH_SANCTIONS
    IN_EFFECT: ClassVar[Collection[str]] = ()  # The states in which its sanctions are final,
    PAYABLE: ClassVar[Collection[str]] = ()  # and any in which they can be paid sooner.
    FACTS: ClassVar[type[Facts]] = SanctionFacts
    facts: SanctionFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        return "The Commission has undone the sanctions." if self.facts.set_aside else super().meaning

    def impose(self, terms: Terms | None, *, served: bool = True) -> None:
        self.facts.terms, self.amount, self.amount_served = terms, terms.fine if terms else None, served

    def _since(self, states: Collection[str]) -> date | None:
        steps = list(takewhile(lambda step: step.state in states, reversed(self.trail)))
        return self.file.case.local(steps[-1].at).date() if steps and not self.facts.set_aside else None

    @property
    def final_on(self) -> date | None:
        return self._since(self.IN_EFFECT)

    @property
    def payable_on(self) -> date | None:
        return self._since((*self.PAYABLE, *self.IN_EFFECT))

    @property
    def ledger(self) -> Ledger:
        facts, day = self.facts, self.payable_on
        sums = facts.terms.sums if facts.terms else []
        charged = [Posting(id=uuid5(self.id, n), day=day, sort=n.lower(), what=n, amount=a) for n, a in sums if day]
        return Ledger(
            postings=(*charged, *facts.postings),
            percent=facts.percent,
            last_day=facts.pay_by,
            earlier_interest=facts.earlier_interest,
        )

    @property
    def balance(self) -> Decimal:
        return self.ledger.balance

    def payment_obstacle(self) -> str | None:
        if self.facts.terms and self.facts.terms.sums and not (self.payable_on or self.closed):
            return (
                f"No sanction takes effect before it is final, so nothing is due yet{self.rulebook.citing('finality')}."
            )
        return None if self.balance > 0 else f"Nothing is owed in this matter. The balance is {money(self.balance)}."

    def tables(self, today: date, sees: Sees) -> Iterator[Table]:
        if (ledger := self.ledger).postings:
            yield ledger.table(today)

    def directions(self, today: date) -> list[tuple[str, str]]:
        """How to pay what is owed, once the party has been told the amount."""
        owed = self.ledger.owed(today)
        return directions(self.file.case, owed) if owed > 0 and self.amount_served else []

    def history(self) -> Past | None:
        terms, day = self.facts.terms, self.final_on
        if terms is None or day is None:
            return None
        text = " ".join(terms.lines()) or "No sanction."
        return Past(day, text, offence=terms.imposes_any, records_only=terms.records_only, fine=terms.fine or ZERO)


class RestraintFacts(Facts):
    sanction: Sanction = Sanction(kind="suspension")
    first: date | None = None
    last: date | None = None


class Restraint(Matter):
    """A suspension, limitation or the like. It begins and ends by itself."""

    KIND, TITLE = "restraint", "Suspension or limit"
    STATES = {
        "pending": "It is not in effect yet.",
        "in_force": "It is in force.",
        "stayed": "The Commission has stayed it.",
        "ended": "It has ended.",
    }
    EDGES = {
        "in_force": ("pending",),
        "stayed": ("pending", "in_force"),
        "pending": ("stayed",),
        "ended": ("pending", "in_force", "stayed"),
    }
    ENDINGS = ("ended",)
    AT_REST = {
        "pending": "Its federal notice dates it.",
        "in_force": "One with no length lasts until it is lifted.",
        "stayed": "Only the Commission ends a stay.",
    }
    OUTLIVES = True
    FACTS = RestraintFacts
    facts: RestraintFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return str(self.facts.sanction).removesuffix(".")

    @property
    def last_day(self) -> date | None:
        """As the timer has it: a term in business days moves when the calendar changes."""
        ends = [d.due for d in self.file.deadlines if d.matter_id == self.id and d.name == "ends"]
        return ends[-1] if ends and self.facts.last else None

    @property
    def last_served(self) -> date | None:
        """The last day on which it has been in force, if it is not in force now."""
        spells = self.spells()
        return spells[-1][1] if spells and self.state != "in_force" else None

    def spells(self, today: date | None = None) -> list[tuple[date, date]]:
        """The first and last day of each time in force that is over and, given `today`, of the present one."""
        day_of = self.file.case.local
        present = [(self.since or today, today)] if today and self.state == "in_force" else []
        over = [
            (day_of(began.at).date(), day_of(max(began.at, ended.at - timedelta(microseconds=ended.by_clock))).date())
            for began, ended in pairwise(self.trail)
            if began.state == "in_force"
        ]
        return over + present

    def _is_replaced(self) -> bool:
        """Another of its sort took over as it ended, so the firm was never free."""
        kind, ended = self.facts.sanction.kind, self.trail[-1].at
        later = (r for r in self.parts(Restraint) if r.sequence > self.sequence and r.facts.sanction.kind == kind)
        return any(r.opened_at == ended and r.reached_on("in_force") for r in later)

    def status(self) -> str:
        """Where it stands, in words that anyone may read: why it ended is left out."""
        first, last, since = self.facts.first, self.last_day, readable(self.since)
        through = f" through {long_date(last)}" if last else ""
        match self.state:
            case "in_force":
                return f"In force since {readable(first)}{through or ', with no end date'}: {self}."
            case "pending":
                return f"To run from {long_date(first)}{through}: {self}." if first else f"Not yet in force: {self}."
            case "stayed":
                return f"Stayed since {since}, and not in force: {self}."
        if self._is_replaced():
            return f"Replaced on {since}: {self}."
        if self.last_served:
            return f"Ended on {readable(self.last_served)}, and no longer in force: {self}."
        return f"Ended on {since}, before it began: {self}."

    def summary(self, sees: Sees) -> Lines:
        yield "First day", self.facts.first if self.reached_on("in_force") or not self.closed else None
        yield "Last day", self.last_served if self.closed else self.last_day
        yield from super().summary(sees)


class ArrearsFacts(Facts):
    until: date | None = None
    made_on: date = date.min


class Arrears(Matter):
    """An amount that was not paid in time, before the Board (NFX II §10)."""

    KIND, TITLE = "arrears", "Report of arrears to the Board"
    STATES = {
        "reported": "The Board has been told. It can act once the party has had notice.",
        "noticed": "The party has had notice. The Board can act once the time in it has ended.",
        "ruled_on": "The Board has ruled.",
    }
    EDGES = {"noticed": ("reported",), "ruled_on": ("noticed",)}
    ENDINGS = ("ruled_on",)
    BEFORE = {"reported": Role.ENFORCEMENT, "noticed": Role.BOARD}
    QUESTIONS = {
        "noticed": {
            "suspend": "Suspend until it is paid",
            "terminate": "End the participation",
            "none": "Take no action",
        }
    }
    FACTS = ArrearsFacts
    facts: ArrearsFacts

    class Meta:
        proxy = True

    def in_charge(self) -> Role:
        return Role.BOARD

    def not_yet(self) -> str:
        notice = next((d for d in self.file.deadlines if d.matter_id == self.id and d.is_open), None)
        return f"The notice gives until {long_date(notice.due)} to pay." if notice else ""
