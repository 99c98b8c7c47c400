from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from cases.access.roles import Role
from cases.matters.models import Facts, Lines, Matter, Past, Sees, Topic
from cases.sanctions.models import Sanctioned, SanctionFacts
from cases.tables import Table

CONTEST = "fine_contest"
OUTCOMES = {
    "dismiss": "Dismiss it",
    "uphold": "Uphold it",
    "modify": "Change the amount, up or down",
    "charge": "Authorise formal charges",
}


class WarningFacts(Facts):
    subject: str = ""
    violation: str = ""


class WarningLetter(Matter):
    """A warning in place of a fine (VI §6(a), (b)). It is never published."""

    KIND = PROCEDURE = "warning"
    TITLE = "Warning"
    STATES = {"issued": "The warning is on the party's record. It is not a fine, and it is not published."}
    ENDINGS = ("issued",)
    FACTS = WarningFacts
    facts: WarningFacts

    class Meta:
        proxy = True

    def history(self) -> Past:
        return Past(self.file.case.local(self.opened_at).date(), f"{self.facts.violation}.")


class FineFacts(SanctionFacts):
    subject: str = ""
    violation: str = ""
    on: date = date.min
    acts: str = ""
    occurrence: int = 0
    until: date | None = None
    response: str = ""


class SummaryFine(Sanctioned):
    """A fine for a minor violation, with no charges (VI §6)."""

    KIND = PROCEDURE = "summary_fine"
    TITLE = "Summary fine"
    STATES = {
        "issued": "The fine has been issued, and not yet served.",
        "served": "The fine can be paid or contested. Payment in full waives every review.",
        "contested": "The contest is before the Business Conduct Committee.",
        "upheld": "The committee has upheld or changed the fine. It can be paid, or taken to a hearing panel.",
        "final": "The fine is final and due.",
        "paid": "The fine has been paid, which waives every review.",
        "dismissed": "The committee dismissed it.",
        "escalated": "The committee authorised formal charges in its place.",
        "before_panel": "It went to a hearing panel, as a case of its own.",
        "withdrawn": "Staff withdrew it.",
    }
    EDGES = {
        "served": ("issued", "paid"),
        "contested": ("served", "final", "paid"),
        "upheld": ("contested", "paid"),
        "final": ("served", "upheld", "paid"),
        "paid": ("served", "contested", "upheld", "final"),
        "dismissed": ("contested",),
        "escalated": ("contested",),
        "before_panel": ("upheld", "final"),
        "withdrawn": ("issued", "served", "final"),
    }
    ENDINGS = ("paid", "dismissed", "escalated", "before_panel", "withdrawn")
    IN_EFFECT, PAYABLE = ("final", "paid"), ("served", "contested", "upheld")
    BEFORE = {"issued": Role.ENFORCEMENT, "contested": Role.COMMITTEE}
    QUESTIONS = {"contested": OUTCOMES}
    ALSO_MEETS = {"record_payment": (CONTEST,)}
    REFUSALS = {"file_appeal": "A summary fine is contested before the committee, and then a panel (VI §6(f), (g))."}
    FACTS = FineFacts
    facts: FineFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        """Costs can be charged after the fine is paid."""
        if self.state == "paid" and sum((posting.amount for posting in self.facts.postings), self.amount or 0) > 0:
            return "The fine can no longer be contested, and a balance is still owed."
        return super().meaning

    def usual_extension(self) -> str:
        return CONTEST

    def payment_obstacle(self) -> str | None:
        return (
            "The fine has not been served, so nothing is due (VI §6(c))."
            if self.state == "issued"
            else super().payment_obstacle()
        )

    def history(self) -> Past | None:
        past = super().history()
        return past._replace(text=f"{self.facts.violation}. {past.text}") if past else None

    def summary(self, sees: Sees) -> Lines:
        yield "The fine as it stands", self.amount
        yield from super().summary(sees)


class ListFacts(Facts):
    fines: list[tuple[str, str, str, int, Decimal]] = []


class FineList(Matter):
    """Fines that were reviewed, issued and served together. Each is a linked case of its own."""

    KIND = PROCEDURE = "fine_list"
    TITLE = "List of fines"
    STATES = {"issued": "Each fine on the list has been issued."}
    ENDINGS = ("issued",)
    SHARES = frozenset[Topic]()
    FACTS = ListFacts
    facts: ListFacts

    class Meta:
        proxy = True

    def tables(self, today: date, sees: Sees) -> Iterator[Table]:
        yield Table("Fines", ("Case", "Party", "Violation", "Occurrence", "Fine"), self.facts.fines)
