"""New events queue their chain for a checkpoint, and a destroyed case's payloads may be erased."""

from typing import Any

from django.db import migrations

MESSAGE = "cases_event is append-only: correct an event with a further one"
KEPT = (
    "id case_id sequence entry venue_id party_id type version action audience actor account source occurred_at "
    "recorded_at payload_digest document_digests request_key hash"
)


def erasure(same: str) -> str:
    """The one update that is allowed."""
    unchanged = " AND ".join(f'NEW."{column}" {same} OLD."{column}"' for column in KEPT.split())
    return (
        f"NEW.payload = '' AND NEW.salt = '' AND {unchanged} AND EXISTS (SELECT 1 FROM cases_event AS last "
        "WHERE last.case_id = OLD.case_id AND last.sequence > OLD.sequence AND last.type = 'CaseDestroyed')"
    )


STATEMENTS = {
    "sqlite": [
        "DROP TRIGGER cases_event_no_update",
        f"CREATE TRIGGER cases_event_no_update BEFORE UPDATE ON cases_event WHEN NOT ({erasure('IS')}) "
        f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END",
        "CREATE TRIGGER cases_event_moved AFTER INSERT ON cases_event "
        "BEGIN INSERT INTO cases_moved (case_id) VALUES (NEW.case_id); END",
    ],
    "postgresql": [
        "DROP TRIGGER cases_event_append_only ON cases_event",
        "CREATE TRIGGER cases_event_append_only BEFORE DELETE OR TRUNCATE ON cases_event "
        "FOR EACH STATEMENT EXECUTE FUNCTION cases_event_refuse()",
        "CREATE FUNCTION cases_event_erase() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN IF {erasure('IS NOT DISTINCT FROM')} THEN RETURN NEW; END IF; "
        f"RAISE EXCEPTION '{MESSAGE}' USING ERRCODE = 'integrity_constraint_violation'; END $$",
        "CREATE TRIGGER cases_event_no_update BEFORE UPDATE ON cases_event "
        "FOR EACH ROW EXECUTE FUNCTION cases_event_erase()",
        "CREATE FUNCTION cases_event_moved() RETURNS trigger LANGUAGE plpgsql AS "
        "$$ BEGIN INSERT INTO cases_moved (case_id) SELECT DISTINCT case_id FROM added; RETURN NULL; END $$",
        "CREATE TRIGGER cases_event_moved AFTER INSERT ON cases_event REFERENCING NEW TABLE AS added "
        "FOR EACH STATEMENT EXECUTE FUNCTION cases_event_moved()",
    ],
}


def add_triggers(apps: Any, editor: Any) -> None:
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)
    editor.execute("INSERT INTO cases_moved (case_id) SELECT DISTINCT case_id FROM cases_event")


class Migration(migrations.Migration):
    dependencies = [("cases", "0004_checkpoints")]
    operations = [migrations.RunPython(add_triggers)]
