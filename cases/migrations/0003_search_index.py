"""The full-text index."""

from typing import Any

from django.db import migrations

FORGET = "DELETE FROM cases_passage_fts WHERE rowid = {}.id;"
STATEMENTS = {
    "postgresql": [
        # PostgreSQL's parser would split words its own way, and it forgets a word's places after the 256th.
        # So the index finds the passages with each word of a phrase, and their text settles the order.
        "ALTER TABLE cases_passage ADD COLUMN IF NOT EXISTS vector tsvector "
        "GENERATED ALWAYS AS (array_to_tsvector(string_to_array(btrim(words), ' '))) STORED",
        "DROP INDEX IF EXISTS cases_passage_fts",
        "CREATE INDEX cases_passage_fts ON cases_passage USING gin (vector)",
    ],
    "sqlite": [
        "DROP TRIGGER IF EXISTS cases_passage_added",
        "DROP TRIGGER IF EXISTS cases_passage_removed",
        "DROP TABLE IF EXISTS cases_passage_fts",
        "CREATE VIRTUAL TABLE cases_passage_fts USING fts5(words, tokenize = 'ascii')",
        # An id can come round again, if the passages were emptied without their triggers.
        f"CREATE TRIGGER cases_passage_added AFTER INSERT ON cases_passage BEGIN {FORGET.format('NEW')} "
        "INSERT INTO cases_passage_fts (rowid, words) VALUES (NEW.id, NEW.words); END",
        f"CREATE TRIGGER cases_passage_removed AFTER DELETE ON cases_passage BEGIN {FORGET.format('OLD')} END",
    ],
}


def add_index(apps: Any, editor: Any) -> None:
    for statement in STATEMENTS[editor.connection.vendor]:
        editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("cases", "0002_append_only")]
    operations = [migrations.RunPython(add_index)]
