"""What a reader finds. Every row starts from `visible`, and no score is used that hidden text could sway."""

from collections.abc import Callable, Sequence
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Min, Q, QuerySet, TextField
from django.db.models.functions import Concat

from cases.access.readers import Reader, visible
from cases.documents.models import Document
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.search.engines import matching
from cases.search.words import Term


def _among(column: str, term: Term) -> QuerySet[Any]:
    found: QuerySet[Any] = matching(term).filter(**{f"{column}__isnull": False}).values(column)
    return found


def matters(reader: Reader, terms: Sequence[Term]) -> QuerySet[Matter]:
    found = visible(reader, Matter).filter(*(Q(id__in=_among("matter", term)) for term in terms), parent=None)
    return found.select_related("case", "party").order_by("-opened_at", "sequence", "id")


def _within(reader: Reader, rows: QuerySet[Any], terms: Sequence[Term], has: Callable[[Term], Q]) -> QuerySet[Any]:
    """Those that have a term themselves, and each of the others either there or in their matter's heading."""
    # One key for both columns: with a subquery for each row instead, SQLite takes time by the square of the cases.
    key = Concat("case_id", "party_id", output_field=TextField())

    def headed(*wanted: Term) -> Q:
        return Q(root__in=matters(reader, wanted).annotate(key=key).values("key"))

    each = [has(term) | headed(term) for term in terms] if len(terms) > 1 else []
    found: QuerySet[Any] = rows.alias(root=key).filter(reduce(or_, map(has, terms)), *each, headed())
    return found


def documents(reader: Reader, terms: Sequence[Term]) -> QuerySet[Any]:
    """Those with a term in their title come first."""

    def in_title(term: Term) -> Q:
        return Q(id__in=_among("document", term))

    def has(term: Term) -> Q:
        return in_title(term) | Q(digest__in=_among("digest", term))

    rows = _within(reader, visible(reader, Document), terms, has)
    found: QuerySet[Any] = rows.alias(titled=reduce(or_, map(in_title, terms)))
    return found.order_by("-titled", "-filed_at", "id")


def entries(reader: Reader, terms: Sequence[Term]) -> QuerySet[Any]:
    """For each docket entry, the first of its events that match."""
    found = _within(reader, visible(reader, StoredEvent), terms, lambda term: Q(id__in=_among("event", term)))
    firsts = found.values("case_id", "party", "entry").annotate(first=Min("id")).values("first")
    return StoredEvent.objects.filter(id__in=firsts).order_by("-occurred_at", "-id")
