"""Gives a new case its reference."""

from cases.actions.act import Act
from cases.matters.events import CaseOpened
from cases.matters.models import Case, CaseNumber
from cases.people.venues import Venue


def next_reference(venue: Venue, year: int) -> str:
    counter, _ = CaseNumber.objects.select_for_update().get_or_create(venue=venue, year=year)
    counter.last += 1
    # An imported docket may have used numbers of the same form.
    while Case.objects.filter(venue=venue, reference=str(counter)).exists():
        counter.last += 1
    counter.save()
    return str(counter)


def open_case(act: Act, kind: str, reference: str = "") -> None:
    reference = reference or next_reference(act.venue, act.today.year)
    zone = act.venue.rulebook.zone
    act.record(CaseOpened(venue=act.venue.id, reference=reference, kind=kind, zone=zone, imported=act.imported))
