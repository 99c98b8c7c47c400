"""A matter's waits as one reader is shown them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from cases.access.roles import BODY_NAMES, CHAIRS, OUTSIDERS, ROOMS, Role
from cases.actions.act import Act
from cases.actions.definition import ACTIONS, Group
from cases.log.events import Source
from cases.matters.models import Matter
from cases.matters.waits import Wait
from rulebooks.wording import listed

NAMES = {
    **{body: f"the {name}" for body, name in BODY_NAMES.items()},
    Role.ENFORCEMENT: "staff",
    Role.SECRETARY: "the Secretary",
    Role.OPERATIONS: "market operations",
    Role.RESPONDENT: "the party",
}


@dataclass(frozen=True)
class Awaited:
    matter: Matter
    role: Role
    whom: str
    what: str
    not_yet: str
    since: date | None
    personal: bool  # It awaits some members, and not the role as a whole.

    @classmethod
    def of(cls, matter: Matter, wait: Wait, *, whom: str = "", not_yet: str = "") -> "Awaited":
        return cls(
            matter,
            wait.role,
            whom or NAMES.get(wait.role) or f"the {wait.role.label.lower()}",
            wait.what or matter.meaning,
            wait.not_yet or not_yet,
            matter.case.local(wait.since).date() if wait.since else None,
            bool(wait.person),
        )


def awaited(act: Act, matters: Iterable[Matter]) -> Iterator[Awaited]:
    """A party is shown only what awaits it. Members who owe the same step share a line."""
    for matter in matters:
        matter.case = matter.file.case
        names = {seat.person_id: seat.name for seat in matter.file.seats}
        alike: dict[tuple[Role, str, str, bool], list[Wait]] = defaultdict(list)
        for wait in matter.waiting:
            if act.sees(matter, matter.audience_of(wait)) and (
                act.source is not Source.PARTY or wait.role in OUTSIDERS
            ):
                alike[wait.role, wait.what, wait.not_yet, bool(wait.person)].append(wait)
        for first, *others in alike.values():
            whom = listed(names[wait.person] for wait in (first, *others) if wait.person in names)
            yield Awaited.of(matter, first, whom=whom, not_yet="" if first.what else _barred(act, matter, first.role))


def _barred(act: Act, matter: Matter, body: Role) -> str:
    """Why a body can neither rule nor take any other step. It may turn on the deliberations, so it stays in them."""
    if body not in ROOMS or not act.sees(matter, ROOMS[body]):
        return ""
    obstacles = [
        (action, action.obstacle(matter, act))
        for action in ACTIONS
        if (action.ruling or action.group is Group.STEP)
        and not action.opens
        and action.fits(matter.root)
        and matter in action.targets(matter.root)
        and action.allowed(matter) & {body, CHAIRS.get(body, body)}
    ]
    if not all(reason for _, reason in obstacles):
        return ""
    return next((str(reason) for action, reason in obstacles if action.ruling and matter.state in action.states), "")
