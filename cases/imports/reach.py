"""What a docket may do to cases that are stored already.

A row is excused votes and roles, so on such a case it could override what people did there. From the page, each answer
rests only on what its user can see: whatever is hidden from them is safe because they may do only what a page would
let them do. The command line is trusted with all but a body's own business.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet

from cases.access.readers import Reader, visible
from cases.access.roles import CHAIRS, DECIDERS, ROOMS
from cases.actions.act import Journal
from cases.actions.definition import Group, action_for
from cases.actions.guards import pick_target
from cases.actions.perform import begin, resolve
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.matters.models import Case, Matter
from cases.people.venues import Venue
from cases.refusals import Forbidden, Refusal
from cases.rows.reading import among

CLOSED = (
    "Case {} cannot be opened or added to from this page, which takes only cases that no one has worked on here. "
    "Enter the step on the case's own page or, if this is another case, give it another reference."
)
NOT_YOURS = "Case {} is here already, so a row can add only a step that you could take on its page. {}"
NO_CORRECTIONS = "Case {} is here already. Make corrections on its own page."
ELSEWHERE = "This row would also change another case that is here already. Enter the step on the case's own page."
DELIBERATED = (
    "Those who decide case {} have begun to do so on the site, and no import can act for them. "
    "The Secretary can enter their ruling on the case's page."
)
WITHHELD = "A rule of the venue refuses this row. Ask a colleague to check it."
BY_PEOPLE = (Source.STAFF, Source.PARTY, Source.PUBLIC)
IN_A_BODY = DECIDERS | frozenset(CHAIRS.values())


@dataclass(frozen=True)
class Reach:
    """Cases by reference, as they stood before the import."""

    seen: dict[str, UUID] = field(default_factory=dict)
    hidden: frozenset[str] = frozenset()
    live: frozenset[str] = frozenset()  # Opened on the site, or worked on there in the user's sight.
    reader: Reader | None = None
    stored: frozenset[UUID] = frozenset()
    worked: frozenset[UUID] = frozenset()  # As `_worked_on` has it.

    @classmethod
    def of(cls, reader: Reader | None, venue: Venue) -> "Reach":
        worked = frozenset(_worked_on(reader, venue))
        if reader is None:
            return cls(worked=worked)
        cases = list(Case.objects.filter(venue=venue).values_list("reference", "id", "imported"))
        unseen = Matter.objects.filter(venue=venue, parent=None).exclude(id__in=visible(reader, Matter).values("id"))
        hidden = frozenset(unseen.values_list("case__reference", flat=True))
        live = frozenset(reference for reference, case, imported in cases if case in worked or not imported)
        seen = {reference: case for reference, case, _ in cases if reference not in hidden}
        return cls(seen, hidden, live, reader, frozenset(case for _, case, _ in cases), worked)

    def target(self, journal: Journal, name: str, matter: UUID, at: datetime) -> UUID:
        """Refuses a new row that is out of reach. Otherwise gives the matter or part that it is to act on."""
        case, root = journal.file.case, journal.file.matter(matter, Matter)
        if case.id not in (self.stored if self.reader else self.worked) or not (action := action_for(name, root)):
            return matter
        act = begin(journal, name, self.reader, at)
        if self.reader is None:
            if action.allowed(pick_target(action, act, root)) & IN_A_BODY or action.name == "strike_entry":
                raise Refusal(DELIBERATED.format(case))
            return matter
        if action.group is Group.HOUSEKEEPING:
            raise Refusal(NO_CORRECTIONS.format(case))
        try:
            _, target = resolve(act, matter)
        except Forbidden as refusal:
            raise Refusal(NOT_YOURS.format(case, refusal.message)) from None
        return target.id if target else matter

    def check_others(self, touched: Collection[UUID]) -> None:
        """For the other cases that a row has changed."""
        if stored := self.stored.intersection(touched):
            free = {case for reference, case in self.seen.items() if reference not in self.live}
            if not stored <= free:
                raise Refusal(ELSEWHERE)

    def is_outdated(self, venue: Venue, cases: Collection[UUID]) -> bool:
        """Whether someone has begun work on one of `cases` since the import began."""
        return not self.worked.issuperset(among(_worked_on(self.reader, venue), "case_id", cases))

    def told(self, message: str, reference: str) -> str:
        """A rule that looks across cases may name one in its refusal."""
        named = (other for other in self.hidden if other != reference and other in message)
        if any(re.search(rf"(?<![\w-]){re.escape(other)}(?![\w-])", message) for other in named):
            return WITHHELD
        return message


def _worked_on(reader: Reader | None, venue: Venue) -> QuerySet[StoredEvent, UUID]:
    """Cases in which the user can see people's work or, for the command line, in which a body has deliberated."""
    events = visible(reader, StoredEvent) if reader else StoredEvent.objects.filter(audience__in=ROOMS.values())
    return events.filter(venue=venue, source__in=BY_PEOPLE).values_list("case_id", flat=True).distinct()
