"""The page of any action: fill it in, check it, and send it."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string

from cases.access.readers import Reader
from cases.actions.models import Draft
from cases.actions.perform import Outcome, perform
from cases.documents.models import Upload
from cases.documents.uploads import receive
from cases.refusals import Refusal, Unseen
from cases.web import drafts
from cases.web.controls import MOST_ROWS
from cases.web.overtaken import just_entered, turn_back, was_entered
from cases.web.requests import Visit, signed_in
from cases.web.sheet import EXTRAS as EXTRAS
from cases.web.sheet import Sheet

Received = list[Upload | Refusal]


def _edit(sheet: Sheet, data: dict[str, Any], step: str) -> None:
    """The buttons that change the form without sending it: `add:FIELD` and `drop:FIELD:POSITION-OR-ID`."""
    verb, name, which = [*step.split(":"), "", ""][:3]
    items, found = data.get(name, []), sheet.serializer().fields.get(name)
    if verb == "add" and found and "noun" in found.style and len(items) < MOST_ROWS:
        data[name] = [*items, {}]
    elif verb == "drop" and name in data and isinstance(items, list):
        data[name] = [item for position, item in enumerate(items) if which not in (str(position), item)]


def _receive_files(sheet: Sheet, data: dict[str, Any]) -> Received:
    """What became of each file that came with the form. Those that are kept are added to `data`."""
    received: Received = []
    for file in sheet.request.FILES.getlist("attachments.new"):
        try:
            received.append(upload := receive(file, sheet.request.reader.account, sheet.request.arrived_at))
            data["attachments"] = [*data.get("attachments", []), str(upload.id)]
        except Refusal as refused:
            received.append(refused)
    return received


def _refusal_of(received: Received) -> Refusal | None:
    reasons = [found.message for found in received if isinstance(found, Refusal)]
    return Refusal(" ".join(reasons), field="attachments") if reasons else None


def _autosaved(draft: Draft, received: Received) -> HttpResponse:
    """What the page's script needs to say truly what is saved."""
    if not (received or draft.behind):
        return HttpResponse(status=204)
    files = [
        {"problem": found.message}
        if isinstance(found, Refusal)
        else {"html": render_to_string("action/upload.html", {"upload": found})}
        for found in received
    ]
    return JsonResponse({"files": files, "behind": draft.behind}, status=409 if draft.behind else 200)


def _start(sheet: Sheet) -> HttpResponse:
    asked, entered = sheet.request.GET.get("draft"), just_entered(sheet.request)
    if draft := next((d for d in sheet.slot.all() if str(d.pk) == asked), None) or sheet.slot.load():
        return sheet.form(draft.data, draft=draft, resumed=True, entered=entered)
    initial = sheet.action.initial
    return sheet.form(initial(sheet.act, sheet.target) if initial else {}, entered=entered)


def _must_be_checked(sheet: Sheet, outcome: Outcome, step: str) -> bool:
    """No warning goes unread before the action binds, unless stopping for it could make a party late."""
    if step != "confirm":
        return bool(sheet.action.confirm or (outcome.warnings and not sheet.time_is_short()))
    return "warned" in sheet.request.POST and not sheet.from_party and bool(sheet.unread(outcome))


def _send(sheet: Sheet, data: dict[str, Any], draft: Draft, step: str) -> HttpResponse:
    try:
        outcome = perform(
            sheet.command(data), sheet.request.arrived_at, hold=lambda tried: _must_be_checked(sheet, tried, step)
        )
    except Unseen:
        raise
    except Refusal as refused:
        return sheet.form(data, refused, draft)
    return sheet.check(data, outcome, draft) if outcome.held else sheet.done(outcome)


@signed_in
def _page(request: Visit, name: str, matter: UUID | None = None, venue: str = "") -> HttpResponseBase:
    try:
        sheet = Sheet.open(request, name, matter, venue)
    except Refusal as refused:
        return turn_back(request, refused, matter)
    if request.method != "POST":
        return _start(sheet)
    step = request.POST.get("step", "send")
    if step == "autosave" and was_entered(request):
        # It was slower than the form itself. A draft would tell them that what they filed has not been sent.
        return JsonResponse({"entered": True}, status=409)
    if step == "discard-confirmed":
        sheet.slot.discard()
        messages.success(request, "The draft is discarded.")
        return redirect(request.path)
    data = sheet.typed()
    received = _receive_files(sheet, data)
    _edit(sheet, data, step)
    draft = sheet.slot.save(data, request.arrived_at)
    if step == "autosave":
        return _autosaved(draft, received)
    if step == "discard":
        return render(request, "action/discard.html", sheet.context(draft))
    if (refusal := _refusal_of(received)) or step not in ("send", "confirm"):
        return sheet.form(data, refusal, draft)
    return _send(sheet, data, draft, step)


def action_page(request: Any, name: str, matter: UUID | None = None, venue: str = "") -> HttpResponseBase:
    """A form sent after its session has ended is saved as a draft, and waits there until its owner signs in again."""
    if request.user.is_authenticated or not (owner := drafts.owner_of(request.POST.get("owner", ""), request.path)):
        return _page(request, name=name, matter=matter, venue=venue)
    request.reader, step = Reader.of(owner), request.POST.get("step")
    if step == "discard-confirmed" or (step == "autosave" and was_entered(request)):
        return redirect_to_login(request.path)
    with suppress(Refusal):
        sheet = Sheet.open(request, name, matter, venue)
        data = sheet.typed()
        received = _receive_files(sheet, data)
        draft = sheet.slot.save(data, request.arrived_at)
        if step == "autosave":
            return _autosaved(draft, received)
        if refusal := _refusal_of(received):
            messages.warning(request, f"Not attached: {refusal.message}")
        messages.warning(
            request, "Your session had ended, so nothing was sent. What you typed is saved: sign in to send it."
        )
        return redirect_to_login(f"{request.path}?draft={draft.pk}" if draft.behind else request.path)
    return redirect_to_login(request.path)
