"""The import page: upload a table, match its names to ours, see each row's outcome, then confirm."""

from collections import Counter
from typing import Any
from uuid import UUID

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from cases.access.readers import visible
from cases.imports import matching, running
from cases.imports.kinds import Kind, Verdict, kinds_for
from cases.imports.models import RUNNING, ImportJob, Stage
from cases.matters.models import Case
from cases.paging import page_of
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.tables import Table
from cases.web.exports import exported, wants_file
from cases.web.forms import Form
from cases.web.import_forms import ActionsForm, ColumnsForm, DatesForm, UploadForm
from cases.web.listing import PAGE
from cases.web.navigation import IMPORTERS
from cases.web.requests import Visit, at_venue

TAGS = {
    Verdict.REFUSED: ("Refused", "missed"),
    Verdict.ADDED: ("New", "met"),
    Verdict.CHANGED: ("Amended", "open"),
    Verdict.UNCHANGED: ("Here already", ""),
}


@at_venue(IMPORTERS, IMPORTERS)
def imports_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    kinds, account = kinds_for(request.reader, venue), request.reader.account
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(kinds, *sent, initial={"kind": next(iter(kinds), "")})
    if form.is_valid():
        kind, file = kinds[form.cleaned_data["kind"]], form.cleaned_data["file"]
        job = ImportJob(venue=venue, account=account, kind=kind.name, name=file.name[:200])
        job.uploaded_at = request.arrived_at
        try:
            matching.receive(job, kind, file.chunks())
            return redirect("import", venue.id, job.id)
        except Refusal as refusal:
            form.add_error("file", refusal.message)
    own = ImportJob.objects.filter(venue=venue, account=account, kind__in=kinds).order_by("-uploaded_at")
    jobs = [(job, kinds[job.kind], venue.day_of(job.uploaded_at)) for job in own]
    if wants_file(request):
        rows = [(job.name, held.title, day, job.get_stage_display()) for job, held, day in jobs]
        return exported(request, Table("Your imports", ("File", "Holds", "Uploaded", "Stage"), rows))
    return render(request, "imports/upload.html", {"venue": venue, "form": form, "kinds": kinds.values(), "jobs": jobs})


@at_venue(IMPORTERS, IMPORTERS)
def import_page(request: Visit, venue: Venue, may_edit: bool, job: UUID) -> HttpResponseBase:
    kinds, now = kinds_for(request.reader, venue), request.arrived_at
    found = get_object_or_404(ImportJob, id=job, venue=venue, account=request.reader.account, kind__in=kinds)
    kind, pressed = kinds[found.kind], request.POST.get("press")
    form = _question(found, kind, request.POST if pressed == found.stage else None)
    if pressed == "discard":
        running.discard(found)
        return redirect("imports", venue.id)
    if pressed == "rematch":
        found.move(matching.OPEN, Stage.COLUMNS, problem="")
    elif pressed == "check":
        running.start(found, (Stage.REFUSED,), Stage.CHECKING, now)
    elif pressed == "confirm":
        running.start(found, (Stage.READY,), Stage.STORING, now)
    elif form and form.is_valid():
        if found.stage == Stage.COLUMNS:
            matching.match_columns(found, kind, form.cleaned_data, now)
        elif found.stage == Stage.DATES:
            matching.choose_dates(found, kind, form.cleaned_data["dates"], now)
        else:
            matching.match_actions(found, form.cleaned_data, now)
    if request.method == "POST" and not (form and form.errors):
        return redirect(request.path)
    context = {"venue": venue, "job": found, "kind": kind}
    if form:
        return render(request, "imports/question.html", context | {"form": form})
    if found.stage in RUNNING:
        return render(request, "imports/progress.html", context | {"done": running.progress_of(found)})
    if wants_file(request):
        rows = [(line.row, line.about, label, said) for line, label, _, said in _outcomes(request, found)["rows"]]
        return exported(request, Table("Import outcomes", ("Row", "About", "Outcome", "Details"), rows))
    return render(request, "imports/outcomes.html", context | _outcomes(request, found))


def _question(job: ImportJob, kind: Kind, data: Any) -> Form | None:
    if job.stage == Stage.COLUMNS:
        return ColumnsForm(job, kind, data)
    if job.stage == Stage.ACTIONS and kind.actions:
        return ActionsForm(job, kind.actions(job.venue.rulebook), data)
    return DatesForm(data) if job.stage == Stage.DATES else None


def _outcomes(request: Visit, job: ImportJob) -> dict[str, Any]:
    lines = sorted(running.lines_of(job), key=lambda line: line.verdict != Verdict.REFUSED)
    size = max(len(lines), 1) if wants_file(request) else PAGE
    counts, page = Counter(line.verdict for line in lines), page_of(lines, request.GET.get("page"), size)
    # The user may have stood down from a case since the check.
    cases = visible(request.reader, Case).filter(id__in={line.case for line in page if line.case})
    theirs = {"", *map(str, cases.values_list("id", flat=True))}
    return {
        "page": page,
        "rows": [
            (line, *TAGS[Verdict(line.verdict)], line.message if line.case in theirs else "Check the file again.")
            for line in page
        ],
        "counts": [(*tag, counts[verdict]) for verdict, tag in TAGS.items() if counts[verdict]],
        "news": len(lines) - counts[Verdict.UNCHANGED],
    }
