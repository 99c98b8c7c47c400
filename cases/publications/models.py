from datetime import date
from uuid import UUID

from cases.federal.models import FederalNotice
from cases.matters.models import Facts, Lines, Matter, Sees
from cases.objections.models import Reviewable
from cases.sanctions.models import Restraint
from rulebooks.wording import long_date


class PublicationFacts(Facts):
    source: UUID | None = None  # The matter or part that it tells of.
    sort: str = ""
    headline: str = ""
    day: date = date.min
    lines: tuple[tuple[str, str], ...] = ()
    later: list[tuple[date, str]] = []


class Publication(Matter):
    """An entry on the public register. It holds its own text. Only the standing of its restraints is read afresh."""

    KIND, TITLE = "publication", "Public register"
    STATES = {"published": "Anyone can read it, with no sign-in."}
    ENDINGS = ("published",)
    FACTS = PublicationFacts
    facts: PublicationFacts

    class Meta:
        proxy = True

    def __str__(self) -> str:
        return f"On the public register: {self.facts.sort.lower()}"

    @property
    def tells_of_sanctions(self) -> bool:
        """As against, say, an application to be reinstated, or a notice to participants."""
        source = self.file.find(self.facts.source)
        return self.kind == Publication.KIND and (isinstance(source, FederalNotice) or source is self.root)

    def restraints(self) -> list[Restraint]:
        """Those that it tells of, with any that has taken their place and is in force ahead of its own notice."""
        source, every = self.file.find(self.facts.source), self.parts(Restraint)
        if isinstance(source, FederalNotice):
            own = {*source.facts.restraints}
            unposted = {key for notice in self.live(FederalNotice) for key in notice.facts.restraints}
            return [r for r in every if r.id in own or (own and r.id in unposted and r.state == "in_force")]
        if isinstance(source, Reviewable):
            return [r for r in every if r.sequence < self.sequence or not source.is_replaced]
        return []

    def standing(self) -> list[str]:
        """What still applies comes first."""
        return [restraint.status() for restraint in sorted(self.restraints(), key=lambda found: found.closed)]

    def summary(self, sees: Sees) -> Lines:
        yield "Where it stands now", "\n".join(self.standing())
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
