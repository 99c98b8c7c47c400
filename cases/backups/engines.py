"""What each database needs in order to be read at one instant, or filled all at once."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management.color import no_style
from django.db import connection, transaction

from cases.backups.schema import Tables
from cases.search.models import Passage


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query within it sees the same instant, and no writer waits for it."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")  # `atomic` would take SQLite's one write lock.
        try:
            yield
        finally:
            connection.rollback()


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """One transaction that can hold migrations, and in which no one else can begin to use the installation."""
    # SQLite can change a schema only with its foreign keys off, and cannot turn them off within a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("LOCK TABLE cases_account, cases_venue IN EXCLUSIVE MODE")
        yield


@contextmanager
def refilling(tables: Tables) -> Iterator[None]:
    """Empties the tables of what migrations put there. Triggers are off, as the backup has the rows that they made."""
    quote = connection.ops.quote_name
    # The search index is no model's table, so it is in no backup, and its triggers must fill it.
    silenced = tables.keys() - {Passage._meta.db_table}
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            off = [f"ALTER TABLE {quote(table)} DISABLE TRIGGER USER" for table in silenced]
            on = [f"ALTER TABLE {quote(table)} ENABLE TRIGGER USER" for table in silenced]
        else:
            cursor.execute("SELECT name, tbl_name, sql FROM sqlite_master WHERE type = 'trigger' ORDER BY rowid")
            triggers = [(name, sql) for name, table, sql in cursor.fetchall() if table in silenced]
            off, on = [f"DROP TRIGGER {quote(name)}" for name, _ in triggers], [sql for _, sql in triggers]
        connection.check_constraints()  # PostgreSQL alters no table that has checks waiting.
        for statement in (*off, *(f"DELETE FROM {quote(table)}" for table in tables)):
            cursor.execute(statement)
        yield
        connection.check_constraints()
        for statement in (*on, *connection.ops.sequence_reset_sql(no_style(), list(tables.values()))):
            cursor.execute(statement)
