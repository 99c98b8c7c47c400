"""How long a case must be kept, and what else keeps it."""

from collections.abc import Iterable, Iterator
from datetime import date
from uuid import UUID

from cases.access.readers import Reader
from cases.deadlines.models import Deadline
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from rulebooks.counting import add_months
from rulebooks.schema import Rulebook


def closed_on(file: CaseFile, reader: Reader | None = None) -> date | None:
    """The day on which the last of its matters and parts ended, once nothing runs and nothing is owed.

    Given a `reader`, it goes by those that they can see.
    """
    matters = [matter for matter in file.matters if _sees(reader, file, matter)]
    pending = any(_sees(reader, file, d) for d in file.deadlines if d.is_open or (d.owed and d.name == "payment"))
    if pending or not matters or not all(matter.closed for matter in matters):
        return None
    return file.case.local(max(matter.trail[-1].at for matter in matters)).date()


def _sees(reader: Reader | None, file: CaseFile, row: Matter | Deadline) -> bool:
    return reader is None or reader.sees(file, row.party_id, row.audience)


def kept_through(file: CaseFile, book: Rulebook, reader: Reader | None = None) -> date | None:
    closed = closed_on(file, reader)
    return closed and add_months(closed, 12 * book.retention_years)


def is_held(file: CaseFile) -> bool:
    return any(root.facts.holds for root in file.roots)


def holds_on(files: Iterable[CaseFile], reader: Reader | None) -> list[str]:
    """The holds on those cases that the reader may know of, each with its case."""
    roots = (root for file in files for root in file.roots if _sees(reader, file, root))
    return [f"“{name}” on case {root.file.case}" for root in roots for name in root.facts.holds]


def still_open(files: Iterable[CaseFile], reader: Reader | None) -> list[str]:
    """The references of those that have not closed, and that the reader may know of."""
    known = (file for file in files if any(_sees(reader, file, root) for root in file.roots))
    return [file.case.reference for file in known if not closed_on(file, reader)]


def linked_files(file: CaseFile, *, lock: bool = False) -> Iterator[CaseFile]:
    """The cases that it led to or came from, however many links away. With `lock`, none can be put on hold unseen."""
    seen: set[UUID] = {file.case.id}
    newest = [file]
    while links := [link for found in newest for root in found.roots for link in root.facts.links]:
        ids = set(Matter.objects.filter(id__in=links).values_list("case", flat=True)) - seen
        cases = Case.objects.filter(id__in=ids).order_by("id")
        newest, seen = CaseFile.many(cases.select_for_update() if lock else cases), seen | ids
        yield from newest
