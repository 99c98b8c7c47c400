"""One user's form for one action, and the pages that it is shown on."""

import secrets
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid4

from django.contrib import messages
from django.core import signing
from django.db import OperationalError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from cases.access.readers import visible
from cases.access.roles import CLERKS
from cases.actions.act import Act
from cases.actions.definition import Action, Group
from cases.actions.guards import newest_seen
from cases.actions.inputs import OVERRIDE, serializer_for
from cases.actions.locking import new_case
from cases.actions.menu import hindrance
from cases.actions.models import Draft
from cases.actions.perform import Command, Outcome, begin, resolve
from cases.deadlines.models import Deadline
from cases.documents.models import Upload
from cases.log.events import Attached, Source, readable
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.people.venues import Venue
from cases.refusals import AlreadyEntered, Refusal, Stale, Unseen
from cases.web import drafts
from cases.web.check_page import check_page
from cases.web.controls import Control, controls, posted, problems, without_empty_rows
from cases.web.overtaken import note_entered
from cases.web.requests import Visit

# Controls that most people leave alone, folded away at the foot of the form.
EXTRAS = ("note", "occurred_at")
# With less time than this left, a page of warnings could make a party's filing late.
NEARLY_UP = timedelta(minutes=30)


@dataclass
class Sheet:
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
        target, request = self.target.id if self.target else self.act.venue.id, self.request
        since = request.arrived_at - drafts.URGENT_LASTS if self.action.urgent else None
        return drafts.Slot(
            request.reader.account, str(target), self.action.name, drafts.Tab.posted(request.POST), since
        )

    @property
    def back(self) -> str:
        return reverse("matter", args=[self.target.root.id]) if self.target else reverse("new_case")

    @property
    def from_party(self) -> bool:
        return self.act.source is Source.PARTY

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

    def _running(self) -> list[Deadline]:
        """The deadlines that the party has yet to meet, if it is the party that fills this in."""
        if not (self.target and self.from_party):
            return []
        own = (d for d in self.act.file.deadlines if d.party_id == self.target.party_id and "party" in d.sides)
        return [d for d in own if d.is_open and d.owed and self.act.sees(self.target, d.audience)]

    def _due(self) -> list[Deadline]:
        """The party's running deadline that this form would meet, if there is just one."""
        names = (*self.action.meets, *self.action.answers)
        met = [d for d in self._running() if self.target and d.matter_id == self.target.id and d.name in names]
        return met if len(met) == 1 else []

    def time_is_short(self) -> bool:
        """Whether a party could be made late by one more page. Not every time limit is a deadline of the case."""
        soon = self.act.at + NEARLY_UP
        day_ends = self.from_party and self.act.venue.day_of(soon) != self.act.today
        return self.action.urgent or day_ends or any(deadline.passes_at <= soon for deadline in self._running())

    def context(self, draft: Draft | None = None, *, fresh: bool = False) -> dict[str, Any]:
        """`draft` holds what the page shows. With `fresh`, the user now knows how the case has changed."""
        seen = "" if fresh else self.request.POST.get("seen", "")
        return {
            "action": self.action,
            "cite": self.act.rulebook.cite(self.action.cite),
            "target": self.target,
            "venue": self.act.venue,
            "zone": self.act.rulebook.zone,
            "back": self.back,
            "due": self._due(),
            "key": self.request.POST.get("key") or secrets.token_hex(16),
            "seen": seen or (newest_seen(self.act, self.target) if self.target else ""),
            "owner": drafts.owner_token(self.request.reader.account, self.request.path),
            "tab": secrets.token_hex(16),
            "base": drafts.fingerprint(draft.data) if draft else "",
            "draft": draft,
            "other_drafts": [other for other in self.slot.all() if other != draft and other.data],
        }

    def _folds(self, control: Control) -> bool:
        # Adding or removing a person seldom comes with a paper.
        spare = control.kind == "files" and self.action.group is Group.PEOPLE and not self.action.dated
        return not control.required and bool(spare or control.name in EXTRAS or control.style.get("folded"))

    def form(
        self, data: dict[str, Any], refusal: Refusal | None = None, draft: Draft | None = None, **more: Any
    ) -> HttpResponse:
        every = controls(self.serializer(), data, refusal.fields if refusal else {})
        found = [control for control in every if control.name != OVERRIDE or control.error or control.value]
        extras = [control for control in found if self._folds(control)]
        first_stands = isinstance(refusal, AlreadyEntered)
        briefing = self.action.briefing(self.act, self.target) if self.action.briefing and self.target else ()
        context = {
            **self.context(draft, fresh=first_stands or isinstance(refusal, Stale)),
            **({"key": secrets.token_hex(16)} if first_stands else {}),
            "controls": [control for control in found if control not in extras],
            "extras": extras,
            "extras_open": any(control.error or data.get(control.name) for control in extras),
            "refusal": refusal,
            "first_stands": first_stands,
            "adds_parties": self.act.venue.id in self.request.reader.venues_as(CLERKS),
            "problems": list(problems(found)),
            "obstacle": hindrance(self.action, self.act, self.target)
            if self.target and (first_stands or not refusal)
            else None,
            "briefing": [(label, text) for label, value in briefing if (text := readable(value))],
            **more,
        }
        status = 409 if isinstance(refusal, Stale) else 422 if refusal else 200
        return render(self.request, "action/form.html", context, status=status)

    def _link(self, digest: str, filename: str) -> str:
        paper = [digest, filename, str(self.target.id) if self.target else "", self.act.venue.id]
        return reverse("preview", args=[signing.dumps(paper, salt=f"preview:{self.request.reader.account.pk}")])

    def check(self, data: dict[str, Any], outcome: Outcome, draft: Draft | None = None) -> HttpResponse:
        page, post = check_page(outcome), self.request.POST
        steps = (step for effect in page.effects for step in effect.steps)
        papers: list[Upload | Attached] = [*page.files, *(document for step in steps for document in step.documents)]
        context = {
            **self.context(draft),
            "page": page,
            "previews": {paper.digest: self._link(paper.digest, paper.filename) for paper in papers},
            "checked": drafts.packed(data, self.request.path),
            "warned": " ".join(map(drafts.fingerprint, page.warnings)),
            "again": post.get("step") == "confirm",
        }
        return render(self.request, "action/check.html", context)

    def unread(self, outcome: Outcome) -> list[str]:
        """The warnings that no check page has shown."""
        shown = self.request.POST.get("warned", "").split()
        return [warning for warning in dict.fromkeys(outcome.warnings) if drafts.fingerprint(warning) not in shown]

    def done(self, outcome: Outcome) -> HttpResponse:
        request, row = self.request, outcome.main.row
        # It is entered, and they must be told so, even if that took the last room on the disk.
        with suppress(OperationalError):
            self.slot.discard()
            if self.slot.load():
                messages.info(request, "A different draft of that form, from another tab or device, is still kept.")
        # A receipt is the filer's record of what was wrong, too.
        for warning in dict.fromkeys(outcome.warnings) if self.action.filing else self.unread(outcome):
            messages.warning(request, warning)
        if self.action.filing:
            return note_entered(request, redirect("receipt", row.hash))
        messages.success(request, f"Entered “{outcome.main.event.title()}”.")
        root = visible(request.reader, Matter).filter(case=outcome.case, party=row.party_id, parent=None).first()
        return note_entered(request, redirect("matter", root.id) if root else redirect("home"))
