"""The record of a matter, a venue's full export, and the key that checks them."""

from uuid import UUID

from django.http import FileResponse, HttpRequest, HttpResponse
from django.views.decorators.http import require_GET, require_safe

from cases.access.roles import Role
from cases.log.keys import public_key
from cases.people.venues import Venue
from cases.records.contents import record_of
from cases.records.sending import send_export, send_record
from cases.web.requests import Visit, at_venue, signed_in


@require_GET
@signed_in
def record(request: Visit, matter: UUID, shape: str) -> FileResponse:
    found = record_of(request.reader, matter, request.arrived_at, request.GET.get("for", ""))
    return send_record(found, shape, request.arrived_at)


@require_GET
@at_venue(frozenset({Role.AUDITOR}))
def export(request: Visit, venue: Venue, may_edit: bool) -> FileResponse:
    return send_export(request.reader, venue, request.arrived_at)


@require_safe
def key(request: HttpRequest) -> HttpResponse:
    return HttpResponse(f"{public_key()}\n", content_type="text/plain")
