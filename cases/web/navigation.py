"""The links at the top of every page."""

from typing import Any, NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone

from cases.access.readers import Reader
from cases.access.roles import BODIES, CLERKS, DECIDERS, OUTSIDERS, VENUE_WIDE, Role, Roles
from cases.people.venues import Venue, rulebooks
from cases.publications.announcing import reads_notices
from cases.search.results import SEARCHERS
from cases.signin.sessions import time_left
from cases.web.requests import INSIDERS

CASEWORKERS: Roles = VENUE_WIDE | DECIDERS | {Role.OPERATIONS}
POOL_KEEPERS: Roles = frozenset({Role.SECRETARY, Role.COMMITTEE_CHAIR})
ADMINISTRATORS: Roles = frozenset({Role.ADMINISTRATOR})
OVERSEERS: Roles = ADMINISTRATORS | {Role.AUDITOR}
POSTMASTERS: Roles = CLERKS | ADMINISTRATORS
IMPORTERS: Roles = CLERKS | ADMINISTRATORS | {Role.OPERATIONS}
QUEUED: Roles = BODIES | {Role.SECRETARY, Role.AUDITOR}
EVERYONE: Roles = frozenset(Role)


class Link(NamedTuple):
    label: str
    route: str
    roles: Roles
    local: bool = True  # Its address names a venue.
    daily: bool = True  # If not, it is folded away where the row is full.
    needs: str = ""  # A procedure that the venue must have, or "contracts".


# A procedure with pages of its own adds to this.
LINKS = [
    Link("Cases", "cases", CASEWORKERS, local=False),
    Link("Accounts", "people", ADMINISTRATORS),
    Link("Queue", "queue", QUEUED),
    Link("Calendar", "calendar", CASEWORKERS),
    Link("Parties", "parties", VENUE_WIDE),
    Link("Reports", "reports", INSIDERS),
    Link("Apply or report", "new_case", frozenset({Role.RESPONDENT}), local=False),
    Link("Notices", "notices", frozenset({Role.RESPONDENT})),
    Link("Registers", "reports", OUTSIDERS),
    Link("Notices", "notices", INSIDERS, daily=False),
    Link("Panel pool", "pool", VENUE_WIDE | POOL_KEEPERS, daily=False, needs="charges"),
    Link("Accounts", "people", frozenset({Role.AUDITOR}), daily=False),
    Link("Letters", "letters", ADMINISTRATORS, daily=False),
    Link("How to pay", "payee", ADMINISTRATORS, daily=False),
    Link("Rulebook", "rulebook", EVERYONE, daily=False),
    Link("Closed days", "closed_days", INSIDERS, daily=False),
    Link("Import", "imports", IMPORTERS, daily=False),
    Link("Mail", "mail", POSTMASTERS, daily=False),
    Link("Webhooks", "webhooks", ADMINISTRATORS, daily=False),
    Link("Changes", "changes", VENUE_WIDE | ADMINISTRATORS, daily=False),
    Link("Count a date", "calculator", EVERYONE, daily=False),
]
MOST_IN_A_ROW = 7
CASE_PAGES = ("/matters/", "/deadlines/")


def navigation(request: HttpRequest) -> dict[str, Any]:
    reader: Reader | None = getattr(request, "reader", None)
    if reader is None:
        return {"demo": settings.DEMO}
    venues = list(Venue.objects.filter(id__in=reader.roles).order_by("name", "id"))
    asked = request.resolver_match.kwargs.get("venue") if request.resolver_match else None
    venue = next((venue for venue in venues if venue.id == asked), venues[0] if venues else None)
    daily, elsewhere = [("Home", reverse("home"), request.path == "/")], []
    occasional: list[tuple[str, str, bool]] = []
    urls, section = {}, reverse("cases") if request.path.startswith(CASE_PAGES) else request.path
    for label, route, roles, local, is_daily, needs in LINKS:
        having = (name for name in reader.venues_as(roles) if not needs or rulebooks().get(name).has(needs))
        if route == "notices":
            having = (name for name in having if reads_notices(reader, name))
        if own := sorted(having, key=lambda found: venue is None or found != venue.id):
            url = urls[route] = reverse(route, args=own[:1] if local else [])
            (daily if is_daily else occasional).append((label, url, section.startswith(url)))
            if local and len(own) > 1 and request.path == url:
                elsewhere = [(other.name, reverse(route, args=[other.id])) for other in venues if other.id in own]
    fits = len(daily) + len(occasional) <= MOST_IN_A_ROW
    return {
        "demo": settings.DEMO,
        "reader": reader,
        "idle_minutes": settings.IDLE_MINUTES,
        "time_left": time_left(request, timezone.now()),
        "may_search": bool(reader.all_roles & SEARCHERS),
        "site_name": venue.name if venue and (asked or len(venues) == 1) else "",
        "links": daily + occasional if fits else daily,
        "more_links": [] if fits else occasional,
        "in_more": any(here for _, _, here in occasional),
        "other_venues": elsewhere,
        "queue_url": urls.get("queue"),
        "calendar_url": urls.get("calendar"),
        "audited_venue": next(iter(reader.venues_as(frozenset({Role.AUDITOR}))), None),
    }
