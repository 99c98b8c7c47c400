"""All that awaits a body's ruling, with the papers, recusals and votes."""

from dataclasses import dataclass, field
from datetime import date

from django.db.models import Count
from django.http import HttpResponseBase
from django.shortcuts import render

from cases.access.readers import visible
from cases.access.roles import BODIES, BODY_NAMES, CHAIRS, ROOMS, SIDES, Role
from cases.actions.act import Journal
from cases.actions.definition import ACTIONS, Group
from cases.actions.menu import Choice, menu
from cases.actions.perform import begin
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.documents.models import Document
from cases.matters.awaited import Awaited, awaited
from cases.matters.file import CaseFile
from cases.matters.models import BARRED, Case, Matter
from cases.matters.waits import awaiting
from cases.paging import page_of
from cases.people.venues import Venue
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.navigation import QUEUED
from cases.web.requests import Visit, at_venue

PAGE = 20


@dataclass(frozen=True)
class Item:
    matter: Matter
    due: list[Deadline]
    papers: list[Document]
    recused: list[str]
    votes: str
    choices: list[Choice]
    waits: list[Awaited] = field(default_factory=list)

    @property
    def since(self) -> date | None:
        """The day from which the body has been able to act."""
        return min(
            (wait.since for wait in self.waits if wait.since and not wait.personal and not wait.not_yet), default=None
        )

    @property
    def standing(self) -> str:
        own = [wait for wait in self.waits if not wait.personal]
        return " ".join(f"{wait.what} Not yet: {wait.not_yet}" if wait.not_yet else wait.what for wait in own)


def _item(request: Visit, venue: Venue, matter: Matter, body: Role) -> Item:
    act, root = (
        begin(Journal(matter.file, venue, request.arrived_at), "", request.reader, request.arrived_at),
        matter.root,
    )
    own = (document for document in matter.file.documents if document.party_id == root.party_id)
    question, members = matter.question_put(), {body, CHAIRS.get(body, body)}
    steps = (action for action in ACTIONS if action.group in (Group.STEP, Group.REQUEST) or action.name == "recuse")
    theirs = (c for c in menu(act, root, steps) if not c.obstacle and c.action.allowed(c.target) & members)
    sat = {seat.person_id for seat in matter.file.seats if seat.role == body}
    owed = (d for d in matter.file.deadlines if d.owed and d.party_id == root.party_id and act.sees(root, d.audience))
    offered = [
        c
        for c in theirs
        if c.action.name == "recuse" or (c.target is matter and (c.prompted or c.action.group is Group.REQUEST))
    ]
    return Item(
        matter,
        [deadline for deadline in owed if any(body in SIDES[side] for side in deadline.sides)],
        [document for document in own if act.sees(root, document.audience)][::-1],
        [seat.name for seat in root.seats(BARRED) if seat.person_id in sat],
        matter.tally(question) if question and act.sees(root, ROOMS[body]) else "",
        sorted(offered, key=lambda choice: choice.prompted)[::-1],
        [wait for wait in awaited(act, [matter]) if wait.role is body],
    )


def _items(request: Visit, venue: Venue, matters: list[Matter], body: Role) -> list[Item]:
    files = {file.case.id: file for file in CaseFile.many(Case.objects.filter(id__in=[m.case_id for m in matters]))}
    return [_item(request, venue, files[m.case_id].matter(m.id, Matter), body) for m in matters]


@at_venue(QUEUED)
def queue_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    reader, held = request.reader, request.reader.roles[venue.id]
    bring_up_to_date(Deadline.objects.filter(venue=venue), request.arrived_at)
    waiting = visible(reader, Matter).filter(venue=venue).exclude(before="")
    counts = waiting.aggregate(**{body.value: Count("id", filter=awaiting(body)) for body in BODY_NAMES})
    bodies = [
        body for body in BODY_NAMES if body in held or (not held & BODIES and (counts[body] or body is Role.COMMITTEE))
    ]
    body = next((found for found in bodies if found == request.GET.get("body")), bodies[0])
    matters = waiting.filter(awaiting(body)).order_by("opened_at", "id")
    if wants_file(request):
        return exported(request, lists.queue(BODY_NAMES[body], _items(request, venue, list(matters), body)))
    page = page_of(matters, request.GET.get("page"), PAGE)
    context = {
        "venue": venue,
        "name": BODY_NAMES[body],
        "bodies": [(found.value, BODY_NAMES[found], counts.get(found, 0), found is body) for found in bodies],
        "page": page,
        "items": _items(request, venue, list(page), body),
    }
    return render(request, "staff/queue.html", context)
