from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from uuid import UUID

from pydantic import BaseModel

from cases.access.roles import Audience, Role
from cases.matters.models import Facts, Lines, Matter, Sees, edge
from cases.requests.models import Request
from rulebooks.wording import long_date

HELD = ("closed", "transcript_served")
WITH_PANEL = ("panel_named", "scheduled", "open")
HALF = Decimal("0.5")


class Fees(BaseModel):
    name: str
    sittings: int = 0
    earned: Decimal = Decimal(0)
    owed: Decimal = Decimal(0)


class HearingFacts(Facts):
    written: bool = False  # Written submissions were asked for in place of a hearing.
    chair_asked: bool = False
    day: date | None = None
    time: str = ""
    place: str = ""
    notice_waived: bool = False
    notice_served: bool = False
    conference: date | None = None
    exchanged: list[str] = []
    admitted: list[str] = []
    sittings: int = 0
    fees: dict[UUID, Fees] = {}
    deliberated: bool = False
    transcript_received: bool = False
    transcript_cost: Decimal | None = None


class Hearing(Matter):
    """One respondent's hearing, or the written submissions that stand in for it (VI §5)."""

    KIND, PROCEDURE, TITLE = "hearing", "charges", "Hearing"
    STATES = {
        "requested": "The committee's chair is to name a panel.",
        "panel_named": "The panel has been named. It will set a date, or rule on written submissions.",
        "scheduled": "The hearing has a date.",
        "on_papers": "The panel will decide on the papers, with no hearing.",
        "open": "The hearing is under way.",
        "closed": "The hearing is over. The transcript is to be served on the panel.",
        "transcript_served": "The panel has the transcript.",
    }
    ENDINGS = ("transcript_served",)
    FACTS = HearingFacts
    facts: HearingFacts

    class Meta:
        proxy = True

    @property
    def meaning(self) -> str:
        if self.state == "scheduled" and self.facts.day:
            return f"The hearing is set for {long_date(self.facts.day)}."
        if self.state == "panel_named":
            step = "rule on written submissions" if self.facts.written else "set a date"
            return f"The panel has been named. It will {step}."
        return super().meaning

    @edge(["requested", "on_papers"], "panel_named")
    def name_panel(self) -> None: ...

    @edge(["panel_named", "scheduled"], "scheduled")
    def schedule(self) -> None: ...

    @edge("panel_named", "on_papers")
    def take_papers(self) -> None: ...

    @edge("scheduled", "open")
    def open(self) -> None: ...

    @edge("open", "closed")
    def close(self) -> None: ...

    @edge("closed", "transcript_served")
    def serve_transcript(self) -> None: ...

    def awaits(self) -> Role | None:
        if self.state == "closed":
            return Role.ENFORCEMENT
        return {"requested": Role.COMMITTEE}.get(self.state, Role.PANELIST if self.state in WITH_PANEL else None)

    def not_yet(self) -> str:
        if self.state != "scheduled" or self.facts.notice_served:
            return ""
        return "The respondent has not had due notice of the hearing (VI §5(b)2)."

    def extension_obstacle(self, period: str) -> str | None:
        if period == "hearing_start" and self.state == "requested":
            return "Only the panel can extend the time to open the hearing (VI §5(b)1), and none has been named."
        return None

    def diary(self) -> Iterator[tuple[date, str]]:
        for day, what in ((self.facts.conference, "Pre-hearing conference"), (self.facts.day, "Hearing")):
            if day:
                yield day, what

    def summary(self, sees: Sees) -> Lines:
        facts = self.facts
        yield "Panel", [str(seat) for seat in self.seats(Role.PANELIST)]
        if sees(Audience.PANEL_ROOM):  # A declaration can come with a vote, and would betray it.
            yield "Yet to declare no conflict", [seat.name for seat in self.seats(Role.PANELIST) if not seat.declared]
        yield "Hearing attorney", self.seats(Role.ATTORNEY)
        yield "Date", facts.day
        yield "Time and place", ", ".join(filter(None, [facts.time, facts.place]))
        yield "Pre-hearing conference", facts.conference
        yield "Evidence given by", tuple(facts.exchanged)
        yield "Also admitted", facts.admitted
        if sees(Audience.PANEL_ROOM):
            yield "Paid sittings for each panelist", facts.sittings or None
        if facts.transcript_cost and (self.closed or sees(Audience.STAFF)):
            yield "Each side's half of the transcript", (facts.transcript_cost * HALF).quantize(Decimal("0.01"))


class PanelRequest(Request):
    PROCEDURE = "charges"

    class Meta:
        proxy = True

    def ruling_body(self) -> Role:
        return Role.PANELIST


class AdjournmentRequest(PanelRequest):
    KIND, TITLE = "adjournment_request", "Request to adjourn"

    class Meta:
        proxy = True


class AdmissionRequest(PanelRequest):
    KIND, TITLE = "admission_request", "Request to intervene or attend"

    class Meta:
        proxy = True
