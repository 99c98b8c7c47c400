"""Pages to browse the ranges in force on a day, and to amend one."""

from datetime import date, datetime, time
from itertools import groupby
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from cases.log.events import readable
from cases.paging import page_of
from cases.people.venues import Venue
from cases.refusals import Refusal, Unseen
from cases.web.exports import exported, wants_file
from cases.web.forms import Day, EditForm, Form, submitted
from cases.web.listing import PAGE
from cases.web.navigation import EVERYONE
from cases.web.requests import Visit, at_venue
from reviews.contracts.pages import positive
from reviews.ranges import lists
from reviews.ranges.actions import AMENDERS, amend_range, cautions, row_of
from reviews.ranges.tables import amendments_of, history, in_force, judge_for, moment_on, range_rules
from rulebooks.contracts import LONGEST_NAME
from rulebooks.trades.tables import ANY, Entry, Row, column_title, edition_at
from rulebooks.wording import long_time


class Filters(Form):
    q = forms.CharField(label="Contract or group", required=False, max_length=LONGEST_NAME)
    on = Day(label="In force on", required=False)


def _heading(column: str) -> str:
    return "Range" if column == ANY else column_title(column).capitalize()


def _sections(rows: list[tuple[Row, dict[str, Entry]]]) -> list[dict[str, Any]]:
    sections = []
    for name, own in groupby(rows, key=lambda found: found[0].section):
        lines = [(row, [(_heading(column), entry) for column, entry in cells.items()]) for row, cells in own]
        sections.append({"name": name, "headings": [heading for heading, _ in lines[0][1]], "lines": lines})
    return sections


@at_venue(EVERYONE)
def ranges_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    form = Filters(request.GET)
    asked = form.cleaned_data if form.is_valid() else {}
    moment = moment_on(venue, asked.get("on"), request.arrived_at)
    rules = range_rules(venue, moment)
    rows = list(in_force(venue, moment, asked["q"])) if asked else []
    if wants_file(request) and asked:
        return exported(request, lists.ranges(venue.day_of(moment), rows))
    page = page_of(rows, request.GET.get("page"), PAGE)
    context = {
        "venue": venue,
        "form": form,
        "page": page,
        "sections": _sections(list(page)),
        "day": venue.day_of(moment),
        "rules": rules,
        "trades": judge_for(venue).rules_at(moment),
        "edition": edition_at(rules, moment, venue.rulebook.tz),
        "may_amend": bool(request.reader.roles[venue.id] & AMENDERS),
    }
    return render(request, "ranges/table.html", context)


@at_venue(EVERYONE)
def history_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    rules = range_rules(venue, request.arrived_at)
    amended = history(venue, request.reader)
    if wants_file(request):
        return exported(request, lists.amendments(venue, amended))
    page = page_of(amended, request.GET.get("page"), PAGE)
    changes = [(change, "" if change.event.column == ANY else _heading(change.event.column)) for change in page]
    context = {"venue": venue, "rules": rules, "page": page, "changes": changes}
    return render(request, "ranges/history.html", context)


class AmendmentForm(EditForm):
    above = positive("On each side.", label="New range")
    below = positive("Only where it differs from the range above.", label="New range below")
    withdraw = forms.BooleanField(label="Withdraw it, so that staff supply a range for each review", required=False)
    since = Day(label="For trades made from", required=False, help_text="If this is empty, it applies at once.")
    at = forms.TimeField(
        label="From what time that day",
        required=False,
        help_text="In the exchange's zone. Leave it empty for the whole day.",
        widget=forms.TimeInput({"type": "time"}),
    )
    reason = forms.CharField(label="Reason", max_length=200, help_text="It is logged. Participants do not read it.")

    def __init__(
        self, cells: dict[str, Entry], data: Any, *, uneven: bool, venue: Venue | None = None, row: str = ""
    ) -> None:
        self.row = row
        super().__init__(data, editing=venue)
        if len(cells) > 1:
            choices = [(name, f"{_heading(name)} (now {entry.band or 'none'})") for name, entry in cells.items()]
            which = forms.MultipleChoiceField(
                label="Which ranges", choices=choices, widget=forms.CheckboxSelectMultiple
            )
            self.fields = {"columns": which, **self.fields}
        if not uneven:
            del self.fields["below"]

    def stored(self) -> dict[str, Any]:
        own = amendments_of(self.subject, self.row)
        return {"Last amendment": f"{own[-1].band or 'none'} from {readable(own[-1].since)}" if own else ""}


@at_venue(AMENDERS, AMENDERS)
def amend_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    now, table = request.arrived_at, reverse("ranges", args=[venue.id])
    rules = range_rules(venue, now)
    if "row" not in request.GET:
        return render(request, "ranges/choose.html", {"venue": venue})
    try:
        row = row_of(venue, request.GET["row"], now)
    except Refusal:
        raise Unseen from None
    cells = {name: judge_for(venue).table.entry(rules, row, name, now) for name in row.cells}
    form, made = AmendmentForm(cells, request.POST or None, uneven=not rules.table, venue=venue, row=row.key), []

    def save(since: date | None, at: time | None, **values: Any) -> None:
        if at and not since:
            raise Refusal("Give the day as well as the time.", field="since")
        start = datetime.combine(since, at or time.min) if since else None
        made.extend(amend_range(venue, row.key, since=start, by=request.reader.account, now=now, **values))

    if submitted(form, save):
        start = made[0].since
        messages.success(
            request, f"The range was amended for trades made from {long_time(start)}, and participants told."
        )
        for caution in cautions(venue, made, now):
            messages.warning(request, caution)
        return redirect(f"{table}?{urlencode({'q': row.label[:LONGEST_NAME], 'on': start.date()})}")
    lead = (
        "A trade is judged by the table in force when it was made. Findings on record do not change. "
        "Every participant is told the new range at once."
    )
    past = [event.since for event in amendments_of(venue, row.key)]
    if past:
        last = long_time(max(past).astimezone(venue.rulebook.tz))
        lead = f"{lead} It has an amendment from {last}, which would take over from any that you date earlier."
    if len(cells) == 1:
        lead = f"It is now {next(iter(cells.values())).band or 'not stated'}. {lead}"
    context = {"title": f"Amend the range of {row.label}", "lead": lead, "form": form, "button": "Amend it"}
    return render(request, "form.html", context)
