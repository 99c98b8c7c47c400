"""Whom a disciplinary history keeps from deciding cases (17 CFR §1.63)."""

from collections import Counter
from collections.abc import Collection
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from cases.actions.act import Act
from cases.matters.reports import matters_of
from cases.people.models import Affiliation, Party, Person
from cases.rows.reading import prepared
from cases.sanctions.history import Standing
from rulebooks.counting import shifted
from rulebooks.schema import Fitness
from rulebooks.wording import money


@prepared
def _selves(venue: Any, people: Any, keys: Any) -> QuerySet[Party, Any]:
    recorded = Affiliation.objects.filter(person__in=people, tie=Affiliation.Tie.SAME).values("party")
    named = Party.objects.filter(venue=venue, key__in=keys).order_by().values("id")
    parties = Party.objects.filter(id__in=recorded.union(named), venue=venue)
    return parties.values_list("id", "key", "affiliations__person", "affiliations__tie")


def unfit(act: Act, people: Collection[Person]) -> dict[UUID, str]:
    """The reason for each, by their id. A person's history is that of a party with their name, or recorded as them."""
    rule = act.rulebook.fitness
    if rule is None:
        return {}
    rows = _selves(act.venue.id, [person.id for person in people], [person.key for person in people])
    roots = matters_of(act, {row[0] for row in rows}) if rows else []
    found = {}
    for person in people if roots else ():
        own = {party for party, key, *tie in rows if key == person.key or tie == [person.id, Affiliation.Tie.SAME]}
        if reason := _reason(act, rule, Standing.of((root for root in roots if root.party_id in own), act.today)):
            found[person.id] = f"{reason} ({rule.cite})"
    return found


def _reason(act: Act, rule: Fitness, standing: Standing) -> str:
    if not standing.may_trade:
        return "is suspended"
    if standing.owed:
        return "still owes a fine"
    since = shifted(act.rulebook, act.today, rule.looks_back, back=True)
    offences = [past for _, past in standing.past if past.offence]
    if any(past.day > since and not past.records_only for past in offences):
        return f"committed or settled a disciplinary offence in the last {rule.looks_back}"
    cents: Counter[int] = Counter()
    for past in offences:
        cents[past.day.year] += int(past.fine * 100) * past.records_only
    if any(past.day > since and cents[past.day.year] > rule.records_above * 100 for past in offences):
        return f"was fined more than {money(rule.records_above)} in one year for reporting or record-keeping"
    return ""
