"""The outbox, and the log of changes to accounts, parties and the calendar."""

from django.conf import settings
from django.contrib import messages
from django.db.models import Q
from django.http import HttpResponseBase
from django.shortcuts import redirect, render

from cases.access.readers import visible
from cases.access.roles import VENUE_WIDE, Role
from cases.log.administration import stream_of
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.notifications.models import Mail
from cases.notifications.outbox import try_again
from cases.paging import page_of
from cases.people.venues import Venue
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.navigation import ADMINISTRATORS, POSTMASTERS
from cases.web.requests import Visit, at_venue

PAGE = 30


def where_mail_goes() -> str:
    return (
        "It is being e-mailed."
        if settings.EMAIL_HOST
        else "No mail server is set, so copy the link from the Mail page."
    )


@at_venue(POSTMASTERS, POSTMASTERS)
def mail_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    own = visible(request.reader, Mail).filter(venue=venue)
    if request.method == "POST":
        for mail in own.exclude(error=""):
            try_again(mail, request.arrived_at)
        messages.success(request, "They will be tried again within a minute.")
        return redirect(request.path)
    # What needs someone's hand comes first: a failure or, with no server, an invitation to pass on.
    routine = Q(error="") if settings.EMAIL_HOST else Q(error="") & ~Q(kind="invitation")
    ordered = own.annotate(routine=routine).order_by("routine", "-queued_at", "id")
    if wants_file(request):
        return exported(request, lists.mail(venue, ordered))
    context = {
        "page": page_of(ordered, request.GET.get("page"), PAGE),
        "has_server": bool(settings.EMAIL_HOST),
        "failing": own.exclude(error="").count(),
    }
    return render(request, "staff/mail.html", context)


@at_venue(VENUE_WIDE | ADMINISTRATORS)
def changes_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    rows = visible(request.reader, StoredEvent).filter(case_id=stream_of(venue.id)).order_by("-sequence")
    if wants_file(request):
        return exported(request, lists.changes(venue, rows))
    page = page_of(rows, request.GET.get("page"), PAGE)
    audited = venue if Role.AUDITOR in request.reader.roles[venue.id] else None
    context = {"page": page, "changes": [(row, event_of(row)) for row in page], "audited": audited}
    return render(request, "staff/changes.html", context)
