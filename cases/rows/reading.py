"""Queries that are compiled once. Building a queryset's SQL takes several times as long as running it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any, Generic, NamedTuple, TypeVar
from uuid import UUID

from django.core.exceptions import EmptyResultSet
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Expression, Field, JSONField, QuerySet
from django.db.models.query import ModelIterable
from psycopg.sql import quote
from pydantic_core import from_json

from cases.rows.cursors import preparing_cursor
from cases.rows.plain import loaded

Found = TypeVar("Found")
AT_A_TIME = 2000


class Slot(Expression):
    """Stands for an argument while its query is compiled."""

    def __init__(self, place: int) -> None:
        super().__init__(Field())
        self.place = place

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        return "%s", [self]


class Compiled(NamedTuple):
    sql: str
    params: Sequence[Any]
    converters: list[tuple[int, Any, Any]]
    model: Any  # None for a query of values.

    @classmethod
    def of(cls, rows: QuerySet[Any, Any]) -> "Compiled":
        compiler: Any = rows.query.get_compiler("default")
        sql, params = compiler.as_sql()
        converters = [
            (place, convert, column)
            for place, (steps, column) in compiler.get_converters([found[0] for found in compiler.select]).items()
            for convert in ([_from_json] if isinstance(column.output_field, JSONField) else steps)
        ]
        return cls(sql, params, converters, rows.model if rows._iterable_class is ModelIterable else None)

    def finish(self, rows: list[Any], database: BaseDatabaseWrapper) -> list[Any]:
        if self.converters:
            rows = list(map(list, rows))
            for place, convert, column in self.converters:
                for row in rows:
                    row[place] = convert(row[place], column, database)
        return loaded(self.model, rows) if self.model else rows


def _from_json(text: str | None, *_: object) -> Any:
    return text and from_json(text)


def _bound(value: Any, database: BaseDatabaseWrapper) -> Any:
    if isinstance(value, UUID) and not database.features.has_native_uuid_field:
        return value.hex
    return database.ops.adapt_datetimefield_value(value) if isinstance(value, datetime) else value


class prepared(Generic[Found]):
    """For a function that gives whole rows of one model, or a `values_list`. Calling it then gives a list.

    The function is run once, so it may only pass its arguments to lookups, each as a single value.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Found]]) -> None:
        self.build = build
        self.compiled: dict[str, Compiled] = {}

    def __call__(self, *values: Any) -> list[Found]:
        database = connections["default"]
        if (query := self.compiled.get(database.vendor)) is None:
            query = self.compiled[database.vendor] = self._compile(len(values), database)
        params = [_bound(values[param.place], database) if isinstance(param, Slot) else param for param in query.params]
        with preparing_cursor(database) as cursor:
            cursor.execute(query.sql, params)
            return query.finish(cursor.fetchall(), database)

    def _compile(self, arguments: int, database: Any) -> Compiled:
        query = Compiled.of(self.build(*map(Slot, range(arguments))))
        if database.vendor != "postgresql":
            return query
        # The query's own constants are written into it, as a kept plan can use a partial index only if it sees them.
        marks = ["%s" if isinstance(p, Slot) else quote(p).replace("%", "%%") for p in query.params]
        sql = query.sql.replace("%%", "%%%%") % tuple(marks)
        return query._replace(sql=sql, params=[param for param in query.params if isinstance(param, Slot)])


def fetch(rows: QuerySet[Any, Found]) -> list[Found]:
    """As `list(rows)`, for the same sorts of query as `prepared`."""
    try:
        database, query = connections["default"], Compiled.of(rows)
    except EmptyResultSet:
        return []
    with database.cursor() as cursor:
        cursor.execute(query.sql, query.params)
        return query.finish(cursor.fetchall(), database)


def scan(rows: QuerySet[Any, Found]) -> Iterator[Found]:
    """As `rows.iterator()`, for the same sorts of query as `prepared`."""
    try:
        database, query = connections["default"], Compiled.of(rows)
    except EmptyResultSet:
        return
    with database.chunked_cursor() as cursor:
        cursor.execute(query.sql, query.params)
        while some := cursor.fetchmany(AT_A_TIME):
            yield from query.finish(some, database)


def among(rows: QuerySet[Any, Found], column: str, values: Iterable[Any]) -> Iterator[Found]:
    """As a filter on `column__in`, for more values than one statement can hold."""
    wanted = list(values)
    for start in range(0, len(wanted), AT_A_TIME):
        yield from rows.filter(**{f"{column}__in": wanted[start : start + AT_A_TIME]})
