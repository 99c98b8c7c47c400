"""The page of any action: fill it in, check it, and send it."""

import secrets
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from uuid import UUID, uuid4

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core import signing
from django.db import OperationalError
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from cases.access.readers import Reader, visible
from cases.access.roles import CLERKS
from cases.actions.act import Act
from cases.actions.definition import Action, Group
from cases.actions.guards import newest_seen
from cases.actions.inputs import OVERRIDE, serializer_for
from cases.actions.locking import new_case
from cases.actions.perform import Command, Outcome, begin, perform, resolve
from cases.deadlines.models import Deadline
from cases.documents.uploads import receive
from cases.log.events import readable
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.people.venues import Venue
from cases.refusals import Refusal, Stale, Unseen
from cases.web import drafts
from cases.web.controls import MOST_ROWS, Control, controls, posted, problems, without_empty_rows
from cases.web.overtaken import turn_back, was_entered
from cases.web.requests import Visit, signed_in

# Controls that most people leave alone, folded away at the foot of the form.
EXTRAS = ("note", "occurred_at")


@dataclass
class Sheet:
    """One user's form for one action."""

    request: Visit
    act: Act
    action: Action
    target: Matter | None

    @classmethod
    def open(cls, request: Visit, name: str, matter: UUID | None, venue: str) -> "Sheet":
        reader, now = request.reader, request.arrived_at
        if matter:
            journal = open_matter(reader, matter, now).act.journal
        elif venue in reader.roles:
            journal = new_case(Venue.objects.get(id=venue), uuid4(), now)
        else:
            raise Unseen
        act = begin(journal, name, reader, now)
        return cls(request, act, *resolve(act, matter))

    @property
    def slot(self) -> drafts.Slot:
        target = self.target.id if self.target else self.act.venue.id
        return drafts.Slot(self.request.reader.account, str(target), self.action.name)

    @property
    def back(self) -> str:
        return reverse("matter", args=[self.target.root.id]) if self.target else reverse("new_case")

    def serializer(self) -> Any:
        return serializer_for(self.action, self.act, self.target)

    def typed(self) -> dict[str, Any]:
        post = self.request.POST
        checked = drafts.unpacked(post.get("checked", ""), self.request.path)
        return posted(self.serializer(), post) if checked is None else checked

    def command(self, data: dict[str, Any]) -> Command:
        return Command(
            action=self.action.name,
            data=without_empty_rows(data),
            reader=self.request.reader,
            matter=self.target.id if self.target else None,
            venue=self.act.venue.id,
            key=self.request.POST.get("key", ""),
            seen=self.request.POST.get("seen", "").replace("\0", ""),
        )

    def context(self, *, fresh: bool = False) -> dict[str, Any]:
        seen = "" if fresh else self.request.POST.get("seen", "")
        return {
            "action": self.action,
            "cite": self.act.rulebook.cite(self.action.cite),
            "target": self.target,
            "venue": self.act.venue,
            "back": self.back,
            "key": self.request.POST.get("key") or secrets.token_hex(16),
            "seen": seen or (newest_seen(self.act, self.target) if self.target else ""),
            "owner": drafts.owner_token(self.request.reader.account, self.request.path),
        }

    def _folds(self, control: Control) -> bool:
        # Adding or removing a person seldom comes with a paper.
        spare = control.kind == "files" and self.action.group is Group.PEOPLE and not self.action.dated
        return not control.required and bool(spare or control.name in EXTRAS or control.style.get("folded"))

    def _due(self) -> list[Deadline]:
        """The party's running deadline that this form would meet, if there is just one."""
        if not (self.target and self.request.reader.is_outsider):
            return []
        own = [d for d in self.act.file.deadlines if d.party_id == self.target.party_id and "party" in d.sides]
        met = [
            deadline
            for deadline in own
            if deadline.is_open
            and deadline.owed
            and deadline.matter_id == self.target.id
            and deadline.name in (*self.action.meets, *self.action.answers)
            and self.act.sees(self.target, deadline.audience)
        ]
        return met if len(met) == 1 else []

    def form(self, data: dict[str, Any], refusal: Refusal | None = None, **more: Any) -> HttpResponse:
        found = list(controls(self.serializer(), data, refusal.fields if refusal else {}))
        found = [control for control in found if control.name != OVERRIDE or control.error or control.value]
        extras = [control for control in found if self._folds(control)]
        briefing = self.action.briefing(self.act, self.target) if self.action.briefing and self.target else ()
        context = {
            **self.context(fresh=isinstance(refusal, Stale)),
            "controls": [control for control in found if control not in extras],
            "extras": extras,
            "extras_open": any(control.error or data.get(control.name) for control in extras),
            "refusal": refusal,
            "due": self._due(),
            "adds_parties": self.act.venue.id in self.request.reader.venues_as(CLERKS),
            "problems": list(problems(found)),
            "obstacle": self.action.obstacle(self.target) if self.target and not refusal else None,
            "briefing": [(label, text) for label, value in briefing if (text := readable(value))],
            **more,
        }
        status = 409 if isinstance(refusal, Stale) else 422 if refusal else 200
        return render(self.request, "action/form.html", context, status=status)

    def check(self, data: dict[str, Any], outcome: Outcome) -> HttpResponse:
        events = [recorded.event for recorded in outcome.recorded]
        main = outcome.main.event
        typed = [(control.label, control.shown) for control in controls(self.serializer(), data, {}) if control.shown]
        cited = {document for event in events for document in event.cited_documents()}
        account = self.request.reader.account.pk
        letters = {attached.digest: attached for event in events for attached in event.documents}
        context = {
            **self.context(),
            "checked": drafts.packed(data, self.request.path),
            "warnings": outcome.warnings,
            "main": main,
            "when": outcome.case.local(outcome.main.row.occurred_at),
            "details": list(main.details()) or typed,
            "consequences": list(dict.fromkeys(e.title() for e in events if e is not main and e.matter)),
            "filed": [
                d
                for d in self.act.file.documents
                if d.id in cited and self.target and self.act.sees(self.target, d.audience)
            ],
            "letters": [
                (attached.title, signing.dumps([attached.digest, attached.filename], salt=f"preview:{account}"))
                for attached in letters.values()
            ],
        }
        return render(self.request, "action/check.html", context)

    def done(self, outcome: Outcome) -> HttpResponse:
        # It is entered, and they must be told so, even if that took the last room on the disk.
        with suppress(OperationalError):
            self.slot.discard()
        for warning in outcome.warnings if not self.action.confirm else ():
            messages.warning(self.request, warning)
        if self.action.filing:
            return redirect("receipt", outcome.main.row.hash)
        own = visible(self.request.reader, Matter).filter(
            case=outcome.case, party=outcome.main.row.party_id, parent=None
        )
        messages.success(self.request, f"Entered “{outcome.main.event.title()}”.")
        root = own.first()
        return redirect("matter", root.id) if root else redirect("home")


def _edit(data: dict[str, Any], step: str) -> None:
    """The buttons that change the form without sending it: `add:FIELD` and `drop:FIELD:POSITION-OR-ID`."""
    verb, name, which = [*step.split(":"), "", ""][:3]
    items = data.get(name, [])
    if verb == "add" and name.isidentifier() and isinstance(items, list) and len(items) < MOST_ROWS:
        data[name] = [*items, {}]
    elif verb == "drop" and name in data and isinstance(items, list):
        data[name] = [item for position, item in enumerate(items) if which not in (str(position), item)]


def _receive_files(sheet: Sheet, data: dict[str, Any]) -> Refusal | None:
    """Keeps each file that is sound, and names every one that is not."""
    reasons = []
    for file in sheet.request.FILES.getlist("attachments.new"):
        try:
            upload = receive(file, sheet.request.reader.account, sheet.request.arrived_at)
            data["attachments"] = [*data.get("attachments", []), str(upload.id)]
        except Refusal as refused:
            reasons.append(refused.message)
    return Refusal(" ".join(reasons), field="attachments") if reasons else None


def _start(sheet: Sheet) -> HttpResponse:
    if draft := sheet.slot.load():
        return sheet.form(draft.data, saved_at=draft.saved_at)
    initial = sheet.action.initial
    return sheet.form(initial(sheet.act, sheet.target) if initial else {})


@signed_in
def _page(request: Visit, name: str, matter: UUID | None = None, venue: str = "") -> HttpResponseBase:
    try:
        sheet = Sheet.open(request, name, matter, venue)
    except Refusal as refused:
        return turn_back(request, refused)
    if request.method != "POST":
        return _start(sheet)
    step, now = request.POST.get("step", "send"), request.arrived_at
    if step == "autosave" and was_entered(request):
        # It was slower than the form itself. A draft would tell them that what they filed has not been sent.
        return HttpResponse(status=409)
    if step == "discard":
        sheet.slot.discard()
        return redirect(request.path)
    data = sheet.typed()
    refusal = _receive_files(sheet, data)
    if step.split(":")[0] == "drop" or step.removeprefix("add:") in _row_fields(sheet):
        _edit(data, step)
    sheet.slot.save(data, now)
    if step == "autosave":
        return HttpResponse(status=204)
    if refusal or step not in ("send", "confirm"):
        return sheet.form(data, refusal, saved_at=now if refusal or step == "save" else None)
    preview = bool(sheet.action.confirm) and step != "confirm"
    try:
        outcome = perform(sheet.command(data), now, preview=preview)
    except Unseen:
        raise
    except Refusal as refused:
        return sheet.form(data, refused)
    return sheet.check(data, outcome) if preview and not outcome.repeated else sheet.done(outcome)


def _row_fields(sheet: Sheet) -> list[str]:
    return [name for name, found in sheet.serializer().fields.items() if "noun" in found.style]


def action_page(request: Any, name: str, matter: UUID | None = None, venue: str = "") -> HttpResponseBase:
    """A form sent after its session has ended is saved as a draft, and waits there until its owner signs in again."""
    if request.user.is_authenticated or not (owner := drafts.owner_of(request.POST.get("owner", ""), request.path)):
        return _page(request, name=name, matter=matter, venue=venue)
    request.reader = Reader.of(owner)
    with suppress(Refusal):
        sheet = Sheet.open(request, name, matter, venue)
        data = sheet.typed()
        if refusal := _receive_files(sheet, data):
            messages.warning(request, f"Not attached: {refusal.message}")
        sheet.slot.save(data, request.arrived_at)
        if request.POST.get("step") == "autosave":
            return HttpResponse(status=204)
        messages.warning(
            request, "Your session had ended, so nothing was sent. What you typed is saved: sign in to send it."
        )
    return redirect_to_login(request.path)
