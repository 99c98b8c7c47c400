"""The pages of every registered report."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from cases.access.roles import Role
from cases.people.venues import Venue
from cases.refusals import Unseen
from cases.reports.definition import Asking, reports_for
from cases.reports.export import as_csv
from cases.web.requests import Visit, at_venue

PAGE = 100


@at_venue(frozenset(Role))
def report_list(request: Visit, venue: Venue, may_edit: bool) -> HttpResponse:
    reports = sorted(reports_for(request.reader, venue).values(), key=lambda report: report.title)
    return render(request, "reports/list.html", {"venue": venue, "reports": reports})


@at_venue(frozenset(Role))
def report_page(request: Visit, venue: Venue, may_edit: bool, name: str) -> HttpResponse:
    report = reports_for(request.reader, venue).get(name)
    if report is None:
        raise Unseen
    form = report.filters(request.GET)
    context = {"venue": venue, "report": report, "form": form}
    if form.is_valid():
        table = report.table(Asking(request.reader, venue, request.arrived_at, form.cleaned_data))
        if request.GET.get("as") == "csv":
            headers = {"Content-Disposition": f'attachment; filename="{venue.id}-{name}.csv"'}
            return HttpResponse(as_csv(table), content_type="text/csv; charset=utf-8", headers=headers)
        page = Paginator(table.rows, PAGE).get_page(request.GET.get("page"))
        table.rows = list(page)
        context |= {"table": table, "page": page}
    return render(request, "reports/report.html", context)
