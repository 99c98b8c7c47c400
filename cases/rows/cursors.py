"""Statements that PostgreSQL plans once for each connection. Planning ours takes longer than running them."""

from collections.abc import Sequence
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from psycopg import Cursor, adapters, pq

MOST_KEPT = 200
# Django's own loader sets each time's zone in Python. Its connections are in UTC, so psycopg's gives the same.
MOMENTS = adapters.get_loader(adapters.types["timestamptz"].oid, pq.Format.TEXT)


def run_prepared(database: Any, sql: str, params: Sequence[Any] = ()) -> list[Any]:
    """Its rows, if it gives any. Django's own cursors write the values into the statement, so no two are alike."""
    if database.vendor != "postgresql":
        with database.cursor() as cursor:
            return list(cursor.execute(sql, params).fetchall())
    database.close_if_health_check_failed()
    database.ensure_connection()
    # A cursor that keeps to one statement keeps what it worked out about its types.
    kept = vars(database.connection).setdefault("kept_cursors", {})
    if sql not in kept:
        if len(kept) == MOST_KEPT:
            kept.clear()
        with database.wrap_database_errors:
            kept[sql] = sql, Cursor(database.connection)
        kept[sql][1].adapters.register_loader("timestamptz", MOMENTS)
    sql, cursor = kept[sql]
    database._prepare_cursor(cursor).execute(sql, params)
    return list(cursor.fetchall())


def plan_afresh(database: BaseDatabaseWrapper) -> None:
    """For a transaction that makes tables grow manyfold, which a kept plan would go on taking for small."""
    if database.vendor == "postgresql":
        with database.cursor() as cursor:
            cursor.execute("DISCARD PLANS")
