"""Accounts and roles, the venue's own details, and the panel pool."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.html import format_html

from cases.access.roles import OUTSIDERS, VENUE_WIDE, Role
from cases.people import closing
from cases.people.invitations import progress
from cases.people.models import HeldRole, Person
from cases.people.pool import term_ends, why_unqualified
from cases.people.register import Registrar, insiders, take_charge
from cases.people.setup import DUTIES
from cases.people.venues import Venue, rulebooks
from cases.refusals import Unseen
from cases.reports import lists
from cases.web.exports import exported, wants_file
from cases.web.forms import Day, EditForm, Form, Lines, submitted
from cases.web.navigation import ADMINISTRATORS, OVERSEERS, POOL_KEEPERS
from cases.web.requests import Visit, at_venue, signed_in
from rulebooks.errors import RulebookError

ROLE_LABEL = '<span>{} <span class="quiet small block">{}</span></span>'


class PersonForm(EditForm):
    name = forms.CharField(label="Name", max_length=200)
    email = forms.EmailField(label="E-mail address", required=False, max_length=254, help_text="Needed to sign in.")
    roles = forms.MultipleChoiceField(
        label="Roles",
        required=False,
        choices=[(r.value, format_html(ROLE_LABEL, r.label, DUTIES[r])) for r in Role if r not in OUTSIDERS],
        widget=forms.CheckboxSelectMultiple,
        help_text="With no role they can see nothing here.",
    )
    employee = forms.BooleanField(label="Employed by the exchange", required=False)
    public = forms.BooleanField(label="Qualifies as a public member or director", required=False)
    invite = forms.BooleanField(label="Send an invitation to sign in", required=False)

    def stored(self) -> dict[str, Any]:
        person = self.subject
        roles = sorted(Role(held.role) for held in HeldRole.objects.filter(person=person.id))
        account = "Joined" if person.account_id else "Closed" if person.closed_at else ""
        return super().stored() | {"roles": roles, "Account": account}


class ClosingForm(Form):
    reason = forms.CharField(label="Why it is closed", max_length=200, help_text="The log of changes keeps this.")


class VenueForm(EditForm):
    name = forms.CharField(label="Name", max_length=200)
    address = Lines(label="Address for filings", required=False, max_length=500, help_text="It is printed on letters.")


@at_venue(OVERSEERS, ADMINISTRATORS)
def people_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    form = VenueForm(request.POST or None, editing=venue)
    registrar = Registrar(venue, request.reader.account, request.arrived_at)
    if submitted(form, lambda **values: registrar.update(venue, values)):
        messages.success(request, "Saved.")
        return redirect(request.path)
    people = insiders(venue).prefetch_related("roles", "invitations")
    if wants_file(request):
        return exported(request, lists.accounts(people))
    rows = [(person, progress(person, request.arrived_at)) for person in people]
    return render(request, "staff/people.html", {"venue": venue, "people": rows, "form": form, "may_edit": may_edit})


def _invited(person: Person) -> str:
    if settings.EMAIL_HOST:
        return f"{person} was saved, and an invitation is being e-mailed. It works once."
    return format_html(
        '{} was saved. No mail server is set, so <a href="{}">copy the invitation from the Mail page</a>.',
        person,
        reverse("mail", args=[person.venue_id]),
    )


@at_venue(ADMINISTRATORS, ADMINISTRATORS)
def person_page(request: Visit, venue: Venue, may_edit: bool, person: UUID | None = None) -> HttpResponseBase:
    found = get_object_or_404(insiders(venue), id=person) if person else Person(venue=venue)
    wanted = request.GET.getlist("role")  # The list of what is missing names one.
    title, initial = found.name or "Add a person", {} if person else {"roles": wanted, "invite": True}
    pressed = request.POST.get("press", "")
    form = PersonForm(None if pressed else request.POST or None, editing=found, initial=initial)
    ending = ClosingForm(request.POST if pressed == "close" else None)
    if found.account_id:
        del form.fields["invite"]
        form.fields["email"].disabled = True
    registrar = Registrar(venue, request.reader.account, request.arrived_at)

    def save(roles: list[str], invite: bool = False, **values: Any) -> None:
        registrar.update(found, values)
        registrar.set_roles(found, frozenset(map(Role, roles)))
        if invite:
            registrar.invite(found)

    own = found.account_id == request.reader.account.pk
    if pressed == "sign_out" and person:
        closing.sign_out(registrar, found)
        messages.success(request, f"{found} was signed out everywhere.")
        return redirect("people", venue.id)
    if person and submitted(ending, lambda reason: closing.close(registrar, found, reason)):
        messages.success(request, f"{found}'s account was closed.")
        return redirect("people", venue.id)
    if submitted(form, save):
        messages.success(request, _invited(found) if form.cleaned_data.get("invite") else f"{found} was saved.")
        return redirect("home") if own or wanted else redirect("people", venue.id)
    context = {
        "title": title,
        "venue": venue,
        "form": form,
        "ending": ending if ending.errors or (found.account_id and not own) else None,
    }
    return render(request, "staff/person.html", context)


def unclaimed_rulebooks() -> list[tuple[str, str]]:
    """Those that no one administers yet, with any that has procedures first."""
    taken = set(HeldRole.objects.filter(role=Role.ADMINISTRATOR).values_list("person__venue", flat=True))
    books = []
    for name in set(rulebooks().ids()) - taken:
        with suppress(RulebookError):
            books.append(rulebooks().get(name))
    return [(book.id, book.name) for book in sorted(books, key=lambda book: (not book.procedures, book.name))]


def rulebook_field(label: str) -> forms.ChoiceField:
    """None is chosen at first, as a venue keeps its rulebook."""
    return forms.ChoiceField(
        label=label,
        choices=lambda: [("", "Choose"), *unclaimed_rulebooks()],
        help_text="It sets the procedures and their time limits. A venue keeps its rulebook, but you can add venues.",
    )


class RulebookForm(Form):
    rulebook = rulebook_field("Rulebook")


@signed_in
def new_venue(request: Visit) -> HttpResponseBase:
    if not request.reader.venues_as(ADMINISTRATORS):
        raise Unseen
    form = RulebookForm(request.POST or None)
    if submitted(form, lambda rulebook: take_charge(rulebook, request.reader.account, request.arrived_at)):
        return redirect("people", form.cleaned_data["rulebook"])
    lead = "A venue runs on one rulebook, and has its own people, parties and cases. You become its administrator."
    return render(request, "form.html", {"title": "Add a venue", "lead": lead, "form": form, "button": "Add it"})


class QualificationForm(EditForm):
    public = forms.BooleanField(label="Qualifies as a public member", required=False)
    participant_class = forms.CharField(
        label="Class of participant", required=False, max_length=100, help_text="No one class should dominate a panel."
    )
    trained_on = Day(label="Completed the training on", required=False)
    term_from = Day(label="Present term began on", required=False)


@at_venue(VENUE_WIDE, POOL_KEEPERS)
def pool_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponseBase:
    today = venue.day_of(request.arrived_at)
    book = venue.rulebook.in_force(today)
    people = Person.objects.filter(venue=venue, roles__role=Role.PANELIST).prefetch_related("affiliations__party")
    pool = [(person, term_ends(person, book), why_unqualified(person, book, today)) for person in people]
    if wants_file(request):
        return exported(request, lists.pool(pool))
    return render(
        request, "staff/pool.html", {"venue": venue, "pool": pool, "may_edit": may_edit, "term": book.panel.term}
    )


@at_venue(POOL_KEEPERS, POOL_KEEPERS)
def panelist_page(request: Visit, venue: Venue, may_edit: bool, person: UUID) -> HttpResponseBase:
    found = get_object_or_404(Person, venue=venue, id=person, roles__role=Role.PANELIST)
    form = QualificationForm(request.POST or None, editing=found)
    registrar = Registrar(venue, request.reader.account, request.arrived_at)
    if submitted(form, lambda **values: registrar.update(found, values)):
        messages.success(request, f"{found} was saved.")
        return redirect("pool", venue.id)
    return render(request, "form.html", {"title": f"Qualifications of {found}", "form": form, "button": "Save"})
