"""Brings stored cases up to the present. Scheduled jobs do it for all; a page does it for what it shows."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet

from cases.actions.locking import commit, lock
from cases.deadlines.expiry import catch_up, remind
from cases.deadlines.models import Deadline, Heartbeat, Status
from cases.people.throttle import forget

logger = logging.getLogger(__name__)
SWEEP = "sweep"


@dataclass
class Swept:
    cases: int = 0
    failures: int = 0


def _cases(deadlines: QuerySet[Deadline]) -> set[UUID]:
    return set(deadlines.filter(status=Status.OPEN).values_list("case", flat=True))


def _attend(cases: Iterable[UUID], now: datetime, *, sweeping: bool) -> Swept:
    swept = Swept()
    for case in sorted(cases):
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
    due = _cases(Deadline.objects.filter(passes_at__lte=now)) | _cases(Deadline.objects.filter(remind_at__lte=now))
    swept = _attend(due, now, sweeping=True)
    forget(now)
    Heartbeat.objects.update_or_create(job=SWEEP, defaults={"at": now, "failures": swept.failures})
    return swept


def bring_up_to_date(deadlines: QuerySet[Deadline], now: datetime) -> None:
    """Expires any of `deadlines` that has passed, so that what is read next never waits on a worker."""
    _attend(_cases(deadlines.filter(passes_at__lte=now)), now, sweeping=False)
