"""The page of search results."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from cases.refusals import Invalid, Refusal
from cases.reports import lists
from cases.search.results import KINDS, Results
from cases.web.exports import exported, wants_file
from cases.web.requests import Visit, signed_in

PAGE, MOST_EXPORTED = 20, 1000  # Each result's snippet is cut from its text.


@signed_in
def search_page(request: Visit) -> HttpResponse:
    query, kind = request.GET.get("q", "").replace("\0", " ").strip(), request.GET.get("kind", "")
    kind = kind if kind in KINDS else ""
    try:
        results: Any = Results(request.reader, query, kind, request.arrived_at)
    except Invalid as problem:
        return render(request, "search/results.html", {"query": query, "problem": problem.message}, status=422)
    if wants_file(request):
        if len(results) > MOST_EXPORTED:
            raise Refusal(
                f"At most {MOST_EXPORTED:,} results can be downloaded. Add a word, or choose one kind of result."
            )
        return exported(request, lists.hits(results[:]))
    tabs = [(name, KINDS[name], count) for name, count in results.counts.items()]
    context = {
        "query": query,
        "kind": kind,
        "tabs": tabs,
        "total": sum(results.counts.values()),
        "page": Paginator(results, PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "search/results.html", context)
