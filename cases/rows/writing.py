"""New and changed rows of several tables, stored together."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import Any

from django.db import connections
from django.db.models import CharField, IntegerField, Model, TextField
from pydantic_core import to_json

from cases.rows.cursors import run_prepared
from cases.rows.plain import Values, shape_of

Columns = dict[str, Any]


class Changes:
    """It holds values and not instances, so what is done to an instance afterwards is no part of it."""

    def __init__(self) -> None:
        self.new: dict[type[Model], dict[Any, Columns]] = {}
        self.changed: dict[tuple[type[Model], Any], Columns] = {}

    def __len__(self) -> int:
        return sum(map(len, self.new.values())) + len(self.changed)

    def add(self, row: Model) -> None:
        shape = shape_of(type(row))
        self._add(shape.model, dict(zip(shape.names, shape.pick(vars(row)), strict=True)))

    def _add(self, model: type[Model], columns: Columns) -> None:
        rows = self.new.setdefault(model, {})
        if columns.get("id") is None:
            columns.pop("id", None)  # The database numbers it.
        rows[_key(columns.get("id", len(rows)))] = columns

    def alter(self, row: Model, before: Values, after: Values) -> None:
        shape = shape_of(type(row))
        columns = {name: new for name, old, new in zip(shape.names, before, after, strict=True) if new != old}
        self._alter(shape.model, row.pk, columns)

    def _alter(self, model: type[Model], key: Any, columns: Columns) -> None:
        if unstored := self.new.get(model, {}).get(_key(key)):
            self.new[model][_key(key)] = unstored | columns
        else:
            self.changed[model, key] = self.changed.get((model, key), {}) | columns

    def extend(self, later: "Changes") -> None:
        for model, rows in later.new.items():
            for columns in rows.values():
                self._add(model, columns)
        for (model, key), columns in later.changed.items():
            self._alter(model, key, columns)

    def store(self) -> None:
        self.storer()()

    def storer(self) -> Callable[[], None]:
        """What stores them. On PostgreSQL it holds only text, so it can be made in one process and run in another."""
        if connections["default"].vendor != "postgresql":
            return self._store_on_sqlite
        steps: list[str] = []
        params: list[Any] = []
        for sql, given in self._statements():
            steps.append(f"step{len(steps)} AS ({sql})")
            params += [to_json(given).decode(), *([given["id"]] if isinstance(given, dict) else [])]
        # One statement, for one round trip. No row is in two of its steps, so their order does not matter.
        return partial(_run, f"WITH {', '.join(steps)} SELECT 1", params)

    def _store_on_sqlite(self) -> None:
        for model, rows in self.new.items():
            _insert_by_cursor(model, list(rows.values()))
        for (model, key), columns in self.changed.items():
            model._default_manager.filter(pk=key).update(**columns)

    def _statements(self) -> Iterator[tuple[str, Columns | list[Columns]]]:
        """Rows go as JSON, which is one parameter however many there are."""
        for model, new in self.new.items():
            rows = list(new.values())
            yield _insert(model._meta.db_table, tuple(rows[0])), rows
        alike = defaultdict(list)
        for (model, key), changed in self.changed.items():
            alike[model._meta.db_table, tuple(changed)].append(changed | {"id": key})
        for (table, names), rows in alike.items():
            yield _update(table, names, len(rows) > 1), rows if len(rows) > 1 else rows[0]


def _key(value: Any) -> Any:
    return getattr(value, "int", value)  # A UUID hashes slowly.


def additions(rows: Iterable[Model]) -> Changes:
    changes = Changes()
    for row in rows:
        changes.add(row)
    return changes


def insert(rows: Iterable[Model]) -> None:
    additions(rows).store()


def _insert_by_cursor(model: type[Model], rows: list[Columns]) -> None:
    """As `bulk_create`, which takes several times as long, while every other writer waits."""
    database, names = connections["default"], tuple(rows[0])
    fields = {field.attname: field for field in model._meta.concrete_fields}
    columns = [
        [row[name] for row in rows]
        if type(fields[name]) in (CharField, TextField) or isinstance(fields[name], IntegerField)
        else [fields[name].get_db_prep_save(row[name], database) for row in rows]
        for name in names
    ]
    sql = f'INSERT INTO "{model._meta.db_table}" ({_quoted(names)}) VALUES ({", ".join(["%s"] * len(names))})'
    with database.cursor() as cursor:
        cursor.executemany(sql, list(zip(*columns, strict=True)))


def _run(sql: str, params: list[Any]) -> None:
    if params:
        run_prepared(connections["default"], sql, params)


def _quoted(names: tuple[str, ...]) -> str:
    return ", ".join(f'"{name}"' for name in names)


@cache
def _insert(table: str, names: tuple[str, ...]) -> str:
    values = f"SELECT {_quoted(names)} FROM json_populate_recordset(NULL::{table}, %s)"
    return f'INSERT INTO "{table}" ({_quoted(names)}) {values}'


@cache
def _update(table: str, names: tuple[str, ...], several: bool) -> str:
    changes = ", ".join(f'"{name}" = given."{name}"' for name in names)
    given = f"json_populate_record{'set' * several}(NULL::{table}, %s) AS given"
    return f'UPDATE "{table}" SET {changes} FROM {given} WHERE {table}.id = {"given.id" if several else "%s"}'
