"""Recorded ties between someone who would decide and the parties named in a case (I §8(b))."""

from collections.abc import Collection
from uuid import UUID

from cases.names import fold
from cases.people.models import Affiliation, Party, Person
from cases.rows.reading import prepared

EMPLOYMENT = Affiliation.Tie.EMPLOYEE

_ties = prepared(lambda people: Affiliation.objects.filter(person__in=people))


def conflicts(people: Collection[Person], named_parties: Collection[Party]) -> dict[UUID, str]:
    """The reason for each conflicted person, by their id."""
    if not people:
        return {}
    parties, named = {party.id for party in named_parties}, {fold(p.name) for p in named_parties if not p.house} - {""}
    found = {person.id: "is a named party" for person in people if fold(person.name) in named}
    if not (ties := _ties([person.id for person in people])):
        return found
    # An individual respondent is also a person on the books, and may share an employer with the decider.
    selves = Affiliation.objects.filter(party__in=parties, tie=Affiliation.Tie.SAME).values("person")
    employed = Affiliation.objects.filter(tie=EMPLOYMENT)
    shared = set(employed.filter(person__in=selves).values_list("party", flat=True))
    colleagues = employed.filter(party__in=[tie.party_id for tie in ties]).values_list("party", "person__name")
    shared |= {employer for employer, name in colleagues if fold(name) in named}
    for tie in ties:
        if tie.party_id in parties:
            found.setdefault(tie.person_id, f"has a recorded tie to {tie.party} ({tie.get_tie_display().lower()})")
        elif tie.tie == EMPLOYMENT and tie.party_id in shared:
            found.setdefault(tie.person_id, f"is a fellow employee of a named party, at {tie.party}")
    return found
