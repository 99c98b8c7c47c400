"""The first page: what needs doing, for staff and for a party."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from functools import reduce
from itertools import groupby
from operator import attrgetter, itemgetter, or_
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import render

from cases.access.readers import Reader, own_cases, visible
from cases.access.roles import (
    BODIES,
    CLERKS,
    DECIDERS,
    ENFORCEMENT,
    OUTSIDERS,
    SECRETARY,
    VENUE_WIDE,
    WITHIN,
    Audience,
    Role,
    Roles,
    audiences_of,
)
from cases.actions.act import Journal
from cases.actions.definition import ACTIONS, Action, openers
from cases.actions.menu import Choice, menu
from cases.actions.perform import begin
from cases.deadlines.models import Deadline, Heartbeat, Status
from cases.deadlines.sweep import SWEEP, bring_up_to_date
from cases.log.chain import event_of
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.matters.awaited import Awaited
from cases.matters.file import CaseFile
from cases.matters.models import Matter, Seat
from cases.matters.sittings import Sitting, sittings_to_come
from cases.matters.waits import awaiting
from cases.notifications.models import Mail
from cases.paging import page_of
from cases.people.venues import Venue, rulebooks
from cases.reports import lists
from cases.requests.models import Alert
from cases.sanctions import paying
from cases.tables import Listing
from cases.web.drafts import unsent
from cases.web.exports import exported, wants_file
from cases.web.navigation import ADMINISTRATORS, CASEWORKERS, POSTMASTERS
from cases.web.requests import Visit, signed_in, today_at

MOST, COUNTED = 15, 99  # Of the rows in a section.
WEEK = timedelta(days=7)
SECTIONS = ("Overdue", "Due today", "Due in the next seven days")
HEADINGS = {
    "alerts": "Needs attention",
    "awaiting": "Awaiting your step",
    "seated": "Cases before you",
    "under_way": "Under way",
}
STALE_AFTER = 20  # Missed sweeps.


def _beginnings(reader: Reader, *, urgent: bool = False) -> Iterator[tuple[str, Action]]:
    """One at a time, since to ask whether an action is offered can take a query."""
    for venue, roles in sorted(reader.roles.items()):
        for action in openers(rulebooks().get(venue)):
            wanted = roles & action.allowed(None) and (action.urgent or not urgent)
            if wanted and (not action.offered or action.offered(reader, venue)):
                yield venue, action


def beginnings(reader: Reader) -> list[tuple[str, Action]]:
    """The actions by which this user can open a case, with their venues."""
    return list(_beginnings(reader))


def can_begin(reader: Reader) -> bool:
    return any(_beginnings(reader))


def _headed(actions: list[Action], reader: Reader) -> list[tuple[str, list[Action]]]:
    """Staff have many to choose from, and a party has few."""
    if reader.is_outsider:
        return [("", actions)]
    groups = defaultdict(list)
    for action in sorted(actions, key=attrgetter("filing")):
        heading = "Enter a party's paper" if action.filing else str(action.on._meta.app_config.verbose_name)
        groups[heading].append(action)
    return list(groups.items())


@signed_in
def new_case(request: Visit) -> HttpResponse:
    names = dict(Venue.objects.filter(id__in=request.reader.roles).values_list("id", "name"))
    groups = [
        (venue, names[venue], _headed([action for _, action in own], request.reader))
        for venue, own in groupby(beginnings(request.reader), itemgetter(0))
    ]
    return render(request, "action/new.html", {"groups": groups})


def assigned(reader: Reader) -> Exists:
    return Exists(
        Seat.objects.filter(case=OuterRef("case"), party=OuterRef("party"), person__in=reader.people, active=True)
    )


def _owed(reader: Reader) -> QuerySet[Deadline]:
    return visible(reader, Deadline).filter(owed=True).order_by("due", "id")


def _due(request: Visit) -> list[tuple[str, list[Deadline], str]]:
    """Each section has its title, its first rows, and how many there are."""
    reader = request.reader
    days = {venue: today_at(venue, request.arrived_at) for venue in reader.roles}
    owed = _owed(reader)
    # One's own are read apart, as putting them first in one query would sort all that is due at the exchange.
    own = owed.filter(case__in=own_cases(reader)) if reader.reads_by_role else owed
    columns = ("id", "venue", "status", "due")
    rows = list(own.annotate(mine=assigned(reader)).values_list(*columns, "mine"))
    mine = {row[0] for row in rows if row[-1]}
    if reader.reads_by_role:
        for test in _sections(days):
            rows += owed.filter(test).values_list(*columns)[: COUNTED + 1]
    keys: list[dict[UUID, None]] = [{} for _ in SECTIONS]
    for key, venue, status, due, *_ in sorted(rows, key=lambda row: (row[0] not in mine, row[3], row[0])):
        if status == Status.MISSED or due <= days[venue] + WEEK:
            keys[0 if status == Status.MISSED else 1 if due <= days[venue] else 2][key] = None
    shown = [list(own)[:MOST] for own in keys]
    deadlines = Deadline.objects.select_related("case", "party").in_bulk([key for own in shown for key in own])
    for key, deadline in deadlines.items():
        vars(deadline)["mine"] = key in mine
    totals = (f"{COUNTED}+" if len(own) > COUNTED else str(len(own) or "") for own in keys)
    return [
        (title, [deadlines[key] for key in own if key in deadlines], total)
        for title, own, total in zip(SECTIONS, shown, totals, strict=True)
    ]


def _sections(days: dict[str, date]) -> tuple[Q, Q, Q]:
    today = reduce(or_, (Q(venue=venue, due__lte=day) for venue, day in days.items()))
    week = reduce(or_, (Q(venue=venue, due__gt=day, due__lte=day + WEEK) for venue, day in days.items()))
    return Q(status=Status.MISSED), today & Q(status=Status.OPEN), week & Q(status=Status.OPEN)


def _filings(reader: Reader) -> list[dict[str, Any]]:
    root = Matter.objects.filter(case=OuterRef("case_id"), party=OuterRef("party"), parent=None)
    rows = visible(reader, StoredEvent).filter(source=Source.PARTY).exclude(request_key="").select_related("party")
    if not reader.reads_by_role:
        rows = rows.filter(case_id__in=own_cases(reader))
    rows = rows.annotate(root=root.values("id")[:1], reference=root.values("case__reference")[:1])
    return [{"row": row, "event": event_of(row)} for row in rows.order_by("-occurred_at", "-id")[:8]]


def unassigned(matters: QuerySet[Matter]) -> QuerySet[Matter]:
    """Those that are open and have no officer. The trade desk's need none."""
    officer = Seat.objects.filter(case=OuterRef("case"), party=OuterRef("party"), role=Role.ENFORCEMENT, active=True)
    run_by_staff = matters.exclude(audience__in=(Audience.MARKET, Audience.DESK))
    return run_by_staff.filter(~Exists(officer), parent=None, closed=False)


def _own_steps(reader: Reader, venue: str) -> Roles:
    """Both sorts of clerk serve papers. What awaits a whole body is in its queue."""
    held = reader.roles.get(venue, frozenset())
    return (
        (held - BODIES)
        | (OUTSIDERS if held & OUTSIDERS else frozenset())
        | (ENFORCEMENT if held & CLERKS else frozenset())
    )


def _awaiting(reader: Reader) -> QuerySet[Matter]:
    own = (Q(venue=venue) & awaiting(*_own_steps(reader, venue)) for venue in reader.roles)
    found = visible(reader, Matter).filter(reduce(or_, own, awaiting(*reader.people))).exclude(before="")
    return found.exclude(kind=Alert.KIND).select_related("case", "party").order_by("opened_at", "id")


def _steps(reader: Reader) -> dict[str, Any]:
    """The first matters that await the reader, each with the steps that it needs from them."""
    matters, steps = list(_awaiting(reader)[: MOST + 1]), []
    for matter in matters[:MOST]:
        roles, readable = _own_steps(reader, matter.venue_id), audiences_of(reader.roles[matter.venue_id])
        within = WITHIN.get(matter.audience, {})
        own = [
            Awaited.of(matter, wait)
            for wait in matter.waiting
            if (wait.person in reader.people if wait.person else wait.role in roles)
            and (not wait.audience or within.get(Audience(wait.audience), wait.audience) in readable)
        ]
        steps += [(matter, own)] if own else []
    return {"awaiting": steps, "more_awaiting": len(matters) > MOST}


def _sittings(request: Visit) -> list[Sitting]:
    """The Secretary arranges them all. Anyone else has those of their own cases."""
    reader, matters = request.reader, visible(request.reader, Matter)
    own = Q(case__in=own_cases(reader))
    return sittings_to_come(matters.filter(own | Q(venue__in=reader.venues_as(SECRETARY))), request.arrived_at)[:MOST]


def _matters(reader: Reader) -> dict[str, QuerySet[Matter]]:
    """The lists of matters on staff's page, whole."""
    live = visible(reader, Matter).filter(closed=False).select_related("case", "party").order_by("-opened_at")
    return {
        "alerts": live.filter(kind=Alert.KIND),
        "awaiting": _awaiting(reader),
        **({"seated": live.filter(assigned(reader), parent=None)} if reader.all_roles & DECIDERS else {}),
        "under_way": live.exclude(parent=None).exclude(kind=Alert.KIND),
    }


def _staff(request: Visit) -> dict[str, Any]:
    reader = request.reader
    beat = Heartbeat.objects.filter(job=SWEEP).first()
    stale = beat is None or beat.at < request.arrived_at - STALE_AFTER * timedelta(seconds=settings.JOB_SECONDS)
    keeps_watch = bool(reader.all_roles & (VENUE_WIDE | ADMINISTRATORS))
    undelivered = visible(reader, Mail).filter(venue__in=reader.venues_as(POSTMASTERS)).exclude(error="")
    return {
        "works_on_cases": bool(reader.all_roles & CASEWORKERS),
        "administers": reader.venues_as(ADMINISTRATORS),
        "can_begin": can_begin(reader),
        "beat": beat,
        "stale": stale and keeps_watch,
        "keeps_watch": keeps_watch,
        "undelivered": undelivered.values_list("venue", flat=True).first(),
        "sections": _due(request),
        "filings": _filings(reader),
        "seated": None,
        **{name: matters[:MOST] for name, matters in _matters(reader).items()},
        **_steps(reader),
        "sittings": _sittings(request),
        "drafts": unsent(reader, request.arrived_at),
        "unassigned": bool(clerking := reader.venues_as(CLERKS))
        and unassigned(visible(reader, Matter).filter(venue__in=clerking)).exists(),
    }


def _tasks(request: Visit, due: list[Deadline]) -> Iterator[tuple[Deadline, list[Choice], list[tuple[str, str]], date]]:
    """Each deadline, with the filings that can answer it now, how to pay, and its venue's day."""
    reader, now = request.reader, request.arrived_at
    files = {file.case.id: file for file in CaseFile.many({d.case_id: d.case for d in due}.values())}
    for deadline in due:
        file = files[deadline.case_id]
        act = begin(Journal(file, file.case.venue, now), "", reader, now)
        root = file.matter(deadline.matter_id, Matter).root
        ways = (action for action in ACTIONS if action.filing and action.answers_to(deadline.name, root))
        choices = [choice for choice in menu(act, root, ways) if not choice.obstacle]
        yield deadline, choices, paying.for_deadline(deadline, root, act.today), act.today


def _own(reader: Reader) -> tuple[QuerySet[Deadline], QuerySet[Matter]]:
    """A party's tasks and cases."""
    due = visible(reader, Deadline).filter(owed=True, whose__contains="party").order_by("passes_at")
    matters = visible(reader, Matter).filter(parent=None).order_by("closed", "-opened_at", "id")
    return due.select_related("case", "party"), matters.select_related("case", "party")


def _portal(request: Visit) -> dict[str, Any]:
    reader = request.reader
    due, matters = _own(reader)
    return {
        "urgent": list(_beginnings(reader, urgent=True)),
        "tasks": list(_tasks(request, list(due.select_related("case__venue__payee")))),
        "page": page_of(matters, request.GET.get("page"), MOST),
        **_steps(reader),
        "sittings": _sittings(request),
        "drafts": unsent(reader, request.arrived_at),
    }


def _listing(request: Visit) -> Listing:
    reader = request.reader
    if reader.is_outsider:
        due, matters = _own(reader)
        return lists.home({"What is due": due}, {HEADINGS["awaiting"]: _awaiting(reader), "Cases": matters}, [])
    if not reader.all_roles & CASEWORKERS:
        return lists.home({}, {}, [])
    owed = _owed(reader).select_related("case", "party")
    tests = _sections({venue: today_at(venue, request.arrived_at) for venue in reader.roles})
    return lists.home(
        {title: owed.filter(test) for title, test in zip(SECTIONS, tests, strict=True)},
        {HEADINGS[name]: matters for name, matters in _matters(reader).items()},
        _filings(reader),
    )


@signed_in
def home(request: Visit) -> HttpResponseBase:
    bring_up_to_date(visible(request.reader, Deadline), request.arrived_at)
    if wants_file(request):
        return exported(request, _listing(request))
    if request.reader.is_outsider:
        return render(request, "portal/home.html", _portal(request))
    return render(request, "staff/home.html", _staff(request))
