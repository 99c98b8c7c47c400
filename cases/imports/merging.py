"""SQLite has one writer, so an import works on a copy of the database, and its changes are then merged in."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from django.db import connection, connections, transaction
from django.db.backends.utils import CursorWrapper
from django.db.models import Model

from cases.log.models import StoredEvent
from cases.long_jobs import GaveWay
from cases.matters.file import DERIVED
from cases.matters.models import Case

Tables = Sequence[type[Model]]
EVENTS = StoredEvent._meta.db_table


@contextmanager
def on_a_copy(scratch: Path, tables: Tables) -> Iterator[None]:
    """The copy is left with a note of what changed in the log and in `tables`, for `merged`."""
    live = connections["default"]
    live.ensure_connection()
    with closing(sqlite3.connect(scratch)) as target:
        live.connection.backup(target)
    connections["default"] = type(live)({**live.settings_dict, "NAME": str(scratch)}, "default")
    names = [model._meta.db_table for model in tables]
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(f"CREATE TABLE newest AS SELECT coalesce(max(id), 0) AS id FROM {EVENTS}")
            for name in names:
                cursor.execute(f"CREATE TABLE before_{name} AS SELECT * FROM {name}")
            yield
            cursor.execute(
                f"CREATE TABLE written AS SELECT DISTINCT case_id FROM {EVENTS} WHERE id > (SELECT id FROM newest)"
            )
            for name in names:
                cursor.execute(f"CREATE TABLE old_{name} AS SELECT * FROM before_{name} EXCEPT SELECT * FROM {name}")
                cursor.execute(f"CREATE TABLE new_{name} AS SELECT * FROM {name} EXCEPT SELECT * FROM before_{name}")
    finally:
        connections["default"].close()
        connections["default"] = live


@contextmanager
def merged(scratch: Path, tables: Tables) -> Iterator[None]:
    """One transaction, of SQL alone. A case or row that someone else has changed too stops it."""
    with connection.cursor() as cursor:
        cursor.execute("ATTACH DATABASE %s AS scratch", [str(scratch)])
        # With the usual 2 MB, most of the time would go on writing the same pages of an index again and again.
        [usual] = cursor.execute("PRAGMA main.cache_size").fetchone()
        cursor.execute("PRAGMA main.cache_size = -200000")
        try:
            with transaction.atomic():
                for model in tables:
                    _merge(cursor, model)
                cursor.execute(_copy(StoredEvent, EVENTS, "id > (SELECT id FROM scratch.newest) ORDER BY id"))
                for derived in DERIVED:
                    name = derived._meta.db_table
                    written = f"{'id' if derived is Case else 'case_id'} IN (SELECT case_id FROM scratch.written)"
                    cursor.execute(f"DELETE FROM main.{name} WHERE {written}")
                    cursor.execute(_copy(derived, name, written))
                yield
        finally:
            cursor.execute(f"PRAGMA main.cache_size = {usual}")
            cursor.execute("DETACH DATABASE scratch")


def _merge(cursor: CursorWrapper, model: type[Model]) -> None:
    """An import adds and amends rows, and removes none."""
    name, columns = model._meta.db_table, _columns(model)
    amended = f"id IN (SELECT id FROM scratch.old_{name})"
    if cursor.execute(f"SELECT * FROM scratch.old_{name} EXCEPT SELECT * FROM main.{name} WHERE {amended}").fetchone():
        raise GaveWay
    values = f"SELECT {columns} FROM scratch.{name} AS theirs WHERE theirs.id = ours.id"
    cursor.execute(f"UPDATE main.{name} AS ours SET ({columns}) = ({values}) WHERE {amended}")
    cursor.execute(_copy(model, f"new_{name}", f"NOT {amended} ORDER BY id"))


def _columns(model: type[Model]) -> str:
    """Rows that the database numbers are numbered anew."""
    return ", ".join(f'"{field.column}"' for field in model._meta.concrete_fields if not field.auto_created)


def _copy(model: type[Model], source: str, where: str) -> str:
    columns = _columns(model)
    return f"INSERT INTO main.{model._meta.db_table} ({columns}) SELECT {columns} FROM scratch.{source} WHERE {where}"
