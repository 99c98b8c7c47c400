from collections.abc import Iterator
from datetime import date
from typing import ClassVar

from cases.access.roles import Audience
from cases.matters.models import Facts, Matter
from cases.matters.waits import Wait
from rulebooks.wording import long_date


class BodyHearingFacts(Facts):
    day: date = date.min
    waived: bool = False
    noticed: bool = False
    evidence: str = ""


class BodyHearing(Matter):
    """A hearing before the body that has the matter, which needs no panel named for it."""

    KIND, TITLE = "body_hearing", "Hearing"
    STATES = {"scheduled": "It has a date. It is private.", "held": "It has been held."}
    EDGES = {"held": ("scheduled",)}
    ENDINGS = ("held",)
    FACTS = BodyHearingFacts
    facts: BodyHearingFacts

    class Meta:
        proxy = True

    def waits(self) -> Iterator[Wait]:
        yield from super().waits()
        step = f"The hearing set for {long_date(self.facts.day)} is to be held, and then recorded."
        yield Wait(self.in_charge(), step, "" if self.facts.noticed else "The party has not had due notice of it.")

    def diary(self) -> Iterator[tuple[date, str]]:
        yield self.facts.day, "Hearing"


class Heard(Matter):
    """A matter on which its body can hold a hearing."""

    HEARD_IN: ClassVar[tuple[str, ...]] = ()  # The states in which it can.
    FULL_NOTICE: ClassVar[bool] = False  # The rulebook's `hearing_notice` applies.
    MOST_REPRESENTATIVES: ClassVar[int] = 50

    class Meta:
        proxy = True

    @property
    def hearing(self) -> BodyHearing | None:
        """The latest that was held."""
        return next((part for part in reversed(self.parts(BodyHearing)) if part.state == "held"), None)

    def to_be_heard(self) -> str:
        """What the notice says that the hearing is about."""
        raise NotImplementedError

    def hearing_obstacle(self) -> str | None:
        """Why no hearing can be scheduled."""
        rule = self.rulebook.citing("hearing")
        if self.live(BodyHearing):
            return f"A hearing has a date{rule}. To change it, adjourn the hearing."
        return None if self.state in self.HEARD_IN else f"The matter is not at a stage that has a hearing{rule}."

    def drop_untold(self) -> None:
        """A party that was never told of the matter is not told that it came to nothing."""
        if self.audience == Audience.INSIDE:
            self.facts.to_serve = []

    def wants_hearing(self) -> bool:
        return self.hearing is None
