"""The days on which a venue is closed."""

from datetime import date

from django import forms
from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import redirect, render

from cases.access.roles import SECRETARY
from cases.deadlines.closures import change_day
from cases.people.venues import Venue
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.forms import Day, Form, submitted
from cases.web.navigation import ADMINISTRATORS
from cases.web.requests import INSIDERS, Visit, at_venue
from rulebooks.calendars import holidays_of
from rulebooks.counting import FIRST_YEAR, LAST_YEAR
from rulebooks.wording import full_date


class DayForm(Form):
    day = Day(label="Day")
    closed = forms.ChoiceField(
        label="On that day the venue is",
        choices=[("yes", "Closed"), ("no", "Open")],
        widget=forms.RadioSelect,
        initial="yes",
    )
    reason = forms.CharField(label="Reason", max_length=200, help_text="It shows in every date that it affects.")


@at_venue(INSIDERS, SECRETARY | ADMINISTRATORS)
def closed_days(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    form = DayForm(request.POST or None)

    def change(day: date, closed: str, reason: str) -> None:
        change_day(venue, day, closed=closed == "yes", reason=reason, by=request.reader.account, now=request.arrived_at)

    if submitted(form, change):
        day = form.cleaned_data["day"]
        messages.success(
            request, f"{full_date(day)} was changed. Open deadlines were counted again, and those concerned told."
        )
        return redirect(f"{request.path}?year={day.year}")
    years = {str(year): year for year in range(FIRST_YEAR, LAST_YEAR + 1)}
    year = years.get(request.GET.get("year", ""), venue.day_of(request.arrived_at).year)
    rule = venue.rulebook.in_force(date(year, 12, 31)).calendar
    calendar, changes = rule.build(venue.calendar_changes), venue.calendar_changes
    days = sorted(day for day in {*holidays_of(rule.holidays, year), *calendar.changes} if day.year == year)
    rows = [
        (day, calendar.why_closed(day), day in changes) for day in days if day.weekday() < 5 or day in calendar.changes
    ]
    if wants_file(request):
        return exported(request, lists.closed_days(year, rows))
    context = {"year": year, "rows": rows, "reading": rule.reading, "form": form, "may_edit": may_edit}
    return render(request, "staff/closed_days.html", context)
