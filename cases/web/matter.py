"""A matter's page, for staff and in the portal, and the matter as it stood on a past day."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from cases.access.readers import visible
from cases.access.roles import VENUE_WIDE, Role
from cases.actions.definition import Group
from cases.actions.menu import Choice
from cases.actions.models import Draft
from cases.bodies.events import LABELS
from cases.deadlines.models import Deadline
from cases.documents.models import Document
from cases.federal.models import FederalNotice
from cases.log.docket import docket
from cases.matters.models import BARRED, INVESTIGATOR, Matter
from cases.matters.reading import Reading, open_matter
from cases.matters.reports import as_of
from cases.people.actions import counsel_of
from cases.refusals import Unseen
from cases.requests.models import Alert
from cases.sanctions import payee, paying
from cases.service.models import Service
from cases.web.diagram import diagram
from cases.web.forms import Day, Form
from cases.web.requests import Visit, signed_in
from rulebooks.counting import end_of
from rulebooks.wording import long_date


@dataclass(frozen=True)
class Card:
    part: Matter
    summary: list[tuple[str, str]]
    choices: list[Choice]


def _card(reading: Reading, part: Matter) -> Card:
    return Card(part, reading.summary(part), [c for c in reading.menu if c.target is part and not c.obstacle])


def _seated(reading: Reading, role: str) -> list[str]:
    if role == Role.COUNSEL:
        return counsel_of(reading.root, reading.act.journal.now)
    return [str(seat) for seat in reading.root.seats(role)]


def _people(reading: Reading) -> list[tuple[str, list[str]]]:
    staff = bool(reading.act.roles(reading.root) & VENUE_WIDE)
    roles = [Role.COMMITTEE, Role.EXECUTIVE, Role.REVIEWER, Role.PANELIST, Role.ATTORNEY, Role.BOARD]
    roles += [Role.COUNSEL] * (staff or reading.outsider)
    shown = [Role.ENFORCEMENT, *roles, INVESTIGATOR, BARRED] if staff else roles
    seats = ((LABELS[role], _seated(reading, role)) for role in shown)
    return [(label, names) for label, names in seats if names]


def _standing(reading: Reading) -> dict[str, Any]:
    root = reading.root
    return {
        "matter": root,
        "case": root.file.case,
        "diagrams": [
            (shape, diagram(root, upright=shape == "upright")) for shape in ("wide", "upright") if len(root.STATES) > 1
        ],
        "summary": reading.summary(root),
        "deadlines": reading.deadlines,
        "tables": reading.tables,
        "today": reading.act.today,
    }


def _groups(reading: Reading, choices: list[Choice]) -> list[tuple[str, list[Choice]]]:
    """Staff can enter a party's paper, which must not look like something that they do themselves."""
    paper = [] if reading.outsider else [choice for choice in choices if choice.is_partys]
    own = [(group.value, [c for c in choices if c.action.group is group and c not in paper]) for group in Group]
    return [(title, found) for title, found in (*own[:2], ("Enter a side's filing", paper), *own[2:]) if found]


def _tasks(reading: Reading) -> list[tuple[Deadline, list[Choice], list[tuple[str, str]]]]:
    due = sorted((d for d in reading.deadlines if d.owed and "party" in d.sides), key=lambda d: d.passes_at)
    root, possible = reading.root, [choice for choice in reading.menu if not choice.obstacle]
    return [
        (d, [c for c in possible if c.action.answers_to(d.name, root)], paying.for_deadline(d, root, reading.act.today))
        for d in due
    ]


@signed_in
def matter_page(request: Visit, matter: UUID) -> HttpResponse:
    reader = request.reader
    reading = open_matter(reader, matter, request.arrived_at)
    root, menu = reading.root, reading.menu
    if root.id != matter:
        return redirect("matter", root.id)
    cards = [_card(reading, part) for part in reversed(reading.parts)]
    possible = [c for c in menu if not c.obstacle and not isinstance(c.target, Service | Alert)]
    tasks = _tasks(reading) if reading.outsider else []
    prompted = [choice for choice in menu if choice.prompted and (reading.outsider or not choice.is_partys)]
    offered = prompted if not reading.outsider else [choice for _, choices, _ in tasks for choice in choices]
    others = [choice for choice in possible if choice not in offered]
    drafts = Draft.objects.filter(account=reader.account, target__in=[str(m.id) for m in (root, *reading.parts)])
    drafted = {(draft.target, draft.action) for draft in drafts}
    context = {
        **_standing(reading),
        "siblings": visible(reader, Matter)
        .filter(case=root.case_id, parent=None)
        .select_related("party")
        .order_by("sequence"),
        "alerts": [card for card in cards if isinstance(card.part, Alert) and not card.part.closed],
        "live": [card for card in cards if not card.part.closed and not isinstance(card.part, Alert)],
        "ended": [card for card in cards if card.part.closed and not isinstance(card.part, Alert)],
        "owed": sorted((d for d in reading.deadlines if d.owed), key=lambda deadline: deadline.passes_at),
        "awaited": reading.waits,
        "now": root.file.case.local(request.arrived_at),
        "venue": reading.act.venue,
        "tasks": tasks,
        "links_out": reading.links,
        "prompted": prompted,
        "groups": _groups(reading, others),
        "blocked": [choice for choice in menu if choice.obstacle],
        "drafts": [c for c in menu if not c.obstacle and (str(c.target.id), c.action.name) in drafted],
        "people": _people(reading),
        "documents": visible(reader, Document).filter(case=root.case_id, party=root.party_id).order_by("-sequence"),
        "docket": docket(reader, root)[::-1],
        "reviewable": any(isinstance(part, FederalNotice) for part in reading.parts),
        "audits": Role.AUDITOR in reading.act.roles(root),
        "keeps_records": bool(reading.act.roles(root) & VENUE_WIDE),
    }
    return render(request, "portal/matter.html" if reading.outsider else "staff/matter.html", context)


class PastForm(Form):
    day = Day(label="As it stood at the end of")
    recorded = forms.BooleanField(label="Count only what had been entered by then", required=False)

    def __init__(self, data: QueryDict | None, today: date) -> None:
        super().__init__(data, initial={"day": today})
        self.today = today
        self.fields["day"].widget.attrs["max"] = today.isoformat()

    def clean_day(self) -> date:
        day: date = self.cleaned_data["day"]
        if day > self.today:
            raise forms.ValidationError(f"That day has not come yet. Choose {long_date(self.today)} or an earlier day.")
        return day


@signed_in
def past_page(request: Visit, matter: UUID) -> HttpResponse:
    """Only for those who read the whole record: a decider must not find in the past what has since left it."""
    present = open_matter(request.reader, matter, request.arrived_at)
    root, venue = present.root, present.act.venue
    if not present.act.roles(root) & VENUE_WIDE:
        raise Unseen
    form = PastForm(request.GET or None, present.act.today)
    context: dict[str, Any] = {"form": form, "matter": root, "case": root.file.case}
    if form.is_valid():
        day, recorded = form.cleaned_data["day"], form.cleaned_data["recorded"]
        moment = min(end_of(day, venue.rulebook.tz) - timedelta(microseconds=1), request.arrived_at)
        file = as_of(root.case_id, venue, moment, recorded=recorded)
        context["day"] = day
        if file and (then := file.find(root.id)):
            entries = docket(request.reader, root, recorded_by=moment if recorded else None)
            past = Reading(present.act, then, day)
            context |= _standing(past) | {
                "begun": True,
                # The payee's details are kept only as they are now.
                "tables": [table for table in past.tables if table.title != payee.HEADING],
                "today": day,
                "cards": [Card(part, past.summary(part), []) for part in reversed(past.parts) if not part.closed],
                "docket": [entry for entry in entries if entry.occurred_at <= moment][::-1],
            }
    return render(request, "staff/past.html", context)
