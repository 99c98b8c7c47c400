"""What the venue has told all of its participants."""

from typing import Any, cast
from uuid import UUID

from django.http import FileResponse, HttpResponseBase
from django.shortcuts import render

from cases.access.roles import Role
from cases.documents import downloads
from cases.paging import page_of
from cases.people.venues import Venue
from cases.publications.announcing import reads_notices
from cases.readings.models import Via
from cases.readings.noting import note_document
from cases.refusals import Forbidden, Unseen
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.noticeboard import Noticeboard, enclosure
from cases.web.requests import INSIDERS, Visit, at_venue

PAGE = 20


def _download(request: Visit, venue: Venue) -> FileResponse:
    try:
        document = enclosure(venue, UUID(request.GET["document"]))
    except ValueError:
        raise Unseen from None
    if document is None:
        raise Unseen
    response = downloads.send(document.digest, document.filename)
    note_document(request.reader, document, Via.PAGE, request.arrived_at)
    return response


@at_venue(INSIDERS | {Role.RESPONDENT})
def notice_list(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    """The list or, given a `document`, one that went with a notice."""
    if not reads_notices(request.reader, venue.id):
        raise Forbidden("These notices are for the exchange's present participants.")
    if "document" in request.GET:
        return _download(request, venue)
    notices = Noticeboard(venue, request.arrived_at)
    if wants_file(request):
        return exported(request, lists.publications("Notices", cast("Any", notices)))  # It reads only `facts`.
    return render(request, "portal/notices.html", {"page": page_of(notices, request.GET.get("page"), PAGE)})
