"""The days on which a venue is closed."""

from datetime import date

from django import forms
from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import redirect, render

from cases.access.roles import SECRETARY
from cases.deadlines.closures import checked_change, store_changes
from cases.deadlines.sweep import MOST_RECOUNTS_A_PAGE, recount_pending
from cases.people.venues import Venue
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.forms import Day, Form, submitted
from cases.web.navigation import ADMINISTRATORS
from cases.web.requests import INSIDERS, Visit, at_venue
from rulebooks.calendars import holidays_of
from rulebooks.counting import FIRST_YEAR, LAST_YEAR
from rulebooks.wording import full_date

# The same words however many cases there are, as the user may not see them all.
RECOUNTING = (
    "Open deadlines are counted again, the nearest first, and those concerned told. That can take some minutes."
)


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
        changes = [checked_change(day, closed=closed == "yes", reason=reason)]
        store_changes(venue, changes, request.reader.account, request.arrived_at)

    if submitted(form, change):
        day = form.cleaned_data["day"]
        recount_pending(request.arrived_at, most=MOST_RECOUNTS_A_PAGE)
        messages.success(request, f"{full_date(day)} was changed. {RECOUNTING}")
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
