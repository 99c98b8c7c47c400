from cases.access.roles import Audience, Role
from cases.matters.models import Facts, Lines, Matter, Sees, edge

APPELLANTS = {"respondent": "the respondent", "staff": "enforcement staff", "board": "the Board's own motion"}
PENDING = ("petitioned", "permitted", "briefed")


class AppealFacts(Facts):
    appellant: str = ""
    objections: str = ""
    served: bool = False
    briefs: list[str] = []  # The periods for which a brief was filed or waived.
    late_brief: str = ""


class Appeal(Matter):
    """One side's petition to the Board, or the Board's own review (VI §9). Several can run at once."""

    KIND, PROCEDURE, TITLE = "appeal", "charges", "Appeal"
    STATES = {
        "petitioned": "The petition has been filed. Staff's needs the Board's permission.",
        "late": "The petition came late. It changes nothing unless the Board allows it.",
        "permitted": "The Board has permitted staff to appeal.",
        "briefed": "Briefing is closed. The Board decides once nothing else is awaited.",
        "decided": "The Board has decided.",
        "refused": "The Board refused to hear it.",
    }
    ENDINGS = ("decided", "refused")
    FACTS = AppealFacts
    facts: AppealFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return (
            "Review on the Board's own motion"
            if self.facts.appellant == "board"
            else f"Appeal by {APPELLANTS[self.facts.appellant]}"
        )

    @property
    def meaning(self) -> str:
        if self.state == "petitioned":
            staffs = self.facts.appellant == "staff"
            return "Staff's petition needs the Board's permission." if staffs else "The petition is being briefed."
        if self.state == "briefed" and self.facts.appellant == "board":
            return "The Board reviews the decision on the record, with no briefs."
        return super().meaning

    @edge("petitioned", "late")
    def hold(self) -> None: ...

    @edge(["late", "briefed"], "petitioned")
    def admit(self) -> None: ...

    @edge(["petitioned", "briefed"], "permitted")
    def permit(self) -> None: ...

    @edge(["petitioned", "late"], "refused")
    def refuse(self) -> None: ...

    @edge(["petitioned", "permitted"], "briefed")
    def close_briefing(self) -> None: ...

    @edge("briefed", "decided")
    def decide(self) -> None: ...

    def in_charge(self) -> Role:
        return Role.BOARD

    def awaits(self) -> Role | None:
        needs_leave = self.state == "late" or (self.state == "petitioned" and self.facts.appellant == "staff")
        return Role.BOARD if needs_leave else None

    def author_of(self, period: str) -> str:
        """Which side owes the response, or the reply."""
        other = "staff" if self.facts.appellant == "respondent" else "respondent"
        return other if period == "appeal_response" else self.facts.appellant

    def summary(self, sees: Sees) -> Lines:
        if self.facts.appellant != "staff" or self.facts.served or sees(Audience.INSIDE):
            yield "Objections" if self.facts.appellant != "board" else "Resolution", self.facts.objections
