"""Who may sit, and the seating of standing bodies."""

from collections.abc import Collection
from uuid import UUID

from cases.access.roles import CHAIRS, DECIDERS, VENUE_WIDE, Role
from cases.actions.act import Act
from cases.bodies.events import Member, Seated
from cases.federal.fitness import unfit
from cases.matters.models import BARRED, INVESTIGATOR, Matter
from cases.people.conflicts import conflicts
from cases.people.models import HeldRole, Person
from cases.rows.reading import prepared

EARLIER = {
    BARRED: "has stood down from this case",
    INVESTIGATOR: "worked on the investigation",
    Role.ENFORCEMENT: "worked on this case as staff",
    Role.COMMITTEE: "took part in this case on the committee",
    Role.PANELIST: "sat on the panel in this case",
    Role.ATTORNEY: "advised the panel in this case",
    Role.BOARD: "sits on the Board in this case",
    Role.EXECUTIVE: "took part in this case for the Executive",
    Role.REVIEWER: "sat on the Review Committee in this case",
}

_holders = prepared(lambda venue, roles: Person.objects.filter(venue=venue, roles__role__in=roles))
_staff_among = prepared(lambda ids: HeldRole.objects.filter(person__in=ids, role__in=VENUE_WIDE).values_list("person"))


def member(person: Person) -> Member:
    return Member(person=person.id, name=person.name, public=person.public)


def bars(act: Act, matter: Matter, people: Collection[Person], role: Role) -> dict[UUID, str]:
    """Why each of `people` who cannot sit as `role` cannot, by their id."""
    found = conflicts(people, matter.file.parties)
    ids = {person.id for person in people}
    inherited = [seat for seat in act.origin.file.seats if seat.role in (BARRED, INVESTIGATOR)] if act.origin else []
    for seat in (*matter.file.seats, *inherited):
        if seat.person_id in ids and seat.role != role and seat.role in EARLIER:
            found.setdefault(seat.person_id, EARLIER[seat.role])
    if ids and role in DECIDERS:
        for (staff,) in _staff_among(ids):
            found.setdefault(staff, "is on the exchange's regulatory staff")
        found = unfit(act, people) | found
    return found


def unseated_members(act: Act, matter: Matter, body: Role) -> list[Member]:
    """Members of a standing body who are free to sit on the matter, and do not yet."""
    sitting = {seat.person_id for seat in matter.seats(body)}
    holders = dict.fromkeys(_holders(act.venue.id, {body, CHAIRS.get(body, body)}))
    people = [person for person in holders if person.id not in sitting]
    barred = bars(act, matter, people, body)
    return [member(person) for person in people if person.id not in barred]


def seat_body(act: Act, matter: Matter, body: Role) -> None:
    if members := unseated_members(act, matter, body):
        act.record(Seated(matter=matter.root.id, role=body, members=tuple(members)))


def seat_officer(act: Act, matter: Matter) -> None:
    """A member of enforcement staff who opens a case has it on their home page."""
    if act.reader is None:
        return
    if person := Person.objects.filter(venue=act.venue, roles__role=Role.ENFORCEMENT, id__in=act.reader.people).first():
        act.record(Seated(matter=matter.id, role=Role.ENFORCEMENT, members=(member(person),)))
