"""Where an import runs, so that it stores everything or nothing and never keeps a respondent from filing.

It holds nothing that others share until its last moments. If someone needs a row that it has changed, it gives way
and starts again.
"""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TypeVar
from uuid import UUID

from django.db import IntegrityError, OperationalError, connection, transaction

from cases.actions.perform import is_deadlock
from cases.imports.kinds import Order
from cases.imports.merging import Tables, merged, on_a_copy
from cases.log.administration import append_all, postponing
from cases.long_jobs import GaveWay, giving_way
from cases.people.models import Address, HeldRole, Party, Person
from cases.people.venues import Venue
from cases.refusals import Refusal

Result = TypeVar("Result")
REGISTERS: Tables = (Venue, Party, Person, HeldRole, Address)
MOST_TRIES = 3
OVERTAKEN = (
    "Someone was working on one of these cases, parties or entries during the import, and their work comes first. "
    "Nothing was stored. Run it again."
)


class Overtaken(Refusal):
    def __init__(self) -> None:
        super().__init__(OVERTAKEN)


@dataclass
class Workspace:
    keep: bool = False
    cases: set[UUID] = field(default_factory=set)
    last_steps: list[Callable[[], object]] = field(default_factory=list)  # Quick, and run as the work is stored.

    @contextmanager
    def logging(self, order: Order) -> Iterator[Venue]:
        """Gives the import's venue. What is logged in that venue's own chain waits for the last steps."""
        venue = Venue.on(order.rulebook)
        with postponing() as entries:
            yield venue
        if entries:
            self.last_steps.insert(0, partial(append_all, venue, entries, order.actor))


def persistently(attempt: Callable[[], Result]) -> Result:
    """Starts an import again when it has given way."""
    for _ in range(MOST_TRIES - 1):
        try:
            return attempt()
        except Overtaken:
            continue
    return attempt()


@contextmanager
def workspace(*, in_place: bool = False, tables: Tables = ()) -> Iterator[Workspace]:
    """Set `keep` to store the work. Name any `tables` that it writes to, beyond cases and `REGISTERS`.

    With `in_place` it can write to any table, but on SQLite other writers then wait.
    """
    space, alone = Workspace(), not connection.in_atomic_block
    try:
        if connection.vendor == "sqlite" and alone and not in_place:
            with tempfile.TemporaryDirectory() as folder:
                scratch, tables = Path(folder, "scratch.sqlite3"), (*REGISTERS, *tables)
                with on_a_copy(scratch, tables):
                    yield space
                if space.keep:
                    with merged(scratch, tables):
                        _finish(space)
        else:
            with transaction.atomic():
                with giving_way() if connection.vendor == "postgresql" and alone else nullcontext():
                    yield space
                    if space.keep and connection.vendor == "postgresql":
                        connection.check_constraints()  # The commit would do it, with the last steps' locks held.
                if space.keep:
                    _finish(space)
                transaction.set_rollback(not space.keep)
    except (IntegrityError, GaveWay):
        raise Overtaken from None
    except OperationalError as error:
        if is_deadlock(error):
            raise Overtaken from None
        raise


def _finish(space: Workspace) -> None:
    for step in space.last_steps:
        step()
