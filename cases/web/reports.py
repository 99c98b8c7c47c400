"""The pages of every registered report, and the page that shows the oversight reports together."""

from django.http import HttpResponseBase
from django.shortcuts import render

from cases.access.roles import VENUE_WIDE, Role
from cases.paging import page_of
from cases.people.venues import Venue
from cases.refusals import Unseen
from cases.reports.definition import Asking, reports_for
from cases.reports.filters import Span
from cases.reports.oversight import oversight_for
from cases.web.exports import exported, wants_file
from cases.web.requests import Visit, at_venue

PAGE = 100


@at_venue(frozenset(Role))
def report_list(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    charted = oversight_for(request.reader, venue)
    others = [report for report in reports_for(request.reader, venue).values() if report not in charted]
    context = {"venue": venue, "charted": charted, "reports": sorted(others, key=lambda report: report.title)}
    return render(request, "reports/list.html", context)


@at_venue(frozenset(Role))
def report_page(request: Visit, venue: Venue, may_edit: bool, name: str) -> HttpResponseBase:
    report = reports_for(request.reader, venue).get(name)
    if report is None:
        raise Unseen
    form = report.filters(request.GET)
    context = {"venue": venue, "report": report, "form": form}
    if form.is_valid():
        asking = Asking(request.reader, venue, request.arrived_at, form.cleaned_data)
        table = report.table(asking)
        if wants_file(request):
            return exported(request, table)
        page = page_of(table.rows, request.GET.get("page"), PAGE)
        table.rows = list(page)
        context |= {"table": table, "page": page, "chart": asking.chart}
    return render(request, "reports/report.html", context)


@at_venue(VENUE_WIDE)
def oversight_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    form, sections = Span(request.GET), []
    for report in oversight_for(request.reader, venue) if form.is_valid() else ():
        asking = Asking(request.reader, venue, request.arrived_at, form.cleaned_data)
        table = report.table(asking)
        total, table.rows = len(table.rows), table.rows[:PAGE]
        sections.append((report, table, asking.chart, total))
    context = {"venue": venue, "form": form, "sections": sections, "today": venue.day_of(request.arrived_at)}
    return render(request, "reports/oversight.html", context)
