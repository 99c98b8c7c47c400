"""Recorded ties between someone who would decide and the parties named in a case (I §8(b))."""

from collections.abc import Collection
from uuid import UUID

from cases.people.models import Affiliation, Party, Person

EMPLOYMENT = Affiliation.Tie.EMPLOYEE


def conflicts(people: Collection[Person], parties: Collection[UUID]) -> dict[UUID, str]:
    """The reason for each conflicted person, by their id."""
    if not people:
        return {}
    named = {party.key: party for party in Party.objects.filter(id__in=parties)}
    found = {person.id: "is a named party" for person in people if person.key in named}
    ties = list(Affiliation.objects.filter(person__in=people).select_related("party"))
    # An individual respondent is also a person on the books, and may share an employer with the decider.
    selves = Affiliation.objects.filter(party__in=parties, tie=Affiliation.Tie.SAME).values("person")
    employed = Affiliation.objects.filter(tie=EMPLOYMENT)
    employers = employed.filter(person__in=selves) | employed.filter(person__key__in=named)
    shared = set(employers.values_list("party", flat=True)) if ties else set()
    for tie in ties:
        if tie.party_id in parties:
            found.setdefault(tie.person_id, f"has a recorded tie to {tie.party} ({tie.get_tie_display().lower()})")
        elif tie.tie == EMPLOYMENT and tie.party_id in shared:
            found.setdefault(tie.person_id, f"is a fellow employee of a named party, at {tie.party}")
    return found
