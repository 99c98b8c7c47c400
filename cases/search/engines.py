"""The full-text index on each database."""

from collections.abc import Collection
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from django.core.exceptions import EmptyResultSet
from django.db import connection, transaction
from django.db.models import BooleanField, QuerySet
from django.db.models.expressions import RawSQL

from cases.search.models import Passage
from cases.search.tokens import SPANS, Query, Token, either, every, facet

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
ORDER = "ORDER BY at DESC, sequence DESC, subject"
PAGES_A_MERGE = 2000  # About 8 MB, so that no filing waits long for SQLite's one writer.


def _written(query: Query) -> str:
    """A token is letters, digits and a mark, so none can be taken for an operator."""
    sqlite = connection.vendor == "sqlite"
    if isinstance(query, Token):
        return f'"{query.text}"{"*" * query.prefix}' if sqlite else f"'{query.text}'{':*' * query.prefix}"
    joints = (" OR ", " AND ") if sqlite else (" | ", " & ")
    return f"({joints[query.every].join(map(_written, query.parts))})"


def purge(*, begun: bool = False) -> bool:
    """FTS5 keeps a deleted row's words until its segments are merged. This merges some, and says if any is left."""
    with connection.cursor() as cursor:
        with transaction.atomic():  # A savepoint makes FTS5 write out the deletions that it holds in memory.
            before = cursor.execute("SELECT total_changes()").fetchone()[0]
        # A negative number of pages begins a merge of every segment, and a positive one goes on with it.
        merge = "INSERT INTO cases_passage_fts (cases_passage_fts, rank) VALUES ('merge', %s)"
        cursor.execute(merge, [PAGES_A_MERGE if begun else -PAGES_A_MERGE])
        return bool(cursor.execute("SELECT total_changes()").fetchone()[0] - before > 1)


def matching(query: Query) -> QuerySet[Passage]:
    if connection.vendor == "sqlite":
        rows = RawSQL("SELECT rowid FROM cases_passage_fts WHERE cases_passage_fts MATCH %s", [_written(query)])
        return Passage.objects.filter(id__in=rows)
    return Passage.objects.filter(RawSQL("vector @@ %s::tsquery", [_written(query)], BooleanField()))


def newest(
    kind: str, query: Query, wanted: QuerySet[Passage], most: int, *, last_day: int, cases: Collection[UUID] | None
) -> list[tuple[int, str, int]]:
    """The id, matter and entry of the first `most` that match and are `wanted`. They lie within `cases`, if given."""
    try:
        test, tested = wanted.filter(id=RawSQL("found.id", [])).values("id").query.get_compiler("default").as_sql()
    except EmptyResultSet:
        return []
    whole, columns = _written(every(query, facet(kind))), "SELECT id, matter, entry FROM"
    if connection.vendor == "sqlite":
        matched = "id IN (SELECT rowid FROM cases_passage_fts WHERE cases_passage_fts MATCH %s)"
        sql = f"{columns} cases_passage AS found WHERE {matched} AND EXISTS ({test}) {ORDER}"
        params: list[Any] = [whole]
    else:
        # Each OFFSET keeps the planner's hands off, so rows are tested in order, and only until there are enough.
        own = [
            ("case_id = ANY(%s) AND kind = %s AND ts_match_vq(vector, %s::tsquery)", [[*(cases or ())], kind, whole])
        ]
        parts = _spans(kind, query, last_day) if cases is None else own
        rows = " UNION ALL ".join(
            f"{columns} ({columns} cases_passage WHERE {where} {ORDER} OFFSET 0) AS span" for where, _ in parts
        )
        sql = f"{columns} ({rows} OFFSET 0) AS found WHERE EXISTS ({test} OFFSET 0)"
        params = [value for _, values in parts for value in values]
    with connection.cursor() as cursor:
        cursor.execute(f"{sql} LIMIT %s", [*params, *tested, most])
        return list(cursor.fetchall())


def _spans(kind: str, query: Query, last_day: int) -> list[tuple[str, list[Any]]]:
    """Ever longer spans of time, newest first. Each leaves out the ones before it, and the last has all the rest."""
    parts: list[tuple[str, list[Any]]] = []
    before = datetime.max.replace(tzinfo=UTC)
    for span in (*SPANS, 0):
        within = either(facet(kind, span, last_day), facet(kind, span, last_day - span))
        parts.append(("vector @@ %s::tsquery AND at < %s", [_written(every(query, within)), before]))
        if span:
            before = datetime.fromordinal((last_day // span - 1) * span).replace(tzinfo=UTC)
    return parts
