"""Queries that are compiled once. Building a queryset's SQL takes several times as long as running it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, datetime
from itertools import accumulate, pairwise
from typing import Any, Generic, NamedTuple, TypeVar
from uuid import UUID

from django.core.exceptions import EmptyResultSet
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Expression, Field, JSONField, QuerySet
from django.db.models.query import ModelIterable
from psycopg.sql import quote
from pydantic_core import from_json

from cases.rows.cursors import run_prepared
from cases.rows.plain import loaded

Found = TypeVar("Found")
Lengths = tuple[int, ...]
AT_A_TIME, MOST_SLOTS = 2000, 24


class Slot(NamedTuple):
    place: int


class Argument(Expression):
    """Stands for a value, or a list of them, while its query is compiled."""

    def __init__(self, places: range) -> None:
        super().__init__(Field())
        self.places = places

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        if not self.places:
            raise EmptyResultSet
        return f"({', '.join(['%s'] * len(self.places))})", list(map(Slot, self.places))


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


def _from_json(text: str | bytes | None, *_: object) -> Any:
    return text and from_json(text)


def _bound(value: Any, database: BaseDatabaseWrapper) -> Any:
    if isinstance(value, UUID) and not database.features.has_native_uuid_field:
        return value.hex
    if isinstance(value, datetime):
        return database.ops.adapt_datetimefield_value(value)
    return database.ops.adapt_datefield_value(value) if isinstance(value, date) else value


class prepared(Generic[Found]):
    """For a function that gives whole rows of one model, or a `values_list`. Calling it then gives a list.

    The function is run once, so it may only pass its arguments to lookups. A list or set is for `__in`.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Found]]) -> None:
        self.build = build
        self.compiled: dict[tuple[str, Lengths], Compiled | None] = {}

    def __call__(self, *arguments: Any) -> list[Found]:
        lengths = tuple(len(given) if isinstance(given, list | set) else 1 for given in arguments)
        values = [value for given in arguments for value in (given if isinstance(given, list | set) else (given,))]
        if len(values) > MOST_SLOTS:
            return fetch(self.build(*arguments))
        database = connections["default"]
        if (key := (database.vendor, lengths)) not in self.compiled:
            self.compiled[key] = self._compile(lengths, database)
        if (query := self.compiled[key]) is None:
            return []
        params = [_bound(values[param.place], database) if isinstance(param, Slot) else param for param in query.params]
        run = getattr(database, "run_prepared", run_prepared)  # A batch puts its own here, which remembers answers.
        return query.finish(run(database, query.sql, params), database)

    def first(self, *arguments: Any) -> Found | None:
        return next(iter(self(*arguments)), None)

    def _compile(self, lengths: Lengths, database: Any) -> Compiled | None:
        ends = accumulate(lengths, initial=0)
        try:
            query = Compiled.of(self.build(*(Argument(range(*span)) for span in pairwise(ends))))
        except EmptyResultSet:
            return None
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
