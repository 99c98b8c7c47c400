"""Who may sit, and the seating of standing bodies."""

from collections.abc import Collection
from uuid import UUID

from cases.access.roles import CHAIRS, DECIDERS, VENUE_WIDE, Role
from cases.actions.act import Act
from cases.bodies.events import Member, Seated
from cases.matters.models import BARRED, INVESTIGATOR, Matter
from cases.people.conflicts import conflicts
from cases.people.models import HeldRole, Person

EARLIER = {
    BARRED: "has stood down from this case",
    INVESTIGATOR: "worked on the investigation",
    Role.ENFORCEMENT: "worked on this case as staff",
    Role.COMMITTEE: "took part in this case on the committee",
    Role.PANELIST: "sat on the panel in this case",
    Role.ATTORNEY: "advised the panel in this case",
    Role.BOARD: "sits on the Board in this case",
}


def member(person: Person) -> Member:
    return Member(person=person.id, name=person.name, public=person.public)


def bars(matter: Matter, people: Collection[Person], role: Role) -> dict[UUID, str]:
    """Why each of `people` who cannot sit as `role` cannot, by their id."""
    found = conflicts(people, [root.party_id for root in matter.file.roots])
    ids = {person.id for person in people}
    for seat in matter.file.seats:
        if seat.person_id in ids and seat.role != role and seat.role in EARLIER:
            found.setdefault(seat.person_id, EARLIER[seat.role])
    if ids and role in DECIDERS:
        for staff in HeldRole.objects.filter(person__in=ids, role__in=VENUE_WIDE).values_list("person", flat=True):
            found.setdefault(staff, "is on the exchange's regulatory staff")
    return found


def unseated_members(act: Act, matter: Matter, body: Role) -> list[Member]:
    """Members of the committee or Board who are free to sit on the matter, and do not yet."""
    sitting = {seat.person_id for seat in matter.seats(body)}
    holders = Person.objects.filter(venue=act.venue, roles__role__in=(body, CHAIRS[body])).exclude(id__in=sitting)
    people = list(holders.distinct())
    barred = bars(matter, people, body)
    return [member(person) for person in people if person.id not in barred]


def seat_body(act: Act, matter: Matter, body: Role) -> None:
    if members := unseated_members(act, matter, body):
        act.record(Seated(matter=matter.root.id, role=body, members=tuple(members)))


def seat_officer(act: Act, matter: Matter) -> None:
    """Whoever opens a case has it on their home page."""
    if act.reader and (person := Person.objects.filter(venue=act.venue, id__in=act.reader.people).first()):
        act.record(Seated(matter=matter.id, role=Role.ENFORCEMENT, members=(member(person),)))
