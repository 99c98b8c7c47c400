"""Statements that PostgreSQL plans once for each connection. Planning ours takes longer than running them."""

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.utils import CursorWrapper
from psycopg import Cursor


def preparing_cursor(database: BaseDatabaseWrapper) -> CursorWrapper:
    """Django's own cursors write the values into the statement, so no two are alike."""
    cursor = database.cursor()
    if database.vendor == "postgresql":
        cursor.cursor = Cursor(database.connection)
    return cursor


def plan_afresh(database: BaseDatabaseWrapper) -> None:
    """For a transaction that makes tables grow manyfold, which a kept plan would go on taking for small."""
    if database.vendor == "postgresql":
        with database.cursor() as cursor:
            cursor.execute("DISCARD PLANS")
