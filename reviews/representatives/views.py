"""The register of representatives, which each firm keeps itself (CBL P3.1)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from cases.access.readers import Reader
from cases.access.roles import Role
from cases.people.invitations import OUTSIDE_TERMS, progress
from cases.people.models import Party, Person
from cases.people.register import Registrar
from cases.people.venues import Venue
from cases.web.forms import EditForm, Form, submitted
from cases.web.parties import RepresentativeForm
from cases.web.requests import Visit, at_venue

FIRMS = frozenset({Role.RESPONDENT})


class AmendmentForm(RepresentativeForm, EditForm):
    designated = None  # type: ignore[assignment]


@dataclass
class Panels:
    """The page's forms. The button that is pressed says which of them was sent."""

    request: Visit
    pressed: str
    sent: tuple[Form, Callable[..., None], str] | None = field(default=None, init=False)

    def add(self, kind: type[Form], prefix: str, save: Callable[..., None], done: str, **options: Any) -> Form:
        form = kind(self.request.POST if prefix == self.pressed else None, prefix=prefix, **options)
        if form.is_bound:
            self.sent = form, save, done
        return form


def _invited() -> str:
    how = "It is being e-mailed." if settings.EMAIL_HOST else "This site sends no mail: ask the exchange for the link."
    return f"The invitation {OUTSIDE_TERMS}. {how}"


def _entry(panels: Panels, registrar: Registrar, party: Party, person: Person) -> dict[str, Any]:
    amend = partial(registrar.amend_representative, party, person)
    remove = partial(registrar.remove_representative, party, person, by_firm=True)
    amendment = panels.add(AmendmentForm, f"amend-{person.id}", amend, "Saved.", editing=person)
    if person.account_id:
        amendment.fields["email"].disabled = True
        amendment.fields["email"].help_text = "They sign in with it. For another address, add them again."
    buttons: dict[str, tuple[Callable[..., None], str]] = {
        "designate": (
            partial(registrar.designate, party, person),
            f"{person} is the Designated Authorized Representative.",
        ),
        "invite": (partial(registrar.invite, person), _invited()),
        "remove": (lambda: messages.success(panels.request, remove()), ""),
    }
    presses = {verb: panels.add(Form, f"{verb}-{person.id}", *button) for verb, button in buttons.items()}
    return {"person": person, "progress": progress(person, registrar.now), "amend": amendment, **presses}


def _register(panels: Panels, registrar: Registrar, party: Party) -> dict[str, Any]:
    people = Person.objects.filter(roles__party=party).order_by("-designated", "key", "email")
    add = partial(registrar.add_representative, party)
    return {
        "party": party,
        "entries": [_entry(panels, registrar, party, person) for person in people.prefetch_related("invitations")],
        "add": panels.add(RepresentativeForm, f"add-{party.id}", add, _invited()),
        "lacks_designated": registrar.venue.rulebook.in_force(registrar.venue.day_of(registrar.now)).addressee
        == "designated"
        and not party.designated,
    }


@at_venue(FIRMS, FIRMS)
def representatives_page(request: Visit, venue: Venue, may_edit: bool) -> HttpResponse:
    account = request.reader.account
    registrar, panels = Registrar(venue, account, request.arrived_at), Panels(request, request.POST.get("form", ""))
    parties = Party.objects.filter(venue=venue, id__in=request.reader.parties)
    firms = [_register(panels, registrar, party) for party in parties]
    if panels.sent:
        form, save, done = panels.sent
        if submitted(form, save):
            messages.success(request, done)
            return redirect(request.path if venue.id in Reader.of(account).venues_as(FIRMS) else "home")
        if form.fields:
            messages.warning(request, "Nothing was changed.")
        else:  # It is only a button, with no place of its own for a refusal.
            messages.error(request, " ".join(["Nothing was changed.", *map(str, form.non_field_errors())]))
    elif request.method == "POST":
        messages.error(request, "Nothing was changed: that person is no longer in your register.")
    cite = venue.rulebook.in_force(venue.day_of(request.arrived_at)).cites.get("representatives", "")
    context = {"firms": firms, "may_edit": may_edit, "cite": cite}
    return render(request, "portal/representatives.html", context)
