"""Acts on a second case in the same transaction. Procedures open one another by name, so none imports another."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from uuid import UUID, uuid4

from cases.access.roles import Audience, Role
from cases.actions.act import Act
from cases.actions.definition import Action, openers
from cases.actions.inputs import blank_form
from cases.actions.locking import commit, lock, new_case
from cases.bodies.events import Member, Seated
from cases.deadlines.expiry import catch_up
from cases.documents.models import attach
from cases.matters.events import CaseLinked, SourceProtected
from cases.matters.models import BARRED, INVESTIGATOR, Case, Matter, Seat
from cases.matters.opening import open_case
from cases.refusals import Refusal, Unseen


@contextmanager
def beside(act: Act, case_id: UUID | None) -> Iterator[Act]:
    """The same action in another case, or in a new one. Never use it in what the clock does: that can run in memory."""
    now, quiet = act.journal.now, act.journal.quiet
    journal = lock(case_id, now, quiet=quiet) if case_id else new_case(act.venue, uuid4(), now, quiet=quiet)
    if journal is None:
        raise Unseen
    journal.importer = act.journal.importer
    catch_up(journal, act.present)
    other = journal.begin(act.action, act.source, act.at, act.reader)
    other.warnings, other.override_reason, other.filing = act.warnings, act.override_reason, act.filing
    yield other
    catch_up(journal, act.present)
    commit(journal)
    act.journal.touched |= {journal.file.case.id, *journal.touched}
    act.journal.linked += [other, *journal.linked]


def opener_named(act: Act, name: str) -> Action | None:
    return next((found for found in openers(act.rulebook) if found.name == name), None)


@contextmanager
def linked(act: Act, source: Matter, name: str, **values: Any) -> Iterator[Act]:
    """Opens a case by the action `name`, with `values` as its validated input, and links it to `source`."""
    opener = opener_named(act, name)
    if opener is None:
        raise Refusal(f"The rulebook of {act.venue} has no procedure that begins with {name}.")
    with beside(act, None) as other:
        other.origin = source
        open_case(other, opener.on, _reference(act, opener) if act.imported else "")
        other.attachments = lambda: [attach(upload) for upload in values.get("attachments", ())]
        opener.run(other, None, blank_form(opener) | values)
        for root in other.file.roots:
            link(act, source, other, root)
            _carry_over(other, source, root)
        yield other


def open_linked(act: Act, source: Matter, name: str, **values: Any) -> Matter:
    with linked(act, source, name, **values) as other:
        return other.file.roots[0]


def _reference(act: Act, opener: Action) -> str:
    """A docket's later rows can name the new case by this."""
    stem = reference = f"{act.file.case.reference[:70]}-{opener.on.KIND}"
    number = 1
    while Case.objects.filter(venue=act.venue, reference=reference).exists():
        number += 1
        reference = f"{stem}-{number}"
    return reference


def link(act: Act, matter: Matter, other_act: Act, other: Matter) -> None:
    secret = Audience.FILE in (matter.audience, other.audience)
    for own_act, own, far in ((act, matter.root, other), (other_act, other, matter.root)):
        own_act.record(
            CaseLinked(
                matter=own.id,
                other=far.id,
                reference=far.file.case.reference,
                what=far.TITLE.lower(),
                readers=Audience.FILE if secret else Audience.STAFF,
            )
        )


def _carry_over(act: Act, source: Matter, root: Matter) -> None:
    if names := tuple(dict.fromkeys(name for own in source.file.roots for name in own.facts.protected)):
        act.record(SourceProtected(matter=root.id, names=names))
    for role, seats in _standing(source, root).items():
        sitting = {seat.person_id for seat in root.seats(role)}
        members = {s.person_id: Member(person=s.person_id, name=s.name) for s in seats if s.person_id not in sitting}
        if members:
            act.record(Seated(matter=root.id, role=role, members=tuple(members.values())))


def _standing(source: Matter, root: Matter) -> dict[str, list[Seat]]:
    """Whoever worked on any part of a case, or stood down from it, has that standing in the cases that it leads to."""
    seats, officers = source.file.seats, source.seats(Role.ENFORCEMENT)
    present = {seat.person_id for seat in officers}
    return {
        Role.ENFORCEMENT: officers,
        INVESTIGATOR: [
            seat
            for seat in seats
            if seat.role == INVESTIGATOR or (seat.role == Role.ENFORCEMENT and seat.person_id not in present)
        ],
        BARRED: [seat for seat in seats if seat.active and seat.role == BARRED],
        # Counsel follows its party.
        Role.COUNSEL: source.seats(Role.COUNSEL) if root.party_id == source.party_id else [],
    }
