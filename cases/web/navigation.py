"""The links at the top of every page."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from cases.access.readers import Reader
from cases.access.roles import BODIES, CLERKS, DECIDERS, OUTSIDERS, VENUE_WIDE, Role, Roles
from cases.people.venues import Venue
from cases.web.requests import INSIDERS

CASEWORKERS: Roles = VENUE_WIDE | DECIDERS
POOL_KEEPERS: Roles = frozenset({Role.SECRETARY, Role.COMMITTEE_CHAIR})
ADMINISTRATORS: Roles = frozenset({Role.ADMINISTRATOR})
OVERSEERS: Roles = ADMINISTRATORS | {Role.AUDITOR}
POSTMASTERS: Roles = CLERKS | ADMINISTRATORS
QUEUED: Roles = BODIES | {Role.SECRETARY, Role.AUDITOR}
EVERYONE: Roles = frozenset(Role)
# Each link's label, route, who has it, and whether it belongs to one venue.
Links = tuple[tuple[str, str, Roles, bool], ...]
DAILY: Links = (
    ("Cases", "cases", CASEWORKERS, False),
    ("Queue", "queue", QUEUED, True),
    ("Calendar", "calendar", CASEWORKERS, True),
    ("Parties", "parties", VENUE_WIDE, True),
    ("Reports", "reports", INSIDERS, True),
    ("Apply or report", "new_case", frozenset({Role.RESPONDENT}), False),
    ("Registers", "reports", OUTSIDERS, True),
)
OCCASIONAL: Links = (
    ("Panel pool", "pool", VENUE_WIDE | POOL_KEEPERS, True),
    ("Accounts", "people", OVERSEERS, True),
    ("Closed days", "closed_days", INSIDERS, True),
    ("Mail", "mail", POSTMASTERS, True),
    ("Changes", "changes", VENUE_WIDE | ADMINISTRATORS, True),
    ("Count a date", "calculator", EVERYONE, True),
)
MOST_IN_A_ROW = 8


def navigation(request: HttpRequest) -> dict[str, Any]:
    reader: Reader | None = getattr(request, "reader", None)
    if reader is None:
        return {"demo": settings.DEMO}
    venues = list(Venue.objects.filter(id__in=reader.roles).order_by("name", "id"))
    asked = request.resolver_match.kwargs.get("venue") if request.resolver_match else None
    venue = next((venue for venue in venues if venue.id == asked), venues[0] if venues else None)
    daily, elsewhere = [("Home", reverse("home"), request.path == "/")], []
    occasional: list[tuple[str, str, bool]] = []
    for link in (*DAILY, *OCCASIONAL):
        label, route, roles, local = link
        if own := sorted(reader.venues_as(roles), key=lambda found: venue is None or found != venue.id):
            url = reverse(route, args=own[:1] if local else [])
            (daily if link in DAILY else occasional).append((label, url, request.path.startswith(url)))
            if local and len(own) > 1 and request.path == url:
                elsewhere = [(other.name, reverse(route, args=[other.id])) for other in venues if other.id in own]
    fits = len(daily) + len(occasional) <= MOST_IN_A_ROW
    return {
        "demo": settings.DEMO,
        "reader": reader,
        "site_name": venue.name if venue and (asked or len(venues) == 1) else "",
        "links": daily + occasional if fits else daily,
        "more_links": [] if fits else occasional,
        "other_venues": elsewhere,
    }
