from collections.abc import Iterator

from cases.access.roles import BODY_NAMES, Audience, Role
from cases.matters.models import Facts, Lines, Matter, Sees, edge
from cases.matters.waits import Wait
from cases.sanctions.terms import Terms

VOTES = {"accept": "Accept", "reject": "Reject"}
FAILED = ("rejected", "lapsed")  # The respondent is served with notice of either (VI §7(b)).
NO_POSITION = "Staff's position must be before the panel first (VI §7.01)."
POSITIONS = {"supports": "Staff support it", "opposes": "Staff oppose it"}


class OfferFacts(Facts):
    stipulation: str = ""
    admits: bool = False
    terms: Terms = Terms()
    late: bool = False
    before_panel: bool = False
    position: str = ""
    position_reasons: str = ""
    notified: bool = False
    presumed: bool = False  # It failed in an imported docket, so any notice is in the exchange's earlier records.


class Offer(Matter):
    """An offer of settlement (VI §7). Unless accepted it is no part of the record, and its audience keeps it out."""

    KIND, PROCEDURE, TITLE = "offer", "charges", "Settlement offer"
    STATES = {
        "offered": "It awaits a ruling. No clock is paused meanwhile.",
        "accepted": "It was accepted.",
        "rejected": "It was rejected. The case goes on as if it had never been made.",
        "withdrawn": "It was withdrawn. The case goes on as if it had never been made.",
        "lapsed": "The decision became final before it was accepted. It is no part of the record, and admits nothing.",
    }
    ENDINGS = ("accepted", "rejected", "withdrawn", "lapsed")
    FACTS = OfferFacts
    facts: OfferFacts

    class Meta:
        proxy = True

    @edge("offered", "accepted")
    def accept(self) -> None: ...

    @edge("offered", "rejected")
    def reject(self) -> None: ...

    @edge("offered", "withdrawn")
    def withdraw(self) -> None: ...

    @edge("offered", "lapsed")
    def lapse(self) -> None: ...

    @edge("lapsed", "offered")
    def revive(self) -> None: ...

    @property
    def lasting_audience(self) -> Audience:
        return Audience.OFFER

    def in_charge(self) -> Role:
        return Role.PANELIST if self.facts.before_panel else Role.COMMITTEE

    def awaits(self) -> Role | None:
        return None if self.closed else self.in_charge()

    def not_yet(self) -> str:
        return NO_POSITION if self.facts.before_panel and not self.facts.position else ""

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        if not self.closed and not self.facts.position:
            yield Wait(Role.ENFORCEMENT, "Staff's position on the offer is awaited.")

    @property
    def awaits_notice(self) -> bool:
        return self.state in FAILED and not (self.facts.notified or self.facts.presumed)

    def question_put(self) -> dict[str, str]:
        return VOTES

    def summary(self, sees: Sees) -> Lines:
        facts = self.facts
        yield "Stipulated facts", facts.stipulation
        yield "Violations", "Admitted" if facts.admits else "Neither admitted nor denied"
        yield "Sanctions consented to", facts.terms
        yield "Late", "It came after the time for offers, so need not be considered (VI §7.01)." if facts.late else ""
        yield "Staff's position", facts.position and f"{POSITIONS[facts.position]}. {facts.position_reasons}"
        if not self.closed and sees(Audience.PANEL_ROOM if facts.before_panel else Audience.COMMITTEE_ROOM):
            yield f"Votes of the {BODY_NAMES[self.in_charge()]}", self.tally(VOTES)
