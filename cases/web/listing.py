"""The list of cases, with its filters."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from django import forms
from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.http import HttpResponseBase
from django.shortcuts import render

from cases.access.readers import Reader, visible
from cases.access.roles import VENUE_WIDE
from cases.deadlines.models import Deadline, Status
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.models import KINDS, Matter
from cases.paging import Page, page_of
from cases.refusals import Unseen
from cases.reports import lists
from cases.search import finding
from cases.search.models import Unindexed
from cases.search.named import named
from cases.web.exports import exported, wants_file
from cases.web.forms import Form
from cases.web.home import assigned, can_begin, unassigned
from cases.web.navigation import CASEWORKERS
from cases.web.requests import Visit, signed_in
from rulebooks.wording import words

PAGE = 50


def _procedures() -> list[type[Matter]]:
    return [kind for name, kind in KINDS.items() if name == kind.PROCEDURE]


def _states() -> list[tuple[str, str]]:
    states = dict.fromkeys(state for kind in _procedures() for state in kind.STATES)
    return [("", "Any"), ("open", "Any that is open"), *((state, words(state).capitalize()) for state in states)]


class Filters(Form):
    q = forms.CharField(label="Case or party", required=False, max_length=200)
    kind = forms.ChoiceField(
        label="Kind",
        required=False,
        choices=lambda: [("", "Any"), *((kind.KIND, kind.TITLE) for kind in _procedures())],
    )
    state = forms.ChoiceField(label="State", required=False, choices=_states)
    mine = forms.BooleanField(label="Mine", required=False)
    overdue = forms.BooleanField(label="Overdue", required=False)
    unassigned = forms.BooleanField(label="No officer", required=False)


def _filtered(reader: Reader, matters: QuerySet[Matter], asked: dict[str, str]) -> QuerySet[Matter]:
    if text := asked.get("q"):
        found = Q(id__in=finding.headed(text))
        if Unindexed.objects.exists():  # The index is behind on these, so they are read.
            behind = Matter.objects.filter(case__in=Unindexed.objects.values("case_id"), parent=None)
            behind = named(behind, text, "case__reference", "party__name")
            found = Q(id__in=Matter.objects.filter(found).values("id").union(behind.values("id")))
        matters = matters.filter(found)
    if kind := asked.get("kind"):
        matters = matters.filter(kind=kind)
    if state := asked.get("state"):
        matters = matters.filter(closed=False) if state == "open" else matters.filter(state=state)
    if asked.get("mine"):
        matters = matters.filter(assigned(reader))
    if asked.get("unassigned"):
        matters = unassigned(matters)
    if asked.get("overdue"):
        missed = visible(reader, Deadline).filter(case=OuterRef("case"), party=OuterRef("party"))
        missed = missed.filter(owed=True, status=Status.MISSED)
        # As a value, so that it is asked only of the rows that the index gives, one by one.
        matters = matters.alias(missed=Subquery(missed.values("id")[:1])).filter(overdue=True, missed__isnull=False)
    return matters


def newest_first(matters: QuerySet[Matter]) -> QuerySet[Matter]:
    return matters.select_related("case", "party").order_by("-opened_at", "sequence", "id")


def with_next_deadline(reader: Reader, matters: Iterable[Matter]) -> Iterator[Matter]:
    """Gives each its `next`: the first deadline that is still owed, if there is one."""
    remaining = iter(matters)
    while some := list(islice(remaining, 1000)):
        owed = visible(reader, Deadline).filter(case__in={matter.case_id for matter in some}, owed=True)
        rows = owed.order_by("-passes_at", "-sequence").values("case", "party", "id", "title", "due", "status")
        first = {(row["case"], row["party"]): row for row in rows}
        for matter in some:
            vars(matter)["next"] = first.get((matter.case_id, matter.party_id))
            yield matter


def page_of_matters(request: Visit, matters: QuerySet[Matter]) -> Page:
    page = page_of(newest_first(matters), request.GET.get("page"), PAGE, whole=request.GET.get("count") == "all")
    return replace(page, rows=list(with_next_deadline(request.reader, page)))


@signed_in
def case_list(request: Visit) -> HttpResponseBase:
    reader = request.reader
    if not reader.all_roles & CASEWORKERS:
        raise Unseen
    bring_up_to_date(visible(reader, Deadline), request.arrived_at)
    form = Filters(request.GET)
    if not reader.all_roles & VENUE_WIDE:
        del form.fields["unassigned"]  # Only staff are told who a case's officer is.
    roots = visible(reader, Matter).filter(parent=None)
    matters = _filtered(reader, roots, form.cleaned_data) if form.is_valid() else roots.none()
    if wants_file(request) and form.is_valid():
        return exported(request, lists.cases(with_next_deadline(reader, newest_first(matters).iterator())))
    page = page_of_matters(request, matters)
    return render(request, "staff/cases.html", {"form": form, "page": page, "can_begin": can_begin(reader)})
