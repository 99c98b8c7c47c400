"""Votes of the members seated on a matter."""

from collections.abc import Callable, Mapping
from typing import Any

from cases.access.roles import BODY_NAMES, ROOMS, SECRETARY, Audience, Roles
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form
from cases.bodies.events import NoConflictDeclared, VoteCast
from cases.matters.models import Matter, Seat
from cases.people.conflicts import conflicts
from cases.refusals import Refusal

FOR_OR_AGAINST = {"for": "For", "against": "Against"}
DECLARATION = (
    "No conflict: not a named party, nor its employer, employee or fellow employee, "
    "and no broker association, business or family tie to one"
)


def members_in_charge(matter: Matter) -> Roles:
    return SECRETARY | {matter.in_charge()}


def seated_options(roles: Callable[[Matter], Roles]) -> Callable[[Act, Matter], fields.Options]:
    def options(act: Act, matter: Matter) -> fields.Options:
        return [(str(seat.person_id), seat.name) for role in sorted(roles(matter)) for seat in matter.seats(role)]

    return options


def on_behalf_field(roles: Callable[[Matter], Roles]) -> fields.Option:
    help_text = "The Secretary records this from the minutes or from a signed paper."
    return fields.Option("Member", seated_options(roles), only="secretary", column="people", help=help_text)


class VoteInput(fields.Input):
    member = on_behalf_field(lambda matter: frozenset({matter.in_charge()}))
    choice = fields.choice("Vote", FOR_OR_AGAINST)
    no_conflict = fields.flag(DECLARATION, help="Needed once in each case, before a first vote (I §8(b)).")
    comment = fields.text("Comment", long=True, optional=True, help="Only the members and the Secretary can read it.")


def own_seat(act: Act, matter: Matter, form: Mapping[str, Any], roles: Roles) -> Seat:
    """The user's seat or, for the Secretary, that of the member named."""
    people = (
        {form["member"]} if form["member"] else {str(person) for person in (act.reader.people if act.reader else ())}
    )
    for role in sorted(roles):
        for seat in matter.seats(role):
            if str(seat.person_id) in people:
                return seat
    raise Refusal("Only someone seated on this matter can do this.")


def declare(act: Act, matter: Matter, seat: Seat, readers: Audience) -> None:
    act.record(NoConflictDeclared(matter=matter.root.id, person=seat.person_id, name=seat.name, readers=readers))


def check_unconflicted(seat: Seat, matter: Matter) -> None:
    """A tie can be recorded after its holder was seated."""
    if reason := conflicts([seat.person], [root.party_id for root in matter.file.roots]).get(seat.person_id):
        raise Refusal(f"{seat.name} {reason}, so must stand down from this case (I §8(b)).")


def cast_vote(act: Act, matter: Matter, form: Form, labels: Mapping[str, str], *, room: Audience | None = None) -> None:
    """A member may vote again; the last vote counts."""
    body = matter.in_charge()
    seat = own_seat(act, matter, form, frozenset({body}))
    check_unconflicted(seat, matter)
    if not (seat.declared or form["no_conflict"] or act.imported):
        raise Refusal("Declare that there is no conflict before voting, or stand down (I §8(b)).", field="no_conflict")
    act.record(
        VoteCast(
            matter=matter.id,
            person=seat.person_id,
            name=seat.name,
            choice=form["choice"],
            label=labels[form["choice"]].lower(),
            comment=form["comment"],
            room=room or ROOMS[body],
        )
    )
    if form["no_conflict"] and not seat.declared:
        # In the open record, a declaration would show that there had been something to vote on.
        declare(act, matter, seat, room or ROOMS[body])


def tally(matter: Matter, labels: Mapping[str, str]) -> str:
    votes = matter.facts.votes
    return "\n".join(
        f"{seat.name}: {labels[votes[seat.person_id]].lower() if seat.person_id in votes else 'has not voted'}"
        for seat in matter.seats(matter.in_charge())
    )


def _in_favour(matter: Matter, choice: str) -> list[Seat]:
    return [seat for seat in matter.seats(matter.in_charge()) if matter.facts.votes.get(seat.person_id) == choice]


def has_majority(matter: Matter, choice: str) -> bool:
    return 2 * len(_in_favour(matter, choice)) > len(matter.seats(matter.in_charge()))


def majority(act: Act, matter: Matter, choice: str, cite: str) -> tuple[str, ...]:
    """The members who voted for `choice`, provided that they are most of those seated. A docket holds no votes."""
    if act.imported:
        return ()
    body = matter.in_charge()
    seats = matter.seats(body)
    if not seats:
        raise Refusal(f"No member of the {BODY_NAMES[body]} is seated on this matter. The Secretary can seat them.")
    in_favour = _in_favour(matter, choice)
    if not has_majority(matter, choice):
        raise Refusal(
            f"This needs a majority of the {BODY_NAMES[body]} ({cite}): "
            f"{len(seats) // 2 + 1} of its {len(seats)} members. So far it has {len(in_favour)}."
        )
    for seat in in_favour:
        check_unconflicted(seat, matter)
    return tuple(seat.name for seat in in_favour)
