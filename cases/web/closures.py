"""The days on which a venue is closed."""

from datetime import date

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponseBase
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
from rulebooks.counting import FIRST_YEAR, LAST_YEAR
from rulebooks.wording import full_date

# The same words however many cases there are, as the user may not see them all.
RECOUNTING = (
    "Open deadlines are counted again, the nearest first, and those concerned told. That can take some minutes."
)


class DayForm(Form):
    day = Day(label="Day")
    closed = forms.ChoiceField(
        label="That day is",
        choices=[("yes", "Closed"), ("no", "Open")],
        widget=forms.RadioSelect,
        initial="yes",
    )
    reason = forms.CharField(label="Reason", max_length=200, help_text="It shows in every date that it affects.")


@at_venue(INSIDERS, SECRETARY | ADMINISTRATORS)
def closed_days(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    """The query's `calendar` names a regime, such as the federal one. With none, it is the venue's own."""
    regime, regimes = request.GET.get("calendar", ""), venue.rulebook.in_force(venue.day_of(request.arrived_at)).regimes
    if regime and regime not in regimes:
        raise Http404
    form = DayForm(request.POST or None, initial={name: request.GET.get(name) for name in ("day", "reason")})

    def change(day: date, closed: str, reason: str) -> None:
        changes = [checked_change(day, closed=closed == "yes", reason=reason, regime=regime)]
        store_changes(venue, changes, request.reader.account, request.arrived_at)

    if submitted(form, change):
        day = form.cleaned_data["day"]
        recount_pending(request.arrived_at, most=MOST_RECOUNTS_A_PAGE)
        messages.success(request, f"{full_date(day)} was changed. {RECOUNTING}")
        return redirect(f"{request.path}?year={day.year}" + (f"&calendar={regime}" if regime else ""))
    years = {str(year): year for year in range(FIRST_YEAR, LAST_YEAR + 1)}
    year = years.get(request.GET.get("year", ""), venue.day_of(request.arrived_at).year)
    book = venue.rulebook.in_force(date(year, 12, 31))
    rule = book.calendar_of(regime) if not regime or regime in book.regimes else regimes[regime].calendar
    changes = venue.calendar_changes.of(regime)
    calendar = rule.build(changes)
    rows = [(day, calendar.why_closed(day), day in changes) for day in calendar.listed_days(year)]
    if wants_file(request):
        return exported(request, lists.closed_days(year, rows))
    context = {
        "year": year,
        "rows": [(*row, calendar.why_unsettled(row[0])) for row in rows],
        "regime": regime,
        "regimes": list(regimes),
        "reading": rule.reading,
        "form": form,
        "may_edit": may_edit,
    }
    return render(request, "staff/closed_days.html", context)
