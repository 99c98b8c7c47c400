"""Statements that PostgreSQL plans once for each connection. Planning ours takes longer than running them."""

from collections.abc import Sequence
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from psycopg import Cursor, adapters, pq
from psycopg.abc import Buffer
from psycopg.adapt import Loader

MOST_KEPT = 200
# Django's own loader sets each time's zone in Python. Its connections are in UTC, so psycopg's gives the same.
MOMENTS = [adapters.get_loader(adapters.types["timestamptz"].oid, form) for form in pq.Format]


class JsonText(Loader):
    format = pq.Format.BINARY

    def load(self, data: Buffer) -> bytes:
        return bytes(data)[1:]  # After its version.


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
        for loader in MOMENTS:
            kept[sql][1].adapters.register_loader("timestamptz", loader)
        # The binary form is quicker at both ends. JSON stays text, for `reading` to parse.
        kept[sql][1].format = pq.Format.BINARY
        kept[sql][1].adapters.register_loader("jsonb", JsonText)
    sql, cursor = kept[sql]
    database._prepare_cursor(cursor).execute(sql, params)
    return list(cursor.fetchall())


def plan_afresh(database: BaseDatabaseWrapper) -> None:
    """For a transaction that makes tables grow manyfold, which a kept plan would go on taking for small."""
    if database.vendor == "postgresql":
        with database.cursor() as cursor:
            cursor.execute("DISCARD PLANS")
