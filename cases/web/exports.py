"""Any list as a file: its page includes `parts/export.html`, and its view answers `wants_file` with `exported`."""

from typing import cast

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import slugify

from cases.readings.noting import note_list
from cases.reports.export import as_csv, as_xlsx
from cases.tables import Table
from cases.web.requests import Visit

FORMATS = {
    "csv": (as_csv, "text/csv; charset=utf-8"),
    "xlsx": (as_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


def wants_file(request: HttpRequest) -> bool:
    return request.method == "GET" and "as" in request.GET


def exported(request: HttpRequest, table: Table) -> HttpResponse:
    """`table` has every row that the page's filters leave, not just one page of them."""
    ending = request.GET["as"].lower()
    if ending not in FORMATS:
        text = "A list can be downloaded as CSV or XLSX. In the address, write as=csv or as=xlsx."
        return render(request, "error.html", {"title": "There is no such format", "text": text}, status=400)
    write, content_type = FORMATS[ending]
    venue = request.resolver_match.kwargs.get("venue", "") if request.resolver_match else ""
    name = slugify(f"{venue} {table.title}")
    headers = {"Content-Disposition": f'attachment; filename="{name}.{ending}"'}
    content = write(table)
    if reader := getattr(request, "reader", None):  # The public register has none, and no secret.
        note_list(reader, venue, table, ending, cast(Visit, request).arrived_at)
    return HttpResponse(content, content_type=content_type, headers=headers)
