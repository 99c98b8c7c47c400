"""The actions that are a user's to take on a matter, and why some cannot be taken now."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from cases.access.roles import BODY_NAMES, OUTSIDERS, ROOMS, Role
from cases.actions.act import Act
from cases.actions.definition import ACTIONS, Action, Group
from cases.actions.fields import Option
from cases.actions.guards import absent
from cases.actions.inputs import SHOWN_TO
from cases.bodies.voting import has_majority
from cases.matters.models import Matter
from rulebooks.wording import long_date


@dataclass(frozen=True)
class Choice:
    action: Action
    target: Matter
    obstacle: str | None
    one_of_several: bool = False  # The same action is offered for another part, so its title is not enough.

    @property
    def cite(self) -> str:
        return self.target.rulebook.cite(self.action.cite)

    @property
    def which(self) -> str:
        return f"{self.target}, {long_date(self.target.file.case.local(self.target.opened_at).date())}"

    @property
    def is_partys(self) -> bool:
        return self.action.filing and bool(self.action.allowed(self.target) & OUTSIDERS)

    @property
    def prompted(self) -> bool:
        action = self.action
        return not self.obstacle and action.group is Group.STEP and (not action.prompts or action.prompts(self.target))


def hindrance(action: Action, act: Act, target: Matter) -> str | None:
    """Why nothing that this user could type would be accepted."""
    return (
        action.obstacle(target, act)
        or (action.idle(act, target) if action.idle else None)
        or _without_majority(action, act, target)
        or _without_options(action, act, target)
    )


def _without_majority(action: Action, act: Act, target: Matter) -> str | None:
    """The Secretary needs no votes beforehand, as the ruling's form takes them from the minutes."""
    if not action.ruling or not target.question_put():
        return None
    body = target.in_charge()
    if body in ROOMS and not target.seats(body):
        return f"No member of the {BODY_NAMES[body]} is seated on this matter. The Secretary can seat them."
    if Role.SECRETARY in act.roles(target):
        return None
    if body not in ROOMS or not act.sees(target, ROOMS[body]):
        return None
    if any(has_majority(target, choice) for choice in set(target.facts.votes.values())):
        return None
    return f"It needs the votes of a majority of the {BODY_NAMES[body]} first."


def _without_options(action: Action, act: Act, target: Matter) -> str | None:
    for field in action.input._declared_fields.values():
        option, only, when = getattr(field, "child", field), field.style.get("only"), field.style.get("when")
        if not (field.required and isinstance(option, Option)):
            continue
        asked = (not only or act.roles(target) & SHOWN_TO[only]) and (not when or when(act, target))
        if asked and next(iter(option.offer(act, target)), None) is None:
            return f"There is nothing to choose under “{field.label}”."
    return None


def menu(act: Act, root: Matter, among: Iterable[Action] = ACTIONS) -> Iterator[Choice]:
    roles = act.roles(root)
    for action in among:
        if action.opens or not action.fits(root):
            continue
        targets = [target for target in action.targets(root) if act.sees(target)]
        mine = [Choice(action, t, hindrance(action, act, t)) for t in targets if roles & action.allowed(t)]
        if possible := [choice for choice in mine if not choice.obstacle]:
            yield from (replace(choice, one_of_several=len(possible) > 1) for choice in possible)
        elif mine:
            yield mine[-1]
        elif not targets and action.on.PROCEDURE and isinstance(action.by, frozenset) and roles & action.by:
            yield Choice(action, root, absent(action, root))
