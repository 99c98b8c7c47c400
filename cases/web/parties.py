"""Parties, with their addresses, portal users and affiliations."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from cases.access.readers import visible
from cases.access.roles import CLERKS, VENUE_WIDE
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.paging import page_of
from cases.people.invitations import OUTSIDE_TERMS, progress
from cases.people.models import Affiliation, Party, Person
from cases.people.register import Registrar, insiders
from cases.people.venues import Venue
from cases.reports import lists
from cases.reports.definition import case_link
from cases.sanctions.history import Standing
from cases.search.named import named
from cases.tables import Table
from cases.web.exports import exported, wants_file
from cases.web.forms import Day, EditForm, Form, Lines, submitted
from cases.web.listing import PAGE, page_of_matters
from cases.web.mail import where_mail_goes
from cases.web.requests import Visit, at_venue

LONGEST_NAME = 200


class PartyForm(Form):
    name = forms.CharField(label="Name", max_length=LONGEST_NAME)
    email = forms.EmailField(label="E-mail address for notices", required=False, max_length=254)


class DetailsForm(PartyForm, EditForm):
    participant = forms.BooleanField(label="It is a participant in the exchange, or was one", required=False)
    left_on = Day(
        label="Notice of its leaving was received on",
        required=False,
        help_text="That limits how long it stays within reach.",
    )


class NewPartyForm(PartyForm):
    address = Lines(label="Address on the books", required=False, max_length=1000, help_text="Papers are served there.")
    since = Day(label="On the books from")


class AddPartyForm(NewPartyForm):
    participant = forms.ChoiceField(
        label="Is it a participant in the exchange?",
        choices=[("yes", "Yes, or it was one"), ("no", "No: it is an applicant, or an outsider")],
        initial="yes",
        required=False,
        widget=forms.RadioSelect,
        help_text="Only a participant gets Notices and has trading rights. An applicant becomes one if admitted.",
    )
    field_order = ["name", "participant"]


class AddressForm(Form):
    lines = Lines(label="New address", max_length=1000)
    since = Day(label="On the books from")


class RepresentativeForm(Form):
    name = forms.CharField(label="Their name", max_length=200)
    email = forms.EmailField(label="Their e-mail address", max_length=254)
    title = forms.CharField(label="Their role at the firm", required=False, max_length=200)
    telephone = forms.CharField(label="Their telephone number", required=False, max_length=50)
    authority = forms.CharField(label="Limits of their authority", required=False, max_length=500)
    designated = forms.BooleanField(
        label="They are the Designated Authorized Representative",
        required=False,
        help_text="This replaces anyone who is now.",
    )


class TieForm(Form):
    person: "forms.ModelChoiceField[Person]" = forms.ModelChoiceField(None, label="Person", empty_label="Choose")
    tie = forms.ChoiceField(label="Their tie to this party", choices=[("", "Choose"), *Affiliation.Tie.choices])

    def __init__(self, venue: Venue, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["person"].queryset = insiders(venue)  # type: ignore[attr-defined]


@at_venue(VENUE_WIDE, CLERKS)
def party_list(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    form = AddPartyForm(request.POST or None, initial={"since": venue.day_of(request.arrived_at)})
    registrar, party = Registrar(venue, request.reader.account, request.arrived_at), Party(venue=venue)

    def add(name: str, participant: str, email: str, address: str, since: Any) -> None:
        registrar.update(party, {"name": name, "email": email, "participant": participant != "no"})
        if address:
            registrar.add_address(party, address, since)

    if submitted(form, add):
        messages.success(request, f"{party} was added.")
        return redirect("party", venue.id, party.id)
    text = request.GET.get("q", "").replace("\0", "")[:LONGEST_NAME]
    found = named(Party.objects.filter(venue=venue), text)
    if wants_file(request):
        return exported(request, lists.parties(found))
    page = page_of(found, request.GET.get("page"), PAGE)
    return render(
        request, "staff/parties.html", {"venue": venue, "page": page, "q": text, "form": form, "may_edit": may_edit}
    )


def _press(request: Visit, registrar: Registrar, party: Party) -> str:
    """The buttons beside a representative or a tie. Returns what was done."""
    verb, _, which = request.POST.get("press", "").partition(":")
    people = {str(held.person_id): held.person for held in party.representatives.select_related("person")}
    ties = {str(tie.id): tie for tie in party.affiliations.all()}
    if verb == "invite" and which in people:
        registrar.invite(people[which])
        return f"A new invitation replaces the old one. {where_mail_goes()}"
    if verb == "remove" and which in people:
        return registrar.remove_representative(party, people[which])
    if verb == "designate" and which in people:
        registrar.designate(party, people[which])
        return f"{people[which]} is the Designated Authorized Representative."
    if verb == "untie" and which in ties:
        registrar.remove_tie(ties[which])
        return "The tie was removed."
    if verb:
        messages.error(request, "Nothing was changed: that entry was removed after you opened this page.")
    return ""


@at_venue(VENUE_WIDE, CLERKS)
def party_page(request: Visit, venue: Venue, may_edit: bool, party: UUID) -> HttpResponseBase:
    found = get_object_or_404(Party, venue=venue, id=party)
    reader, today = request.reader, venue.day_of(request.arrived_at)
    registrar = Registrar(venue, reader.account, request.arrived_at)

    def bound(prefix: str) -> dict[str, Any]:
        return {"data": request.POST if request.POST.get("form") == prefix else None, "prefix": prefix}

    panels: dict[str, tuple[Form, Callable[..., None], str]] = {
        "details": (
            DetailsForm(**bound("details"), editing=found),
            lambda **values: registrar.update(found, values),
            "Saved.",
        ),
        "address": (
            AddressForm(**bound("address"), initial={"since": today}),
            lambda **values: registrar.add_address(found, **values),
            "The address was added.",
        ),
        "representative": (
            RepresentativeForm(**bound("representative")),
            lambda **values: registrar.add_representative(found, **values),
            f"The invitation {OUTSIDE_TERMS}. {where_mail_goes()}",
        ),
        "tie": (
            TieForm(venue, **bound("tie")),
            lambda **values: registrar.add_tie(found, **values),
            "The tie was recorded.",
        ),
    }
    done = [message for form, save, message in panels.values() if submitted(form, save)]
    if message := done[0] if done else request.POST and _press(request, registrar, found):
        messages.success(request, str(message))
        return redirect(request.path)
    bring_up_to_date(visible(reader, Deadline).filter(party=found), request.arrived_at)
    own = visible(reader, Matter).filter(party=found, parent=None)
    files = CaseFile.many(Case.objects.filter(id__in=own.values("case")))
    standing = Standing.of((root for file in files for root in file.roots if root.party_id == found.id), today)
    past = [(item.day, case_link(root), root.TITLE, item.text) for root, item in reversed(standing.past)]
    representatives = found.representatives.select_related("person").prefetch_related("person__invitations")
    context = {
        "venue": venue,
        "party": found,
        "standing": standing,
        "table": Table("History", ("Date", "Case", "Kind", "Outcome"), past),
        "may_edit": may_edit,
        "tying": "tie" in request.GET or panels["tie"][0].is_bound,  # Its form lists everyone at the exchange.
        "forms": {name: panel[0] for name, panel in panels.items()},
        "page": page_of_matters(request, own),
        "addresses": found.addresses.order_by("-since", "-id"),
        "representatives": [(each, progress(each.person, request.arrived_at)) for each in representatives],
        "ties": found.affiliations.select_related("person"),
    }
    return render(request, "staff/party.html", context)
