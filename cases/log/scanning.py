"""Reads the whole log, a few chains at a time, so that memory stays flat and no snapshot is held for long."""

from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from uuid import UUID

from cases.log.models import StoredEvent
from cases.log.replay import history
from cases.rows.reading import prepared

Chain = list[StoredEvent]
AT_A_TIME = 2000  # Events.

_from = prepared(lambda case: StoredEvent.objects.filter(case_id__gte=case).order_by("case_id", "sequence")[:AT_A_TIME])


def chains() -> Iterator[list[Chain]]:
    """Each chain is whole, as it stood at one instant."""
    start = 0
    while start < 2**128 and (rows := _from(UUID(int=start))):
        found = [list(chain) for _, chain in groupby(rows, key=attrgetter("case_id.int"))]
        if len(rows) == AT_A_TIME:
            found = found[:-1] or [history(rows[0].case_id)]
        yield found
        start = found[-1][0].case_id.int + 1
