"""A table's rows as lines of JSON, which mean the same on either database."""

import base64
import json
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection
from django.db.models import Field, JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

from cases.backups.manifest import Contents, Damaged
from cases.refusals import Refusal

BATCH = 200


def _fields(model: type[Model]) -> list["Field[Any, Any]"]:
    return [field for field in model._meta.local_concrete_fields if not field.generated]


def columns_of(model: type[Model]) -> list[str]:
    return [str(field.column) for field in _fields(model)]


def _text(value: object) -> str:
    """Django's own encoder drops microseconds, which an event's hash covers."""
    match value:
        case date() | time():
            return value.isoformat()
        case timedelta():
            return duration_iso_string(value)
        case bytes() | memoryview():
            return base64.b64encode(value).decode()
        case UUID() | Decimal():
            return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


def dump(model: type[Model]) -> Iterator[bytes]:
    # JSON goes as the text that is stored, so that its null and SQL's stay apart.
    values = [Cast(f.attname, TextField()) if isinstance(f, JSONField) else f.attname for f in _fields(model)]
    for row in model._base_manager.order_by("pk").values_list(*values).iterator(BATCH):
        yield f"{json.dumps(row, default=_text, separators=(',', ':'))}\n".encode()


def _stored(field: "Field[Any, Any]", value: object) -> object:
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)


def load(model: type[Model], contents: Contents, lines: Iterable[bytes]) -> None:
    """In plain SQL, so that no default, manager or `auto_now` has a say."""
    table, quote = model._meta.db_table, connection.ops.quote_name
    by_column = {field.column: field for field in _fields(model)}
    fields = [by_column[column] for column in contents.columns]
    insert = (
        f"INSERT INTO {quote(table)} ({', '.join(map(quote, contents.columns))}) "
        f"VALUES ({', '.join(['%s'] * len(fields))})"
    )
    rows: Iterator[Any] = ([_stored(*pair) for pair in zip(fields, json.loads(line), strict=True)] for line in lines)
    try:
        with connection.cursor() as cursor:
            while batch := list(islice(rows, BATCH)):
                cursor.executemany(insert, batch)
    except (ValueError, TypeError, ArithmeticError, ValidationError, RecursionError):
        raise Damaged(f"a row of {table} cannot be read") from None
    except (DataError, IntegrityError) as error:
        raise Refusal(
            f"The database refuses a row of {table}: {str(error).splitlines()[0]}. "
            "Correct it where the backup was made, and make another."
        ) from None
    if model._base_manager.count() != contents.rows:
        raise Damaged(f"{table} does not have the {contents.rows:,} rows that its manifest lists")
