"""Tells a party that a matter has ended with nothing against it."""

from cases.access.roles import SERVED
from cases.actions.act import Act
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.models import Matter
from cases.matters.moves import Move
from cases.service.models import Service
from cases.service.serving import plain_paper, presume_served

CLOSURE = plain_paper("closure", "Notice that the matter has ended", formal=False)


class PartyCleared(Move):
    says, paper = "{what}", CLOSURE.name

    what: str


def knows_of(root: Matter) -> bool:
    """A paper that is on its way will tell the party, though it has not yet."""
    return root.audience in SERVED or bool(root.live(Service))


def tell_cleared(act: Act, root: Matter, title: str, passage: str, *parts: tuple[str, object]) -> None:
    """The letter is in the portal at once, and awaits service. A party that never knew of the matter gets none."""
    if not knows_of(root):
        return
    event = PartyCleared.of(root, what=title)
    act.record(with_letter(act, root.party, event, title, *parts, ("What this means", Standing(passage))))
    if act.imported:
        presume_served(act, root, CLOSURE)
