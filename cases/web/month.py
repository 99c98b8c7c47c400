"""A month's calendar of sittings and deadlines, and the whole list for a day that has too many to show."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import render

from cases.access.readers import Reader, visible
from cases.deadlines.models import Deadline, Status
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.models import Matter
from cases.matters.sittings import diary_of
from cases.paging import page_of
from cases.people.venues import Venue
from cases.reports import lists
from cases.web.dates import weeks_of
from cases.web.exports import exported, wants_file
from cases.web.home import assigned
from cases.web.navigation import CASEWORKERS
from cases.web.requests import Visit, at_venue
from rulebooks import counting

IN_A_CELL, IN_A_PAGE = 6, 50


class Cell(NamedTuple):
    day: date
    closed: str | None
    sittings: list[tuple[str, Matter]]
    deadlines: list[Deadline]
    more: int


def _asked(text: str) -> date | None:
    try:
        day = date.fromisoformat(text)
        counting.check_year(day)
    except ValueError:
        return None
    return day


def _sittings(reader: Reader, venue: Venue) -> dict[date, list[tuple[str, Matter]]]:
    found: dict[date, list[tuple[str, Matter]]] = defaultdict(list)
    live = visible(reader, Matter).filter(venue=venue)
    ranked = live.annotate(mine=assigned(reader)).order_by("-mine", "opened_at", "id")
    for day, what, matter in diary_of(ranked):
        found[day].append((what, matter))
    return found


def _first_first(reader: Reader, deadlines: QuerySet[Deadline]) -> QuerySet[Deadline]:
    """What is owed, then what has ended; and within each, one's own cases."""
    ranked = deadlines.annotate(mine=assigned(reader))
    return ranked.select_related("case", "party").order_by("-owed", "-mine", "passes_at", "id")


@at_venue(CASEWORKERS)
def month_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    reader, today = request.reader, venue.day_of(request.arrived_at)
    deadlines = visible(reader, Deadline).filter(venue=venue)
    bring_up_to_date(deadlines, request.arrived_at)
    deadlines = _first_first(reader, deadlines.exclude(status=Status.CANCELLED))
    sittings, day = _sittings(reader, venue), _asked(request.GET.get("day", ""))
    first = (day or _asked(request.GET.get("month", "") + "-01") or today).replace(day=1)
    closed = venue.rulebook.in_force(first).calendar.build(venue.calendar_changes).why_closed
    if day:
        if wants_file(request):
            return exported(request, lists.month(first, [(day, closed(day), sittings[day], deadlines.filter(due=day))]))
        page = page_of(deadlines.filter(due=day), request.GET.get("page"), IN_A_PAGE, whole=True)
        return render(request, "dates/day.html", {"day": day, "page": page, "sittings": sittings[day]})
    after = counting.add_months(first, 1)
    due: dict[date, list[UUID]] = defaultdict(list)
    for key, day in deadlines.filter(due__gte=first, due__lt=after).values_list("id", "due"):
        due[day].append(key)
    most = None if wants_file(request) else IN_A_CELL
    shown = {day: keys[:most] for day, keys in due.items()}
    rows = Deadline.objects.select_related("case", "party").in_bulk([key for keys in shown.values() for key in keys])

    def cell(day: date) -> Cell:
        own = [rows[key] for key in shown.get(day, ()) if key in rows]
        held = sittings[day][:most]
        return Cell(day, closed(day), held, own, len(due[day]) + len(sittings[day]) - len(own) - len(held))

    weeks = [[day and cell(day) for day in week] for week in weeks_of(first)]
    if wants_file(request):
        return exported(request, lists.month(first, (cell[:4] for week in weeks for cell in week if cell)))
    context = {"first": first, "before": counting.add_months(first, -1), "after": after, "weeks": weeks, "today": today}
    return render(request, "dates/month.html", context)
