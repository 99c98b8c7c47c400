"""Which stored cases a docket may touch when it comes from the page. The command line is trusted with all."""

import re
from dataclasses import dataclass, field
from uuid import UUID

from cases.access.readers import Reader, visible
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.matters.models import Case, Matter
from cases.people.venues import Venue

CLOSED = (
    "Case {} cannot be opened or added to from this page, which takes only cases that no one has worked on here. "
    "Enter the step on the case's own page or, if this is another case, give it another reference."
)
WITHHELD = "A rule of the venue refuses this row. Ask a colleague to check it."


@dataclass(frozen=True)
class Reach:
    """Cases by reference, as they stood before the import."""

    seen: dict[str, UUID] = field(default_factory=dict)
    hidden: frozenset[str] = frozenset()
    # A row is excused votes and roles, so on a live case it would let one clerk enter a committee's ruling.
    live: frozenset[str] = frozenset()

    @classmethod
    def of(cls, reader: Reader | None, venue: Venue) -> "Reach":
        if reader is None:
            return cls()
        cases = Case.objects.filter(venue=venue)
        unseen = Matter.objects.filter(venue=venue, parent=None).exclude(id__in=visible(reader, Matter).values("id"))
        hidden = frozenset(unseen.values_list("case__reference", flat=True))
        worked = visible(reader, StoredEvent).filter(venue=venue, source__in=(Source.STAFF, Source.PARTY))
        live = cases.filter(imported=False) | cases.filter(id__in=worked.values("case_id"))
        seen = {reference: case for reference, case in cases.values_list("reference", "id") if reference not in hidden}
        return cls(seen, hidden, frozenset(live.values_list("reference", flat=True)))

    def told(self, message: str, reference: str) -> str:
        """A rule that looks across cases may name one in its refusal."""
        named = (other for other in self.hidden if other != reference and other in message)
        if any(re.search(rf"(?<![\w-]){re.escape(other)}(?![\w-])", message) for other in named):
            return WITHHELD
        return message
