"""The full-text index on each database."""

from django.db import connection
from django.db.models import BooleanField, F, Func, QuerySet, Value
from django.db.models.expressions import RawSQL

from cases.search.models import Passage
from cases.search.words import Term

# PostgreSQL's own parser would split words its own way, and it forgets a word's places after the 256th.
VECTOR = "array_to_tsvector(string_to_array(btrim({}), ' '))"
FORGET = "DELETE FROM cases_passage_fts WHERE rowid = {}.id;"
STATEMENTS = {
    "postgresql": [
        "DROP INDEX IF EXISTS cases_passage_fts",
        f"CREATE INDEX cases_passage_fts ON cases_passage USING gin ({VECTOR.format('words')})",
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
    vector = Func(F("words"), template=VECTOR.format("%(expressions)s"))
    query = Func(Value(each), template="(%(expressions)s)::tsquery")
    has_each = Func(vector, query, template="(%(expressions)s)", arg_joiner=" @@ ", output_field=BooleanField())
    return Passage.objects.filter(has_each, words__contains=term.needle)
