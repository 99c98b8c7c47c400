"""The list of cases, with its filters."""

from django import forms
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from cases.access.readers import Reader, visible
from cases.deadlines.models import Deadline, Status
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.models import KINDS, Matter
from cases.people.models import name_key
from cases.refusals import Unseen
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.forms import Form
from cases.web.home import assigned, beginnings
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


def _filtered(reader: Reader, matters: QuerySet[Matter], asked: dict[str, str]) -> QuerySet[Matter]:
    if text := asked.get("q"):
        matters = matters.filter(Q(case__reference__icontains=text) | Q(party__key__contains=name_key(text)))
    if kind := asked.get("kind"):
        matters = matters.filter(kind=kind)
    if state := asked.get("state"):
        matters = matters.filter(closed=False) if state == "open" else matters.filter(state=state)
    if asked.get("mine"):
        matters = matters.filter(assigned(reader))
    if asked.get("overdue"):
        matters = matters.filter(Exists(_owed(reader).filter(status=Status.MISSED)))
    return matters


def _owed(reader: Reader) -> QuerySet[Deadline]:
    return visible(reader, Deadline).filter(case=OuterRef("case"), party=OuterRef("party"), owed=True)


def with_next_deadline(reader: Reader, matters: QuerySet[Matter]) -> QuerySet[Matter]:
    first = _owed(reader).order_by("passes_at", "sequence")
    columns = {f"next_{name}": first.values(name)[:1] for name in ("id", "title", "due", "status")}
    return matters.annotate(**columns).select_related("case", "party").order_by("-opened_at", "sequence", "id")


@signed_in
def case_list(request: Visit) -> HttpResponse:
    reader = request.reader
    if not reader.all_roles & CASEWORKERS:
        raise Unseen
    bring_up_to_date(visible(reader, Deadline), request.arrived_at)
    form = Filters(request.GET)
    roots = visible(reader, Matter).filter(parent=None)
    matters = _filtered(reader, roots, form.cleaned_data) if form.is_valid() else roots.none()
    if wants_file(request) and form.is_valid():
        return exported(request, lists.cases(with_next_deadline(reader, matters).iterator()))
    page = Paginator(with_next_deadline(reader, matters), PAGE).get_page(request.GET.get("page"))
    return render(request, "staff/cases.html", {"form": form, "page": page, "beginnings": beginnings(reader)})
