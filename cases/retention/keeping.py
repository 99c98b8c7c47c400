"""How long a case must be kept, and what else keeps it."""

from collections.abc import Iterator
from datetime import date
from uuid import UUID

from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from rulebooks.counting import add_months
from rulebooks.schema import Rulebook


def closed_on(file: CaseFile) -> date | None:
    """The day on which the last of its matters and parts ended, once nothing runs and nothing is owed."""
    pending = any(d.is_open or (d.owed and d.name == "payment") for d in file.deadlines)
    if pending or not file.matters or not all(matter.closed for matter in file.matters):
        return None
    return file.case.local(max(matter.trail[-1].at for matter in file.matters)).date()


def kept_through(file: CaseFile, book: Rulebook) -> date | None:
    closed = closed_on(file)
    return closed and add_months(closed, 12 * book.retention_years)


def is_held(file: CaseFile) -> bool:
    return any(root.facts.holds for root in file.roots)


def linked_files(file: CaseFile, *, lock: bool = False) -> Iterator[CaseFile]:
    """The cases that it led to or came from, however many links away. With `lock`, none can be put on hold unseen."""
    seen: set[UUID] = {file.case.id}
    newest = [file]
    while links := [link for found in newest for root in found.roots for link in root.facts.links]:
        ids = set(Matter.objects.filter(id__in=links).values_list("case", flat=True)) - seen
        cases = Case.objects.filter(id__in=ids).order_by("id")
        newest, seen = CaseFile.many(cases.select_for_update() if lock else cases), seen | ids
        yield from newest
