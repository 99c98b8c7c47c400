"""The pages that need no sign-in: a venue's register, and the forms that anyone may send."""

import json
import secrets
from datetime import timedelta
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from cases.actions.definition import Action, openers
from cases.actions.inputs import serializer_for
from cases.actions.locking import new_case
from cases.actions.perform import Command, perform, request_key
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.paging import page_of
from cases.people.throttle import admit, caller_of
from cases.people.venues import Venue
from cases.publications.publishing import published
from cases.publications.register import entries
from cases.refusals import Refusal
from cases.reports import lists
from cases.tables import Table
from cases.web.controls import controls, posted, problems
from cases.web.exports import exported, wants_file

PAGE = 20
MOST_AN_HOUR, HOUR = 5, timedelta(hours=1)
TOO_MANY = (
    f"Your connection has sent {MOST_AN_HOUR} of these in the last hour, which is the most that we take. "
    "Keep your text and try again later, or write to the exchange."
)


def public_actions(venue: Venue) -> list[Action]:
    return [action for action in openers(venue.rulebook) if action.public]


def _table(rows: list[Matter]) -> Table:
    table = lists.publications("Public register", rows)
    cells = [(*row, "\n".join(entry.now)) for row, entry in zip(table.rows, entries(rows), strict=True)]
    return Table(table.title, (*table.columns, "Now"), cells)


@require_safe
def register(request: Any, venue: str) -> HttpResponseBase:
    found = get_object_or_404(Venue, id=venue)
    text = request.GET.get("q", "").replace("\0", "").strip()[:200]
    rows = published(found, request.arrived_at, text)
    if wants_file(request):
        return exported(request, _table(list(rows)))
    page = page_of(rows, request.GET.get("page"), PAGE)
    context = {
        "venue": found,
        "q": text,
        "page": page,
        "entries": entries(page),
        "forms": public_actions(found),
    }
    return render(request, "public/register.html", context)


class _TooMany(Refusal):
    pass


def form(request: Any, venue: str, name: str) -> HttpResponseBase:
    """Whoever sends it stays unknown, even if they are signed in."""
    found, now = get_object_or_404(Venue, id=venue), request.arrived_at
    action = next((action for action in public_actions(found) if action.name == name), None)
    if action is None:
        raise Http404
    serializer = serializer_for(action, new_case(found, uuid4(), now).begin(name, Source.PUBLIC, now), None)
    key, data, refusal = request.POST.get("key") or secrets.token_hex(16), posted(serializer, request.POST), None
    if request.method == "POST":
        # Strangers share one space of keys, so only the same words under the same key are the same sending.
        sending = f"public:{json.dumps([found.id, name, key, data], sort_keys=True)}"
        command = Command(action=name, data=data, reader=None, public=True, venue=found.id, key=sending)
        try:
            with transaction.atomic():
                # A form that is refused for its input is rolled back with its count, so it uses up no turn.
                caller = caller_of(request.META.get("REMOTE_ADDR", ""))
                again = StoredEvent.objects.filter(request_key=request_key(None, sending)).exclude(request_key="")
                if not (again.exists() or admit("public form", caller, now, most=MOST_AN_HOUR, within=HOUR)):
                    raise _TooMany(TOO_MANY)
                outcome = perform(command, now)
        except Refusal as refused:
            refusal = refused
        else:
            return render(request, "public/sent.html", {"venue": found, "case": outcome.case})
    shown = list(controls(serializer, data, refusal.fields if refusal else {}))
    context = {
        "venue": found,
        "action": action,
        "key": key,
        "controls": shown,
        "refusal": refusal,
        "problems": list(problems(shown)),
    }
    return render(
        request, "public/form.html", context, status=429 if isinstance(refusal, _TooMany) else 422 if refusal else 200
    )
