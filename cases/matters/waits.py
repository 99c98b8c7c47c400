"""Whom a matter awaits, for what, and since when."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from django.db.models import Q

from cases.access.roles import Role

StoredWait = list[str]
TO_SERVE = "A paper awaits service."
TO_VOTE = "A vote is awaited."
TO_DECLARE = "A declaration of no conflict is awaited."
STALLED = "No time is running and no one else is awaited, so the next step is staff's."


class Wait(NamedTuple):
    """One step that a matter needs from a role, or from one person who holds it."""

    role: Role
    what: str = ""  # The step, as a sentence. If empty, the sentence of the matter's state says it.
    not_yet: str = ""  # Why the step cannot be taken yet.
    person: UUID | None = None
    audience: str = ""  # Who may know of it, if fewer than read the matter.
    since: datetime | None = None  # The case's file works this out.

    @classmethod
    def from_stored(cls, stored: StoredWait) -> "Wait":
        role, what, not_yet, person, audience, _, since = stored
        return cls(Role(role), what, not_yet, UUID(person) if person else None, audience, datetime.fromisoformat(since))


def carried_on(before: list[StoredWait], waits: Iterable[Wait], state: str, at: datetime) -> list[StoredWait]:
    """`waits` as they are stored. One that stood `before` keeps its date, and any other began `at`."""
    began = {tuple(stored[:-1]): stored[-1] for stored in before}
    keys = dict.fromkeys(
        (
            wait.role.value,
            wait.what,
            wait.not_yet,
            str(wait.person or ""),
            str(wait.audience),
            "" if wait.what else state,
        )
        for wait in waits
    )
    return [[*key, began.get(key) or at.isoformat()] for key in keys]


def token(awaited: str | UUID) -> str:
    """A role or a person, as `Matter.awaited` holds it."""
    return f"[{awaited}]"


def awaiting(*awaited: str | UUID) -> Q:
    """The matters that await any of these roles or people."""
    return ~Q(before="") & Q(*(Q(awaited__contains=token(each)) for each in awaited), Q(pk=None), _connector=Q.OR)


def tokens(waits: list[StoredWait]) -> str:
    """What waits on one person is on that person's list, and not on the whole role's."""
    return "".join(sorted({token(person or role) for role, _, _, person, *_ in waits}))
