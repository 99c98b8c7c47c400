"""What the venue has told all of its participants."""

from django.http import HttpResponseBase
from django.shortcuts import render

from cases.access.roles import Role
from cases.paging import page_of
from cases.people.models import Party
from cases.people.venues import Venue
from cases.publications.announcing import announced
from cases.refusals import Forbidden
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.requests import INSIDERS, Visit, at_venue

PAGE = 20


@at_venue(INSIDERS | {Role.RESPONDENT})
def notice_list(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    firms = Party.objects.filter(venue=venue, id__in=request.reader.parties, participant=True, left_on=None)
    if not (request.reader.roles[venue.id] & INSIDERS or firms.exists()):
        raise Forbidden("These notices are for the exchange's present participants.")
    notices = announced(venue, request.arrived_at)
    if wants_file(request):
        return exported(request, lists.publications("Notices", notices))
    page = page_of(notices, request.GET.get("page"), PAGE)
    entries = [(entry.opened_at.astimezone(venue.rulebook.tz), entry.facts) for entry in page]
    return render(request, "portal/notices.html", {"page": page, "entries": entries})
