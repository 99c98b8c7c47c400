"""The page of search results."""

from django.http import HttpResponseBase
from django.shortcuts import render

from cases.paging import page_of
from cases.refusals import Invalid, Refusal
from cases.reports import lists
from cases.search.results import KINDS, Results
from cases.web.exports import exported, wants_file
from cases.web.requests import Visit, signed_in

PAGE, MOST_EXPORTED = 20, 1000  # Each result's snippet is cut from its text.


@signed_in
def search_page(request: Visit) -> HttpResponseBase:
    query, kind = request.GET.get("q", "").replace("\0", " ").strip(), request.GET.get("kind", "")
    kind = kind if kind in KINDS else ""
    try:
        results = Results(request.reader, query, kind, request.arrived_at)
    except Invalid as problem:
        return render(request, "search/results.html", {"query": query, "problem": problem.message}, status=422)
    if wants_file(request):
        if results.count_up_to(MOST_EXPORTED + 1) > MOST_EXPORTED:
            raise Refusal(
                f"At most {MOST_EXPORTED:,} results can be downloaded. Add a word, or choose one kind of result."
            )
        return exported(request, lists.hits(results[:]))
    page = page_of(results, request.GET.get("page"), PAGE)
    context = {
        "query": query,
        "kind": kind,
        "tabs": [(name, label, results.tally(name)) for name, label in KINDS.items()],
        "total": results.tally(*KINDS) if any(results.found.values()) else "",
        "page": page,
    }
    return render(request, "search/results.html", context)
