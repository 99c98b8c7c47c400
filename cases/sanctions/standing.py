"""Who is suspended or limited now. Market operations must enforce that, though they read no disciplinary case."""

from datetime import datetime
from typing import Any
from uuid import UUID

from cases.access.roles import VENUE_WIDE, Role
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.models import Case, Matter
from cases.matters.reports import present
from cases.people.venues import Venue
from cases.sanctions.models import Restraint

ENFORCERS = VENUE_WIDE | {Role.OPERATIONS}


def in_force(venue: Venue, now: datetime, party: UUID | None = None) -> list[Restraint]:
    """The one exit for restraints outside their cases. It gives none that has yet to begin."""
    own: dict[str, Any] = {"venue": venue, "party": party} if party else {"venue": venue}
    bring_up_to_date(Deadline.objects.filter(**own), now)
    live = Matter.objects.filter(kind=Restraint.KIND, state="in_force", **own)
    files = present(Case.objects.filter(id__in=live.values("case")), venue, now)
    found = [m for file in files for m in file.matters if isinstance(m, Restraint) and m.state == "in_force"]
    return sorted((m for m in found if party in (None, m.party_id)), key=lambda m: (m.party.key, m.opened_at))
