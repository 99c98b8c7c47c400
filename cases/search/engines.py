"""The full-text index on each database."""

from django.db import connection
from django.db.models import QuerySet
from django.db.models.expressions import RawSQL

from cases.search.models import Passage
from cases.search.words import Term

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


def matching(term: Term) -> QuerySet[Passage]:
    """A term's words are letters and digits alone, so none can be taken for an operator."""
    if connection.vendor == "sqlite":
        phrase = f'"{" ".join(term.words)}"{"*" * term.prefix}'
        rows = RawSQL("SELECT rowid FROM cases_passage_fts WHERE cases_passage_fts MATCH %s", [phrase])
        return Passage.objects.filter(id__in=rows)
    each = " & ".join(f"'{word}'" for word in term.words) + ":*" * term.prefix
    found = Passage.objects.filter(id__in=RawSQL("SELECT id FROM cases_passage WHERE vector @@ %s::tsquery", [each]))
    return found.filter(words__contains=term.needle) if len(term.words) > 1 else found
