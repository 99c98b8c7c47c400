from datetime import date
from uuid import UUID

from cases.matters.models import Facts, Lines, Matter, Sees
from rulebooks.wording import long_date


class PublicationFacts(Facts):
    source: UUID | None = None  # The matter or part that it tells of.
    sort: str = ""
    headline: str = ""
    day: date = date.min
    lines: tuple[tuple[str, str], ...] = ()
    later: list[tuple[date, str]] = []


class Publication(Matter):
    """An entry on the public register. It holds its own text, so the register reads nothing else of a case."""

    KIND, TITLE = "publication", "Public register"
    STATES = {"published": "Anyone can read it, with no sign-in."}
    ENDINGS = ("published",)
    FACTS = PublicationFacts
    facts: PublicationFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return f"On the public register: {self.facts.sort.lower()}"

    def summary(self, sees: Sees) -> Lines:
        yield from self.facts.lines
        yield from ((long_date(day), text) for day, text in self.facts.later)


class Announcement(Publication):
    """The same, for the venue's participants and staff rather than the public."""

    KIND, TITLE = "announcement", "Notice to participants"
    STATES = {"published": "Every participant can read it in the portal."}

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return f"Notice to participants: {self.facts.headline}"
