"""Any list as a file: its page includes `parts/export.html`, and its view answers `wants_file` with `exported`."""

from tempfile import SpooledTemporaryFile
from typing import cast

from django.conf import settings
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.text import slugify

from cases.readings.noting import note_list
from cases.reports.export import write_csv, write_xlsx
from cases.tables import Listing, Table
from cases.web.requests import Visit

IN_MEMORY = 1024 * 1024
FORMATS = {
    "csv": (write_csv, "text/csv; charset=utf-8"),
    "xlsx": (write_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


def wants_file(request: HttpRequest) -> bool:
    return request.method == "GET" and "as" in request.GET


def exported(request: HttpRequest, table: Table | Listing) -> HttpResponseBase:
    """`table` has every row that the page's filters leave, not just one page of them."""
    ending = request.GET["as"].lower()
    if ending not in FORMATS:
        text = "A list can be downloaded as CSV or XLSX. In the address, write as=csv or as=xlsx."
        return render(request, "error.html", {"title": "There is no such format", "text": text}, status=400)
    write, content_type = FORMATS[ending]
    venue = request.resolver_match.kwargs.get("venue", "") if request.resolver_match else ""
    name = slugify(f"{venue} {table.title}")
    headers = {"Content-Disposition": f'attachment; filename="{name}.{ending}"'}
    out = SpooledTemporaryFile(IN_MEMORY, dir=str(settings.HOME))  # noqa: SIM115  The response closes it.
    rows = write(table, out)
    if reader := getattr(request, "reader", None):  # The public register has none, and no secret.
        note_list(reader, venue, table.title, rows, ending, cast(Visit, request).arrived_at)
    size = out.tell()
    out.seek(0)
    if size > IN_MEMORY:
        return FileResponse(out, content_type=content_type, as_attachment=True, filename=f"{name}.{ending}")
    with out:
        return HttpResponse(out.read(), content_type=content_type, headers=headers)
