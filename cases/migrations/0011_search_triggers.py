"""The full-text index, and the trigger by which new events queue their case for it."""

from typing import Any

from django.db import migrations

FORGET = "DELETE FROM cases_passage_fts WHERE rowid = {}.id;"
REMEMBER = f"{FORGET.format('NEW')} INSERT INTO cases_passage_fts (rowid, words) VALUES (NEW.id, NEW.words);"
STATEMENTS = {
    "postgresql": [
        # PostgreSQL's parser would split words its own way.
        "ALTER TABLE cases_passage ADD COLUMN IF NOT EXISTS vector tsvector "
        "GENERATED ALWAYS AS (array_to_tsvector(string_to_array(btrim(words), ' '))) STORED",
        # Every search reads the whole of the pending list, so it is kept short.
        "CREATE INDEX IF NOT EXISTS cases_passage_fts ON cases_passage USING gin (vector) "
        "WITH (gin_pending_list_limit = 256)",
    ],
    "sqlite": [
        *(f"DROP TRIGGER IF EXISTS cases_passage_{what}" for what in ("added", "changed", "removed")),
        "DROP TABLE IF EXISTS cases_passage_fts",
        "CREATE VIRTUAL TABLE cases_passage_fts USING fts5(words, tokenize = \"ascii tokenchars '_+='\")",
        f"CREATE TRIGGER cases_passage_added AFTER INSERT ON cases_passage BEGIN {REMEMBER} END",
        f"CREATE TRIGGER cases_passage_changed AFTER UPDATE ON cases_passage BEGIN {REMEMBER} END",
        f"CREATE TRIGGER cases_passage_removed AFTER DELETE ON cases_passage BEGIN {FORGET.format('OLD')} END",
    ],
}
QUEUEING = {
    "sqlite": [
        "CREATE TRIGGER cases_event_unindexed AFTER INSERT ON cases_event "
        "BEGIN INSERT INTO cases_unindexed (case_id) VALUES (NEW.case_id); END",
    ],
    "postgresql": [
        "CREATE FUNCTION cases_event_unindexed() RETURNS trigger LANGUAGE plpgsql AS "
        "$$ BEGIN INSERT INTO cases_unindexed (case_id) SELECT DISTINCT case_id FROM added; RETURN NULL; END $$",
        "CREATE TRIGGER cases_event_unindexed AFTER INSERT ON cases_event REFERENCING NEW TABLE AS added "
        "FOR EACH STATEMENT EXECUTE FUNCTION cases_event_unindexed()",
    ],
}


def add_triggers(apps: Any, editor: Any) -> None:
    for statement in (*STATEMENTS[editor.connection.vendor], *QUEUEING[editor.connection.vendor]):
        editor.execute(statement)
    editor.execute("INSERT INTO cases_unindexed (case_id) SELECT id FROM cases_case ORDER BY opened_at")


class Migration(migrations.Migration):
    dependencies = [("cases", "0010_scale")]
    operations = [migrations.RunPython(add_triggers)]
