"""The actions that are a user's to take on a matter, and why some cannot be taken now."""

from collections.abc import Iterator
from dataclasses import dataclass

from cases.access.roles import OUTSIDERS
from cases.actions.act import Act
from cases.actions.definition import ACTIONS, Action, Group
from cases.actions.guards import absent
from cases.matters.models import Matter


@dataclass(frozen=True)
class Choice:
    action: Action
    target: Matter
    obstacle: str | None

    @property
    def cite(self) -> str:
        return self.target.rulebook.cite(self.action.cite)

    @property
    def is_partys(self) -> bool:
        return self.action.filing and bool(self.action.allowed(self.target) & OUTSIDERS)

    @property
    def prompted(self) -> bool:
        action = self.action
        return not self.obstacle and action.group is Group.STEP and (not action.prompts or action.prompts(self.target))


def menu(act: Act, root: Matter) -> Iterator[Choice]:
    roles = act.roles(root)
    for action in ACTIONS:
        if action.opens or not action.fits(root):
            continue
        targets = [target for target in action.targets(root) if act.sees(target)]
        mine = [Choice(action, t, action.obstacle(t)) for t in targets if roles & action.allowed(t)]
        if possible := [choice for choice in mine if not choice.obstacle]:
            yield from possible
        elif mine:
            yield mine[-1]
        elif not targets and action.on.PROCEDURE and isinstance(action.by, frozenset) and roles & action.by:
            yield Choice(action, root, absent(action, root))
