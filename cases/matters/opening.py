"""Gives a new case its reference."""

from django.utils.crypto import get_random_string

from cases.actions.act import Act
from cases.matters.events import CaseOpened
from cases.matters.models import Case, CaseNumber, Matter
from cases.people.venues import Venue

UNMISTAKABLE = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"


def next_reference(venue: Venue, year: int) -> str:
    counter, _ = CaseNumber.objects.select_for_update().get_or_create(venue=venue, year=year)
    counter.last += 1
    # An imported docket may have used numbers of the same form.
    while Case.objects.filter(venue=venue, reference=str(counter)).exists():
        counter.last += 1
    counter.save()
    return str(counter)


def open_case(act: Act, kind: type[Matter], reference: str = "") -> None:
    if kind.UNNUMBERED and not reference:
        reference = f"{act.today.year}-{get_random_string(8, UNMISTAKABLE)}"
    reference = reference or next_reference(act.venue, act.today.year)
    zone = act.venue.rulebook.zone
    act.record(CaseOpened(venue=act.venue.id, reference=reference, kind=kind.KIND, zone=zone, imported=act.imported))
