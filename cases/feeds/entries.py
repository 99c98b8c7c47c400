"""What a feed holds. Calendar services store it, so an entry gives a case's number and a link, and no more."""

from collections.abc import Iterator
from datetime import UTC, date, datetime
from typing import NamedTuple

from django.urls import reverse
from django.utils.text import slugify

from cases.access.readers import Reader, visible
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.matters.models import Matter
from cases.matters.sittings import sittings_to_come


class Entry(NamedTuple):
    uid: str
    start: date  # Or a time, for a period in minutes or hours.
    summary: str
    path: str


def entries(reader: Reader, now: datetime) -> list[Entry]:
    return sorted([*_deadlines(reader, now), *_sittings(reader, now)])


def _deadlines(reader: Reader, now: datetime) -> Iterator[Entry]:
    deadlines = visible(reader, Deadline)
    bring_up_to_date(deadlines, now)
    for deadline in deadlines.filter(owed=True).select_related("case"):
        at = deadline.count.due_at
        yield Entry(
            f"{deadline.id}@duecourse",
            at.astimezone(UTC) if at else deadline.due,
            f"{'Deadline' if deadline.is_open else 'Overdue'}: case {deadline.case}",
            reverse("deadline", args=[deadline.id]),
        )


def _sittings(reader: Reader, now: datetime) -> Iterator[Entry]:
    for day, what, matter in sittings_to_come(visible(reader, Matter), now):
        path = reverse("matter", args=[matter.parent_id or matter.id])
        yield Entry(f"{matter.id}-{slugify(what)}@duecourse", day, f"{what}: case {matter.case}", path)
