"""Who is affected by a transaction, worked out from what it changed. No event has to remember to say so."""

from collections.abc import Iterator
from datetime import date, datetime
from typing import Any, NamedTuple
from uuid import UUID

from cases.access.roles import (
    ENFORCEMENT,
    OPERATIONS,
    OUTSIDERS,
    PANEL,
    SIDES,
    Audience,
    Role,
    Roles,
)
from cases.deadlines.models import Deadline, Status
from cases.matters.file import CaseFile
from cases.matters.models import OVERTAKEN, Facts, Matter
from cases.matters.waits import StoredWait, Wait


class Change(NamedTuple):
    party: UUID
    audience: str  # Who may know of it.
    roles: Roles = frozenset()
    person: UUID | None = None
    matter: UUID | None = None  # If given, only an event of that matter or part can have caused it.
    routine: bool = False  # Only a routine event can: any other says for itself whom its particulars concern.


class MatterThen(NamedTuple):
    state: str
    facts: dict[str, Any]
    waits: list[StoredWait]
    sittings: set[tuple[date, str]]
    in_charge: Role | None  # Of a part that was live, or of a matter with a sitting.


class Snapshot:
    """A stored case before a transaction's first event. Rows replace their values and never alter them in place."""

    def __init__(self, file: CaseFile, today: date) -> None:
        self.today = today
        self.matters = {matter.id: self._of(matter) for matter in file.matters}
        self.deadlines = {deadline.id: _owed(deadline) for deadline in file.deadlines}
        self.seats = {seat.id: seat.active for seat in file.seats}

    def _of(self, matter: Matter) -> MatterThen:
        in_charge = None if matter.closed else matter.in_charge()
        return MatterThen(matter.state, matter.stored_facts, matter.stored_waits, self._sittings(matter), in_charge)

    def _sittings(self, matter: Matter) -> set[tuple[date, str]]:
        return set() if matter.closed else {(day, what) for day, what in matter.diary() if day >= self.today}

    def changes(self, file: CaseFile) -> Iterator[Change]:
        """`file` is the same case, once the transaction's rows are ready to store."""
        for matter in file.matters:
            yield from self._matter_changes(matter)
        for deadline in file.deadlines:
            if (before := self.deadlines.get(deadline.id)) != (now := _owed(deadline)):
                sides = {side for owed in (before, now) if owed for side in owed[1]}
                # That a duty has been done is news only to a party, whose paper staff may have entered.
                sides &= {"party"} if deadline.status == Status.MET else sides
                roles = frozenset().union(*(SIDES[side] for side in sides))
                yield Change(deadline.party_id, deadline.audience, roles, matter=deadline.matter_id)
        for seat in file.seats:
            if seat.role in Role.values and self.seats.get(seat.id, False) != seat.active:
                root = next(root for root in file.roots if root.party_id == seat.party_id)
                yield Change(seat.party_id, root.audience, person=seat.person_id)

    def _matter_changes(self, matter: Matter) -> Iterator[Change]:
        before = self.matters.get(matter.id)
        sides = OUTSIDERS | staff_of(matter)
        if before and before.state != matter.state:
            yield Change(matter.party_id, matter.audience, sides, matter=matter.id)
        elif not before or _particulars(before.facts) != _particulars(matter.stored_facts):
            yield Change(matter.party_id, matter.audience, sides, matter=matter.id, routine=True)
        sittings_changed = self._sittings(matter) != (before.sittings if before else set())
        if sittings_changed or (before and before.in_charge and matter.state == OVERTAKEN):
            body = (before and before.in_charge) or matter.in_charge()
            yield Change(matter.party_id, matter.audience, _with_advisers(body) | sides, matter=matter.id)
        waited = before.waits if before else []
        begun = [wait for wait in matter.stored_waits if wait not in waited]
        moot = [wait for wait in waited if matter.closed and wait not in matter.stored_waits]
        for wait in map(Wait.from_stored, (*begun, *moot)):
            if not wait.not_yet:
                roles = frozenset() if wait.person else _with_advisers(wait.role)
                yield Change(matter.party_id, matter.audience_of(wait), roles, wait.person)


def staff_of(matter: Matter) -> Roles:
    return OPERATIONS if matter.root.audience in (Audience.MARKET, Audience.DESK) else ENFORCEMENT


def _with_advisers(role: Role) -> Roles:
    return next((group for group in (PANEL, OUTSIDERS) if role in group), frozenset({role}))


def _owed(deadline: Deadline) -> tuple[datetime, list[str]] | None:
    return (deadline.passes_at, deadline.sides) if deadline.owed else None


def _particulars(facts: dict[str, Any]) -> dict[str, Any]:
    """What its own kind remembers, such as a ledger or a restraint's term, without any matter's bookkeeping."""
    return {name: value for name, value in facts.items() if name not in Facts.model_fields}
