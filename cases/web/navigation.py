"""The links at the top of every page."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from cases.access.readers import Reader
from cases.access.roles import CLERKS, DECIDERS, VENUE_WIDE, Role, Roles
from cases.people.venues import Venue
from cases.web.requests import INSIDERS

CASEWORKERS: Roles = VENUE_WIDE | DECIDERS
POOL_KEEPERS: Roles = frozenset({Role.SECRETARY, Role.COMMITTEE_CHAIR})
ADMINISTRATORS: Roles = frozenset({Role.ADMINISTRATOR})
OVERSEERS: Roles = ADMINISTRATORS | {Role.AUDITOR}
POSTMASTERS: Roles = CLERKS | ADMINISTRATORS
# Each link's label, route, who has it, and whether it belongs to one venue.
LINKS = (
    ("Cases", "cases", CASEWORKERS, False),
    ("Calendar", "calendar", CASEWORKERS, True),
    ("Parties", "parties", VENUE_WIDE, True),
    ("Panel pool", "pool", VENUE_WIDE | POOL_KEEPERS, True),
    ("Accounts", "people", OVERSEERS, True),
    ("Closed days", "closed_days", INSIDERS, True),
    ("Mail", "mail", POSTMASTERS, True),
    ("Changes", "changes", VENUE_WIDE | ADMINISTRATORS, True),
    ("Count a date", "calculator", frozenset(Role), True),
)


def navigation(request: HttpRequest) -> dict[str, Any]:
    reader: Reader | None = getattr(request, "reader", None)
    if reader is None:
        return {"demo": settings.DEMO}
    venues = list(Venue.objects.filter(id__in=reader.roles).order_by("name", "id"))
    asked = request.resolver_match.kwargs.get("venue") if request.resolver_match else None
    venue = next((venue for venue in venues if venue.id == asked), venues[0] if venues else None)
    links = [("Home", reverse("home"))]
    elsewhere = []
    for label, route, roles, local in LINKS:
        own = sorted(reader.venues_as(roles), key=lambda found: venue is None or found != venue.id)
        if own:
            links.append((label, reverse(route, args=own[:1] if local else [])))
        if local and len(own) > 1 and request.path == links[-1][1]:
            elsewhere = [(other.name, reverse(route, args=[other.id])) for other in venues if other.id in own]
    return {
        "demo": settings.DEMO,
        "reader": reader,
        "site_name": venue.name if venue and (asked or len(venues) == 1) else "",
        "links": [
            (label, url, request.path == url or (url != "/" and request.path.startswith(url))) for label, url in links
        ],
        "other_venues": elsewhere,
    }
