"""Pages about dates: how one was counted, and the calculator."""

import calendar
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpResponseBase
from django.shortcuts import render

from cases.access.readers import visible
from cases.access.roles import Role
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.people.venues import Venue
from cases.refusals import Unseen
from cases.service.serving import METHODS
from cases.web.forms import Day, Form
from cases.web.requests import Visit, at_venue, signed_in
from rulebooks import counting
from rulebooks.counts import Count
from rulebooks.errors import RulebookError
from rulebooks.wording import words

MOST_MONTHS = 7


@dataclass(frozen=True)
class Cell:
    day: date
    status: str = ""
    note: str = ""
    why: str = ""


def weeks_of(first: date) -> list[list[date | None]]:
    weeks = calendar.Calendar().monthdatescalendar(first.year, first.month)
    return [[day if day.month == first.month else None for day in week] for week in weeks]


def months_of(count: Count) -> Iterator[tuple[date, list[list[Cell | None]]]]:
    """The months that a count touched, each day marked with what the count did there."""
    cells = {count.start: Cell(count.start, "start", "start")} if not count.stated else {}
    for counted in count.days() if not count.stated else ():
        status = "skipped" if counted.closed else "counted" if counted.number else ""
        cells[counted.day] = Cell(counted.day, status, str(counted.number or ""), counted.closed)
    cells[count.due] = Cell(count.due, "due", "due")
    firsts = sorted({day.replace(day=1) for day in cells})
    for first in firsts if len(firsts) <= MOST_MONTHS else (firsts[0], firsts[-1]):
        yield first, [[cells.get(day, Cell(day)) if day else None for day in week] for week in weeks_of(first)]


@signed_in
def deadline_page(request: Visit, deadline: UUID) -> HttpResponseBase:
    own = visible(request.reader, Deadline).filter(id=deadline)
    bring_up_to_date(own, request.arrived_at)
    found = own.select_related("case", "party").first()
    if found is None:
        raise Unseen
    return render(
        request, "dates/deadline.html", {"deadline": found, "count": found.count, "months": months_of(found.count)}
    )


class CountForm(Form):
    period = forms.ChoiceField(label="Period")
    start = Day(label="Counted from")
    time = forms.TimeField(
        label="Time", required=False, widget=forms.TimeInput({"type": "time"}), help_text="For minutes or hours."
    )
    method = forms.ChoiceField(label="Served by", required=False, choices=[("", "Not relevant"), *METHODS.items()])

    def __init__(self, venue: Venue, today: date, data: Any) -> None:
        super().__init__(data, initial={"start": today})
        periods = venue.rulebook.in_force(today).periods.items()
        self.fields["period"].choices = [  # type: ignore[attr-defined]
            (name, f"{period.title or words(name).capitalize()} ({period.length}, {period.cite})")
            for name, period in sorted(periods, key=lambda item: bool(item[1].regime))
            if period.length.unit != "stated"
        ]


@at_venue(frozenset(Role))
def calculator(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    form = CountForm(venue, venue.day_of(request.arrived_at), request.GET or None)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        asked = form.cleaned_data
        start = datetime.combine(asked["start"], asked["time"]) if asked["time"] else asked["start"]
        try:
            count = counting.count(
                venue.rulebook, asked["period"], start, method=asked["method"] or None, changes=venue.calendar_changes
            )
            context |= {"count": count, "months": months_of(count)}
        except RulebookError as error:
            form.add_error(None, str(error))
    return render(request, "dates/calculator.html", context)
