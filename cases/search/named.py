"""Narrows a list of rows by name, with the one name matcher. Neither database can fold names as it does."""

from typing import TypeVar

from django.db.models import Model, QuerySet

from cases.names import matches

Row = TypeVar("Row", bound=Model)


def named(rows: QuerySet[Row], query: str, *fields: str) -> QuerySet[Row]:
    """The rows whose `fields` (by default, `name`) together match `query`. It reads them all, so narrow them first."""
    if not query.strip():
        return rows
    texts = rows.order_by().prefetch_related(None).values_list("pk", *(fields or ("name",)))
    return rows.filter(pk__in=[key for key, *own in texts if matches(query, " ".join(map(str, filter(None, own))))])
