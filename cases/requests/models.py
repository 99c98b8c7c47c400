"""Things that await a person: requests for a ruling, and alerts."""

from collections.abc import Collection
from datetime import date
from uuid import UUID

from cases.access.roles import Audience, Role, Roles, speaking_for
from cases.matters.models import Facts, Lines, Matter, Sees, edge
from cases.refusals import Refusal


class RequestFacts(Facts):
    asks: str = ""
    reasons: str = ""
    subject: str = ""
    day: date | None = None
    body: Role | None = None  # Who rules, if not the body in charge.


class Request(Matter):
    """Each sort of request is a subclass. Its own action grants it; `refuse_request` refuses any."""

    TITLE = "Request"
    STATES = {"pending": "It awaits a ruling.", "granted": "It was granted.", "refused": "It was refused."}
    ENDINGS = ("granted", "refused")
    FACTS = RequestFacts
    facts: RequestFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return self.facts.asks

    @edge("pending", "granted")
    def grant(self) -> None: ...

    @edge("pending", "refused")
    def refuse(self) -> None: ...

    def ruling_body(self) -> Role:
        return self.facts.body or self.in_charge()

    def awaits(self) -> Role | None:
        return None if self.closed else self.ruling_body()

    def ruled_by(self) -> Roles:
        return speaking_for(self.ruling_body())

    def refusal_obstacle(self) -> str | None:
        """Why no one may refuse it."""
        return None

    def ruler_obstacle(self, people: Collection[UUID]) -> str | None:
        if self.facts.subject in map(str, people):
            return "This request is about you, so you cannot rule on it. The Secretary records the ruling."
        return None

    def check_ruler(self, people: Collection[UUID]) -> None:
        if reason := self.ruler_obstacle(people):
            raise Refusal(reason)

    def summary(self, sees: Sees) -> Lines:
        yield "Reasons", self.facts.reasons


class ExtensionRequest(Request):
    KIND, TITLE = "extension_request", "Request for more time"

    class Meta:
        proxy = True


class LateFiling(Request):
    """Its subject is the period that it missed."""

    KIND, TITLE = "late_filing", "Late filing"

    class Meta:
        proxy = True


class FileRequest(Request):
    KIND, TITLE = "file_request", "Request to examine the file"

    class Meta:
        proxy = True

    def ruling_body(self) -> Role:
        return Role.ENFORCEMENT

    def refusal_obstacle(self) -> str | None:
        entitled = f"The respondent is entitled to examine the file{self.rulebook.citing('file')}."
        return f"{entitled} Classify what is withheld, then open it."


class Challenge(Request):
    """Its subject is the person challenged."""

    KIND, TITLE = "challenge", "Challenge"

    class Meta:
        proxy = True

    def ruling_body(self) -> Role:
        """Each body rules on its own members, but the committee's chair rules on panelists (NFX VI §5(a)5, §12(b))."""
        sat = [seat.role for seat in self.file.seats if str(seat.person_id) == self.facts.subject]
        return next((body for body in (Role.BOARD, Role.EXECUTIVE, Role.REVIEWER) if body in sat), Role.COMMITTEE)


class AlertFacts(Facts):
    problem: str = ""
    about: str = ""


class Alert(Matter):
    """Something that the product will not settle by itself."""

    KIND, TITLE = "alert", "Alert"
    STATES = {"open": "It needs a person's attention.", "resolved": "It was dealt with."}
    ENDINGS = ("resolved",)
    OUTLIVES = True
    FACTS = AlertFacts
    facts: AlertFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return self.facts.problem

    def awaits(self) -> Role | None:
        return None if self.closed else Role.SECRETARY if self.audience == Audience.SECRETARIAT else Role.ENFORCEMENT

    @edge("open", "resolved")
    def resolve(self) -> None: ...
