"""Brings stored cases up to the present. Scheduled jobs do it for all; a page does it for what it shows."""

import logging
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from random import SystemRandom
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery

from cases.access.readers import Reader, visible
from cases.actions.locking import BATCHED, commit, lock_and_recount
from cases.deadlines.expiry import catch_up, remind
from cases.deadlines.models import Deadline, Heartbeat, Status
from cases.long_jobs import with_rests
from cases.matters.models import Matter
from cases.people.throttle import forget
from cases.people.venues import PendingRecount, Venue
from cases.rows.reading import prepared

logger = logging.getLogger(__name__)
SWEEP = "sweep"
AT_A_TIME = 50
MOST_RECOUNTS_A_PAGE = 25  # Cases. The job does the rest.


@prepared
def _anything_waits(now: Any) -> QuerySet[Any, Any]:
    """One row: a deadline that has passed, and a pending recount, or None for each."""
    passed = Deadline.objects.filter(status=Status.OPEN, passes_at__lte=now).order_by("passes_at").values("id")[:1]
    pending = PendingRecount.objects.order_by("id").values("id")[:1]
    return Venue.objects.annotate(passed=Subquery(passed), pending=Subquery(pending)).values_list("passed", "pending")[
        :1
    ]


@dataclass
class Swept:
    cases: int = 0
    failures: int = 0
    recounted: int = 0  # Deadlines.


def _cases(deadlines: QuerySet[Deadline]) -> set[UUID]:
    return set(deadlines.filter(status=Status.OPEN).values_list("case", flat=True))


def _due(now: datetime) -> Iterator[UUID]:
    """Each worker takes them in an order of its own, and passes over those that another has done meanwhile."""
    tests = Q(passes_at__lte=now), Q(remind_at__lte=now)
    cases = list(set().union(*(_cases(Deadline.objects.filter(test)) for test in tests)))
    SystemRandom().shuffle(cases)
    for start in range(0, len(cases), AT_A_TIME):
        yield from _cases(Deadline.objects.filter(tests[0] | tests[1], case__in=cases[start : start + AT_A_TIME]))


def _attend(cases: Iterable[UUID], now: datetime, *, sweeping: bool, waits: bool = False) -> Swept:
    swept = Swept()
    for case in with_rests(cases):
        try:
            with transaction.atomic():
                # A sweep leaves a locked case to whoever holds it; a reader waits, to be shown the truth.
                journal, recounted = lock_and_recount(case, now, skip_locked=not waits)
                swept.recounted += recounted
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
    # Seldom, and asking that is far cheaper than asking which of `deadlines` have.
    passed, pending = _anything_waits.first(now) or (None, None)
    cases = _cases(deadlines.filter(passes_at__lte=now)) if passed else set()
    if pending and not BATCHED.get():
        stale = deadlines.filter(status=Status.OPEN, case__in=PendingRecount.objects.values("case_id"))
        cases.update(stale.order_by("due").values_list("case", flat=True)[:MOST_RECOUNTS_A_PAGE])
    _attend(sorted(cases), now, sweeping=False, waits=True)


def recount_pending(now: datetime, *, most: int | None = None, among: Collection[UUID] | None = None) -> Swept:
    """The scheduled job, which takes the nearest deadlines first. A locked case is left for the next turn."""
    if not PendingRecount.objects.exists():
        return Swept()
    owed = Deadline.objects.filter(case=OuterRef("case_id"), owed=True).order_by("due").values("due")[:1]
    pending = PendingRecount.objects.values_list("case_id", flat=True)
    nearest_first = dict.fromkeys(pending.order_by(Subquery(owed).asc(nulls_last=True), "id"))
    cases = [case for case in nearest_first if among is None or case in among][:most]
    # Others may be at the same work, so each few are looked up again.
    few = (cases[start : start + AT_A_TIME] for start in range(0, len(cases), AT_A_TIME))
    return _attend((case for some in few for case in set(pending.filter(case_id__in=some))), now, sweeping=False)


def bring_visible_up_to_date(reader: Reader, now: datetime) -> None:
    """A deadline that the reader cannot see may still move a matter that they can."""
    bring_up_to_date(Deadline.objects.filter(Exists(visible(reader, Matter).filter(case=OuterRef("case")))), now)
