"""Where an import runs, so that it stores everything or nothing and never keeps a respondent from filing."""

import sqlite3
import tempfile
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from uuid import UUID

from django.db import IntegrityError, OperationalError, connection, connections, transaction
from django.db.backends.utils import CursorWrapper
from django.db.models import Model

from cases.actions.perform import is_deadlock
from cases.log.administration import RegisterChanged
from cases.log.models import StoredEvent
from cases.matters.file import DERIVED
from cases.matters.models import Case
from cases.people.models import Address, HeldRole, Party, Person
from cases.people.venues import ClosedDay, Venue
from cases.refusals import Refusal

OVERTAKEN = (
    "Someone changed one of these cases, its parties or the calendar during the import. "
    "Nothing was stored. Run it again."
)


@dataclass
class Workspace:
    keep: bool = False
    cases: set[UUID] = field(default_factory=set)


@contextmanager
def workspace(*, in_place: bool = False) -> Iterator[Workspace]:
    """Set `keep` to store the work, and list the `cases` that it wrote to.

    Work on tables that `_bring_over` does not copy must be done `in_place`, which on SQLite makes other writers wait.
    """
    space = Workspace()
    try:
        if connection.vendor == "sqlite" and not connection.in_atomic_block and not in_place:
            with tempfile.TemporaryDirectory() as folder:
                scratch = Path(folder, "scratch.sqlite3")
                with _on_a_copy(scratch), transaction.atomic():
                    newest, addresses = _last_id(StoredEvent), _last_id(Address)
                    yield space
                if space.keep:
                    _bring_over(scratch, space.cases, newest, addresses)
        else:
            with transaction.atomic():
                yield space
                transaction.set_rollback(not space.keep)
    except IntegrityError:
        raise Refusal(OVERTAKEN) from None
    except OperationalError as error:
        if is_deadlock(error):
            raise Refusal(OVERTAKEN) from None
        raise


def _last_id(model: type[Model]) -> int:
    return int(model._default_manager.order_by("-pk").values_list("pk", flat=True).first() or 0)


@contextmanager
def _on_a_copy(scratch: Path) -> Iterator[None]:
    """SQLite has one writer, so the slow part is done on a copy."""
    live = connections["default"]
    live.ensure_connection()
    with closing(sqlite3.connect(scratch)) as target:
        live.connection.backup(target)
    connections["default"] = type(live)({**live.settings_dict, "NAME": str(scratch)}, "default")
    try:
        yield
    finally:
        connections["default"].close()
        connections["default"] = live


def _bring_over(scratch: Path, cases: Collection[UUID], newest: int, addresses: int) -> None:
    """Copies the new rows in one short transaction. An event of the same sequence, written meanwhile, stops it."""
    with connection.cursor() as cursor:
        cursor.execute("ATTACH DATABASE %s AS scratch", [str(scratch)])
        try:
            with transaction.atomic():
                days = ClosedDay._meta.db_table
                for one, other in (("main", "scratch"), ("scratch", "main")):
                    if cursor.execute(f"SELECT * FROM {one}.{days} EXCEPT SELECT * FROM {other}.{days}").fetchone():
                        raise Refusal(OVERTAKEN)
                fresh = f"person_id NOT IN (SELECT id FROM main.{Person._meta.db_table})"
                cursor.execute(_copy(HeldRole, fresh))
                for model in (Venue, Party, Person):
                    cursor.execute(_copy(model, f"id NOT IN (SELECT id FROM main.{model._meta.db_table})"))
                cursor.execute(_copy(StoredEvent, "id > %s ORDER BY id"), [newest])
                cursor.execute(_copy(Address, "id > %s ORDER BY id"), [addresses])
                _update_parties(cursor, newest)
                keys = [(case.hex,) for case in cases]
                for derived in DERIVED:
                    key = "id" if derived is Case else "case_id"
                    cursor.executemany(f"DELETE FROM main.{derived._meta.db_table} WHERE {key} = %s", keys)
                    cursor.executemany(_copy(derived, f"{key} = %s"), keys)
        finally:
            cursor.execute("DETACH DATABASE scratch")


def _update_parties(cursor: CursorWrapper, newest: int) -> None:
    """An import can change a party that was on the books already. The log says which."""
    parties, events = Party._meta.db_table, StoredEvent._meta.db_table
    changed = (
        f"SELECT replace(json_extract(payload, '$.subject'), '-', '') FROM scratch.{events} WHERE id > %s AND type = %s"
    )
    values = f"SELECT email, participant, left_on FROM scratch.{parties} AS new WHERE new.id = old.id"
    cursor.execute(
        f"UPDATE main.{parties} AS old SET (email, participant, left_on) = ({values}) WHERE id IN ({changed})",
        [newest, RegisterChanged.__name__],
    )


def _copy(model: type[Model], where: str) -> str:
    names = ", ".join(f'"{field.column}"' for field in model._meta.concrete_fields if not field.auto_created)
    table = model._meta.db_table
    return f"INSERT INTO main.{table} ({names}) SELECT {names} FROM scratch.{table} WHERE {where}"
