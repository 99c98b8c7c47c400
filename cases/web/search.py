"""The page of search results."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from cases.refusals import Invalid
from cases.search.results import KINDS, Results
from cases.web.requests import Visit, signed_in

PAGE = 20


@signed_in
def search_page(request: Visit) -> HttpResponse:
    query, kind = request.GET.get("q", "").replace("\0", " ").strip(), request.GET.get("kind", "")
    kind = kind if kind in KINDS else ""
    try:
        results: Any = Results(request.reader, query, kind, request.arrived_at)
    except Invalid as problem:
        return render(request, "search/results.html", {"query": query, "problem": problem.message}, status=422)
    tabs = [(name, KINDS[name], count) for name, count in results.counts.items()]
    context = {
        "query": query,
        "kind": kind,
        "tabs": tabs,
        "total": sum(results.counts.values()),
        "page": Paginator(results, PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "search/results.html", context)
