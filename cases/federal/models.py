from datetime import date
from uuid import UUID

from cases.matters.models import Facts, Lines, Matter, Sees
from cases.sanctions.terms import Measure, Terms
from rulebooks.wording import long_date

UNDOING = {"set_aside": "set aside", "remand": "sent back"}
EXCEPTIONS = {
    "emergency": "Immediate action was needed to protect the market",
    "impeding": "The person impeded a hearing",
    "minor": "It is a minor summary penalty",
    "consent": "The person consented to both the penalty and its timing",
}


class NoticeFacts(Facts):
    measure: Measure = Measure(what="", rules="", reasons="", findings="", terms=Terms())
    taken_on: date = date.min
    restraints: tuple[UUID, ...] = ()
    given_on: date | None = None
    entry: tuple[tuple[str, str], ...] = ()  # What BASIC and the register are told.
    verified_by: str = ""
    customers_told: bool = False
    stayed: bool = False


class FederalNotice(Matter):
    """The notice of a final sanction or denial that 17 CFR §9.11 requires."""

    KIND, TITLE = "federal_notice", "Federal notice"
    STATES = {
        "due": "The person must be given notice, and the action entered in NFA's BASIC.",
        "given": "Notice has been given. The action takes effect on the day that it states.",
        "in_effect": "The action took effect, and is on the public register.",
        "excused": "The case was imported after the time for notice, so the exchange's earlier records hold it.",
    }
    EDGES = {"given": ("due", "excused"), "in_effect": ("given",), "excused": ("due",)}
    ENDINGS = ("in_effect", "excused")
    AT_REST = {"given": "Its day may have come during a stay, which only the Commission ends."}
    OUTLIVES = True
    FACTS = NoticeFacts
    facts: NoticeFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        return "The Commission has stayed the action." if self.facts.stayed else super().meaning

    @property
    def action(self) -> str:
        return f"{self.facts.measure.what.lower()} of {long_date(self.facts.taken_on)}"

    @property
    def is_undone(self) -> bool:
        return any(a.facts.notice == self.id and a.facts.choice in UNDOING for a in self.parts(CommissionAppeal))

    def summary(self, sees: Sees) -> Lines:
        yield from self.facts.entry or [("Action", self.facts.measure.what), ("Terms", str(self.facts.measure.terms))]
        yield from super().summary(sees)


class CommissionFacts(Facts):
    notice: UUID | None = None
    choice: str = ""  # How it began and, once it is decided, its outcome.


class CommissionAppeal(Matter):
    """The Commission runs it. This records the exchange's side (17 CFR §9.20–9.31)."""

    KIND, TITLE = "commission_appeal", "Review by the Commission"
    STATES = {
        "pending": "The Commission has the matter. The exchange must send it the record.",
        "record_sent": "The Commission has the record.",
        "decided": "The Commission has decided.",
    }
    EDGES = {"record_sent": ("pending",), "decided": ("pending", "record_sent")}
    ENDINGS = ("decided",)
    AT_REST = {"record_sent": "The Commission decides in its own time."}
    OUTLIVES = True
    FACTS = CommissionFacts
    facts: CommissionFacts

    class Meta:
        proxy = True

    def for_history(self) -> str:
        """What a party's history must add to the action, if the Commission changed it."""
        changed = {**UNDOING, "modify": "modified"}.get(self.facts.choice)
        if not (changed and self.since):
            return ""
        notice = self.file.matter(self.facts.notice, FederalNotice)
        return f"On {long_date(self.since)} the Commission {changed} the {notice.action}."
