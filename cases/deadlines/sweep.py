"""Brings stored cases up to the present. Scheduled jobs do it for all; a page does it for what it shows."""

import logging
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from random import SystemRandom
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet

from cases.access.readers import Reader, visible
from cases.actions.locking import commit, lock
from cases.deadlines.expiry import catch_up, remind
from cases.deadlines.models import Deadline, Heartbeat, Status
from cases.matters.models import Matter
from cases.people.throttle import forget
from cases.rows.reading import prepared

logger = logging.getLogger(__name__)
SWEEP = "sweep"
AT_A_TIME = 50


@prepared
def _any_passed(now: Any) -> QuerySet[Deadline, Any]:
    return Deadline.objects.filter(status=Status.OPEN, passes_at__lte=now).order_by("passes_at").values_list("id")[:1]


@dataclass
class Swept:
    cases: int = 0
    failures: int = 0


def _cases(deadlines: QuerySet[Deadline]) -> set[UUID]:
    return set(deadlines.filter(status=Status.OPEN).values_list("case", flat=True))


def _due(now: datetime) -> Iterator[UUID]:
    """Each worker takes them in an order of its own, and passes over those that another has done meanwhile."""
    tests = Q(passes_at__lte=now), Q(remind_at__lte=now)
    cases = list(set().union(*(_cases(Deadline.objects.filter(test)) for test in tests)))
    SystemRandom().shuffle(cases)
    for start in range(0, len(cases), AT_A_TIME):
        yield from _cases(Deadline.objects.filter(tests[0] | tests[1], case__in=cases[start : start + AT_A_TIME]))


def _attend(cases: Iterable[UUID], now: datetime, *, sweeping: bool) -> Swept:
    swept = Swept()
    for case in cases:
        try:
            with transaction.atomic():
                # A sweep leaves a locked case to whoever holds it; a reader waits, to be shown the truth.
                journal = lock(case, now, skip_locked=sweeping)
                if journal:
                    catch_up(journal, now)
                    if sweeping:
                        remind(journal)
                    commit(journal)
                    swept.cases += bool(journal.recorded)
        except Exception:
            logger.exception("Case %s could not be brought up to date.", case)
            swept.failures += 1
    return swept


def sweep(now: datetime) -> Swept:
    swept = _attend(_due(now), now, sweeping=True)
    forget(now)
    Heartbeat.objects.update_or_create(job=SWEEP, defaults={"at": now, "failures": swept.failures})
    return swept


def bring_up_to_date(deadlines: QuerySet[Deadline], now: datetime) -> None:
    """Expires any of `deadlines` that has passed, so that what is read next never waits on a worker."""
    if _any_passed(now):  # Seldom, and asking that is far cheaper than asking which of `deadlines` have.
        _attend(sorted(_cases(deadlines.filter(passes_at__lte=now))), now, sweeping=False)


def bring_visible_up_to_date(reader: Reader, now: datetime) -> None:
    """A deadline that the reader cannot see may still move a matter that they can."""
    bring_up_to_date(Deadline.objects.filter(Exists(visible(reader, Matter).filter(case=OuterRef("case")))), now)
