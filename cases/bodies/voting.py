"""Votes of the members seated on a matter."""

from collections.abc import Callable, Mapping
from typing import Any

from cases.access.roles import BODIES, BODY_NAMES, ROOMS, SECRETARY, Audience, Roles
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Run, action
from cases.bodies.events import NoConflictDeclared, VoteCast, VoteMinuted
from cases.matters.models import Matter, Seat
from cases.people.conflicts import conflicts
from cases.refusals import Refusal
from rulebooks.wording import listed

CITE = "conflicts"
FOR_OR_AGAINST = {"for": "For", "against": "Against"}
DECLARATION = (
    "No conflict: not a named party, nor its employer, employee or fellow employee, "
    "and no broker association, business or family tie to one"
)


def members_in_charge(matter: Matter) -> Roles:
    return SECRETARY | ({matter.in_charge()} & BODIES)


def seated_options(roles: Callable[[Matter], Roles]) -> Callable[[Act, Matter], fields.Options]:
    def options(act: Act, matter: Matter) -> fields.Options:
        return [(str(seat.person_id), seat.name) for role in sorted(roles(matter)) for seat in matter.seats(role)]

    return options


def on_behalf_field(roles: Callable[[Matter], Roles]) -> fields.Option:
    help_text = "The Secretary records this from the minutes or from a signed paper."
    return fields.Option("Member", seated_options(roles), only="secretary", column="people", help=help_text)


class VoteInput(fields.Input):
    member = on_behalf_field(lambda matter: frozenset({matter.in_charge()}))
    choice: fields.AnyField = fields.choice("Vote", FOR_OR_AGAINST)
    no_conflict = fields.flag(DECLARATION, help="Needed once in each case, before a first vote.")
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
    if reason := conflicts([seat.person], matter.file.parties).get(seat.person_id):
        raise Refusal(f"{seat.name} {reason}, so must stand down from this case{matter.rulebook.citing(CITE)}.")


def cast_vote(act: Act, matter: Matter, form: Form, labels: Mapping[str, str], *, room: Audience | None = None) -> None:
    """A member may vote again; the last vote counts."""
    body = matter.in_charge()
    seat = own_seat(act, matter, form, frozenset({body}))
    check_unconflicted(seat, matter)
    if not (seat.declared or form["no_conflict"] or act.imported):
        raise Refusal(
            f"Declare that there is no conflict before voting, or stand down{act.rulebook.citing(CITE)}.",
            field="no_conflict",
        )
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


def _in_favour(matter: Matter, choice: str) -> list[Seat]:
    return [seat for seat in matter.seats(matter.in_charge()) if matter.facts.votes.get(seat.person_id) == choice]


def has_majority(matter: Matter, choice: str) -> bool:
    return 2 * len(_in_favour(matter, choice)) > len(matter.seats(matter.in_charge()))


def is_bound_to(act: Act, matter: Matter, choice: str) -> bool:
    """A chair can enter only what the members voted for. The Secretary can enter other votes, from the minutes."""
    return act.reader is not None and not act.roles(matter) & SECRETARY and has_majority(matter, choice)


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
            f"This needs a majority of the {BODY_NAMES[body]}{act.rulebook.citing(cite)}: "
            f"{len(seats) // 2 + 1} of its {len(seats)} members. So far it has {len(in_favour)}."
        )
    for seat in in_favour:
        check_unconflicted(seat, matter)
    return tuple(seat.name for seat in in_favour)


def carry(
    act: Act, matter: Matter, form: Form, cite: str, choice: str = "", *, all_vote: bool = False
) -> dict[str, Any]:
    """The `body` and `majority` of a ruling for `choice`, or else the form's, after any votes from the minutes."""
    body, choice = matter.in_charge(), choice or form["choice"]
    if set(form["in_favour"]) & set(form["against"]):
        raise Refusal("A member cannot have voted both for it and against it.", field="against")
    for seat in matter.seats(body):
        person = str(seat.person_id)
        if person in (*form["in_favour"], *form["against"]):
            check_unconflicted(seat, matter)
            voted, label = (choice, "for the ruling") if person in form["in_favour"] else ("", "against the ruling")
            act.record(
                VoteMinuted(
                    matter=matter.id,
                    person=seat.person_id,
                    name=seat.name,
                    choice=voted,
                    label=label,
                    comment="",
                    room=ROOMS[body],
                )
            )
    silent = [seat.name for seat in matter.seats(body) if seat.person_id not in matter.facts.votes]
    if all_vote and silent and not act.imported:
        raise Refusal(f"Every member must vote{act.rulebook.citing(cite)}. Awaited: {listed(silent)}.")
    return {"body": body, "majority": majority(act, matter, choice, cite)}


def as_voted(act: Act, matter: Matter) -> dict[str, Any]:
    """A ruling's form, set to what a majority has voted for."""
    return {"choice": next((choice for choice in matter.question() if has_majority(matter, choice)), "")}


def before_ruling(act: Act, matter: Matter) -> list[tuple[str, object]]:
    """What the body has before it."""
    return list(matter.summary(lambda audience: act.sees(matter, audience)))


def ruling(title: str, **declared: Any) -> Callable[[Run], Run]:
    """`@action` for a body's ruling. Its form shows what is before the body, and starts at what it voted for."""
    return action(title, **{"ruling": True, "initial": as_voted, "briefing": before_ruling, **declared})
