"""Pages to browse a venue's contracts, and to add or amend one."""

from datetime import datetime
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.core.validators import RegexValidator
from django.http import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from cases.access.roles import CLERKS, Role
from cases.paging import page_of
from cases.people.venues import Venue
from cases.publications.announcing import announce_for_venue
from cases.refusals import Unseen
from cases.tables import Price, Table
from cases.web.exports import exported, wants_file
from cases.web.forms import EditForm, Form, submitted
from cases.web.listing import PAGE
from cases.web.navigation import EVERYONE
from cases.web.requests import Visit, at_venue
from reviews.contracts.catalogue import (
    GROUPS,
    LABELS,
    OWN_RANGE,
    catalogue_of,
    differences,
    ranges_today,
    save_contract,
    search,
)
from reviews.ranges.actions import AMENDERS
from reviews.ranges.tables import judge_for, with_range
from rulebooks.contracts import LONGEST_NAME, LOTS, Catalogue, Contract, shipped
from rulebooks.trades.tables import Row

EDITORS = CLERKS | {Role.OPERATIONS}
NOTES = ("note", "range_note", "range_basis")
KINDS = [("future", "Future"), ("option", "Option")]


def _text(longest: int = 200, help_text: str = "") -> forms.CharField:
    return forms.CharField(required=False, max_length=longest, help_text=help_text)


def _code(help_text: str = "") -> forms.CharField:
    plain = RegexValidator(r"^[A-Za-z0-9.]+$", "Use only letters, digits and full stops.")
    return forms.CharField(required=False, max_length=20, validators=[plain], help_text=help_text)


def positive(help_text: str = "", label: str | None = None) -> forms.DecimalField:
    return forms.DecimalField(
        label=label,
        required=False,
        min_value=Decimal("0.00000001"),
        max_digits=18,
        decimal_places=8,
        help_text=help_text,
        error_messages={"min_value": "It must be more than zero, or left empty."},
        widget=forms.TextInput({"inputmode": "decimal", "class": "short"}),
    )


def _lots() -> forms.IntegerField:
    widget = forms.NumberInput({"class": "short"})
    return forms.IntegerField(required=False, min_value=1, max_value=10**9, help_text="In lots.", widget=widget)


class ContractForm(EditForm):
    name = forms.CharField(max_length=LONGEST_NAME)
    kind = forms.ChoiceField(choices=KINDS, widget=forms.RadioSelect, initial="future")
    code = _code()
    chapter = _code()
    underlying_code = _code("For an option that has no code of its own.")
    spot_month_limit = _lots()
    single_month_accountability = _lots()
    all_month_accountability = _lots()
    lot_size = positive()
    unit = _text(40, "Such as barrel or MWh. Ticks and ranges are prices for one of these.")
    currency = _text(3)
    tick = positive()
    non_reviewable_range = positive("On each side of fair value.")
    range_below = positive("Only where it differs from the range above.")
    range_group = _text(60, "Where the error-trade policy sets ranges by group.")
    underlying_range_group = _text(60, "For an option.")
    range_note = _text()
    note = _text(500)
    reason = _text(help_text="It is logged with the change.")

    def __init__(self, contract: Contract | None, data: Any, *, grouped: bool, venue: Venue | None = None) -> None:
        self.key = contract.key if contract else ""
        super().__init__(data, editing=venue if contract else None, initial=contract.row() if contract else {})
        for name, field in self.fields.items():
            field.label = LABELS.get(name, "Reason for the change")
        if contract:
            for name in ("chapter",) if contract.chapter else ("chapter", "code", "kind"):  # These make its key.
                del self.fields[name]
        # Only a new contract's range is given here. Later it is amended under Ranges, from a stated time.
        for name in {*(OWN_RANGE if grouped or contract else ()), *(() if grouped else GROUPS)}:
            del self.fields[name]

    def stored(self) -> dict[str, Any]:
        contract = catalogue_of(self.subject).get(self.key)
        row = contract.row() if contract else {}
        return {name: row.get(name, "") for name in LABELS if name in self.base_fields}


class Filters(Form):
    q = forms.CharField(label="Code, chapter or name", required=False, max_length=LONGEST_NAME)
    kind = forms.ChoiceField(label="Kind", required=False, choices=[("", "Any"), *KINDS])


def _asked_for(request: Visit, venue: Venue) -> tuple[Catalogue, Contract | None]:
    catalogue, key = catalogue_of(venue), request.GET.get("key", "")
    contract = catalogue.get(key)
    if not venue.rulebook.contracts or (key and contract is None):
        raise Unseen
    return catalogue, contract


def _shown(contract: Contract) -> dict[str, str]:
    lots = {name: f"{limit:,} lots" for name in LOTS if (limit := getattr(contract, name))}
    return contract.row() | lots | {"kind": contract.kind.capitalize()}


def _lines(contract: Contract, original: Contract | None) -> list[tuple[str, str]]:
    shown = _shown(contract)
    shown["spot_month_limit"] = shown["spot_month_limit"] or "Not entered"
    if original:
        for name in differences(original, contract):
            shown[name] = f"{shown[name] or 'Not stated'} (amended here from: {_shown(original)[name] or 'not stated'})"
    return [(label, shown[name]) for name, label in LABELS.items() if shown[name]]


def _table(contracts: list[Contract]) -> Table:
    values = ([getattr(contract, name) for name in LABELS] for contract in contracts)
    rows = [[Price(value) if isinstance(value, Decimal) else value for value in row] for row in values]
    return Table("Contracts", list(LABELS.values()), rows)


def _range_row(venue: Venue, contract: Contract, now: datetime) -> Row | None:
    rows = judge_for(venue).rows(rules) if (rules := ranges_today(venue, now)) else {}
    keys = (contract.key, contract.underlying_range_group or contract.range_group)
    return next((row for row in rows.values() if row.key in keys), None)


@at_venue(EVERYONE)
def contracts_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    """The list or, given a `key`, that contract."""
    catalogue, contract = _asked_for(request, venue)
    base, now = shipped(venue.rulebook.contracts), request.arrived_at
    context: dict[str, Any] = {"venue": venue, "may_edit": bool(request.reader.roles[venue.id] & EDITORS)}
    if contract:
        original, shown = base.get(contract.key), with_range(venue, contract, now)
        context |= {"contract": contract, "lines": _lines(shown, original), "added": original is None}
        context |= {"range": _range_row(venue, contract, now), "may_amend": request.reader.roles[venue.id] & AMENDERS}
        return render(request, "contracts/contract.html", context)
    form = Filters(request.GET)
    found = search(catalogue, form.cleaned_data["q"]) if form.is_valid() else []
    found = [each for each in found if form.cleaned_data["kind"] in ("", each.kind)]
    if wants_file(request) and form.is_valid():
        return exported(request, _table([with_range(venue, each, now) for each in found]))
    page = page_of(found, request.GET.get("page"), PAGE)
    current = (with_range(venue, each, now) for each in page)
    rows = [(each.key, _shown(each), each != base.get(each.key)) for each in current]
    near = [] if found else catalogue.near(form.cleaned_data.get("q", ""))
    return render(request, "contracts/list.html", context | {"form": form, "page": page, "rows": rows, "near": near})


def _announce(request: Visit, venue: Venue, old: Contract | None, new: Contract) -> None:
    """Participants trade by a contract's terms and limits. A change to its notes alone is no news."""
    now, before = _shown(new), _shown(old) if old else {}
    lines = [
        (LABELS[name], f"{now[name] or 'Not stated'} (was {before[name] or 'not stated'})" if old else now[name])
        for name in differences(old, new)
        if name not in NOTES
    ]
    if lines:
        headline = f"Contract {'amended' if old else 'added'}: {new}"
        announce_for_venue(venue, request.reader.account, request.arrived_at, "Contract", headline, lines)


@at_venue(EDITORS, EDITORS)
def change_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    _, contract = _asked_for(request, venue)
    rules = ranges_today(venue, request.arrived_at)
    form, saved = ContractForm(contract, request.POST or None, grouped=bool(rules and rules.table), venue=venue), []

    def save(reason: str, **values: object) -> None:
        key, by = contract.key if contract else "", request.reader.account
        saved.append(save_contract(venue, values, key=key, reason=reason, by=by, now=request.arrived_at))
        _announce(request, venue, contract, saved[0])

    if submitted(form, save):
        messages.success(request, f"The contract was {'amended' if contract else 'added'}, and the change logged.")
        return redirect(f"{reverse('contracts', args=[venue.id])}?{urlencode({'key': saved[0].key})}")
    title = f"Amend {contract}" if contract else "Add a contract"
    lead = (
        "Leave a figure empty where none is stated. Cases keep the figures that they were decided on. "
        "Every participant is told of a change to its terms or limits, but not the reason."
    )
    return render(request, "form.html", {"title": title, "lead": lead, "form": form, "button": "Save"})
