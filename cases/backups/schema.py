"""The tables of every installed app, as they stood at a given set of migrations."""

from collections.abc import Collection

from django.apps import apps
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from cases.backups.manifest import LATER, Damaged
from cases.refusals import Refusal

Migrations = Collection[tuple[str, str]]
Tables = dict[str, type[Model]]


def applied() -> list[tuple[str, str]]:
    loader = MigrationLoader(connection)
    return sorted(key for key in loader.applied_migrations if key[0] in loader.migrated_apps)


def tables_at(migrations: Migrations) -> Tables:
    loader = MigrationLoader(None)
    if unknown := sorted(set(migrations) - set(loader.graph.nodes)):
        raise Refusal(LATER.format(why=f" (it has the migration {'.'.join(unknown[0])!a})"))
    if not migrations or any(set(loader.graph.forwards_plan(key)) - set(migrations) for key in migrations):
        raise Damaged("its manifest leaves out a migration")
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def go_back_to(migrations: Migrations) -> None:
    """For an empty database. Migrations need not be reversible, so it is cleared and built up again."""
    if set(applied()) == set(migrations):
        return
    _drop_everything()
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    executor.migrate(None, [step for step in plan if (step[0].app_label, step[0].name) in migrations])


def _drop_everything() -> None:
    """Only what is ours: what the models name, and what migrations made by hand under an app's prefix."""
    prefixes = tuple(f"{app.label}_" for app in apps.get_app_configs() if app.models_module)
    known = {*connection.introspection.django_table_names(), "django_migrations"}
    postgres = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            if table in known or table.startswith(prefixes):
                cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)}{' CASCADE' * postgres}")
        if postgres:
            cursor.execute(
                "SELECT proname, oid::regprocedure::text FROM pg_proc "
                "WHERE pronamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())"
            )
            for name, signature in cursor.fetchall():
                if name.startswith(prefixes):
                    cursor.execute(f"DROP FUNCTION {signature}")
