"""A venue's rulebook as it stands on a chosen day."""

from datetime import date
from typing import Any

from django.http import HttpResponseBase
from django.shortcuts import render

from cases.matters.models import KINDS
from cases.people.venues import Venue
from cases.reports import lists
from cases.web.diagram import SHAPES, outline
from cases.web.exports import exported, wants_file
from cases.web.forms import Day, Form
from cases.web.navigation import EVERYONE
from cases.web.requests import Visit, at_venue
from rulebooks import describing
from rulebooks.schema import Rulebook


class DayForm(Form):
    on = Day(label="As in force on", required=False)


def _procedures(book: Rulebook) -> list[dict[str, Any]]:
    """Each procedure, followed by the parts that are its own, such as a hearing."""
    return [
        {
            "kind": kind.KIND,
            "title": kind.TITLE,
            "within": KINDS[name].TITLE if name != kind.KIND else "",
            "states": kind.STATES.items(),
            "diagrams": [(shape, outline(kind, upright=shape == "upright")) for shape in SHAPES],
        }
        for name in dict.fromkeys(book.procedures)
        for kind in (KINDS[name], *(part for part in KINDS.values() if part.PROCEDURE == name != part.KIND))
        if name == kind.KIND or (len(kind.STATES) > 1 and kind.KIND not in book.procedures)
    ]


@at_venue(EVERYONE)
def rulebook_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    today = venue.day_of(request.arrived_at)
    form = DayForm({"on": request.GET.get("on") or today})
    day: date = (form.is_valid() and form.cleaned_data["on"]) or today
    book = venue.rulebook.in_force(day)
    if wants_file(request):
        return exported(request, lists.periods(book, day))
    context = {
        "book": book,
        "day": day,
        "form": form,
        "filtering": True,
        "versions": describing.versions(venue.rulebook, day),
        "counting": describing.counting(book, day.year, venue.calendar_changes),
        "service": describing.service(book),
        "periods": describing.periods(book),
        "readings": dict.fromkeys(text for _, text in book.all_readings()),
        "procedures": _procedures(book),
    }
    return render(request, "rulebook/page.html", context)
