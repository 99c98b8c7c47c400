"""A venue whose rulebook file is missing or faulty stops, and every other venue goes on."""

import logging
from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from cases.access.readers import Reader
from cases.people.models import Party
from cases.people.venues import rulebooks
from cases.web.interruptions import explained
from rulebooks.errors import Unusable

logger = logging.getLogger(__name__)
HEADER = "Duecourse-Unavailable"  # The venues that an answer of the API leaves out.
TITLE = "This venue is unavailable"
ADVICE = (
    "Its rulebook file is missing or has a fault. Nothing is lost. Whoever runs this site should restore the file, "
    "check it with check_rulebook, and restart. If a deadline is near, tell the exchange now."
)


def halted(reader: Reader) -> list[str]:
    return [venue for venue in sorted(reader.roles) if not rulebooks().usable(venue)]


def without(reader: Reader, venues: list[str]) -> Reader:
    roles = {venue: held for venue, held in reader.roles.items() if venue not in venues}
    parties = Party.objects.filter(id__in=reader.parties, venue__in=roles).values_list("id", flat=True)
    return replace(reader, roles=roles, parties=frozenset(parties))


def unavailable() -> HttpResponse:
    page = render_to_string("error.html", {"title": TITLE, "text": ADVICE})
    return HttpResponse(page, status=503)


class ExplainOutage(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Unusable):
            return explained(request, error)
        logger.error("A rulebook cannot be used. %s", error)
        return unavailable()
