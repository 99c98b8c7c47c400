"""The database itself refuses to change or remove an event."""

from typing import Any

from django.db import migrations

MESSAGE = "cases_event is append-only: correct an event with a further one"
STATEMENTS = {
    "sqlite": [
        f"CREATE TRIGGER cases_event_no_{verb} BEFORE {verb} ON cases_event BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
        for verb in ("update", "delete")
    ]
    + [
        # REPLACE deletes without firing a delete trigger.
        "CREATE TRIGGER cases_event_no_replace BEFORE INSERT ON cases_event WHEN "
        "EXISTS (SELECT 1 FROM cases_event WHERE id = NEW.id) "
        "OR EXISTS (SELECT 1 FROM cases_event WHERE case_id = NEW.case_id AND sequence = NEW.sequence) "
        "OR EXISTS (SELECT 1 FROM cases_event WHERE request_key = NEW.request_key AND NOT (request_key = '')) "
        f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
    ],
    "postgresql": [
        "CREATE FUNCTION cases_event_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE EXCEPTION '{MESSAGE}' USING ERRCODE = 'integrity_constraint_violation'; END $$",
        "CREATE TRIGGER cases_event_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON cases_event "
        "FOR EACH STATEMENT EXECUTE FUNCTION cases_event_refuse()",
    ],
}


def add_triggers(apps: Any, editor: Any) -> None:
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("cases", "0001_initial")]
    operations = [migrations.RunPython(add_triggers)]
