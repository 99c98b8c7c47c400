"""Prometheus metrics. They are read from the database, so every web process gives the same answer."""

import logging
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.conf import settings
from django.db import Error
from django.db.models import Count, Min, QuerySet
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from cases.deadlines.models import Deadline, Heartbeat, Status
from cases.deadlines.sweep import SWEEP
from cases.documents import storage
from cases.health.models import JobTally
from cases.jobs import JOBS
from cases.notifications.models import Mail
from cases.webhooks.models import Delivery

logger = logging.getLogger(__name__)


def _gauge(name: str, meaning: str, value: float) -> Metric:
    return GaugeMetricFamily(f"duecourse_{name}", meaning, value=value)


@dataclass(frozen=True)
class Readings(Collector):
    now: datetime

    def collect(self) -> Iterator[Metric]:
        try:
            stored = [*self._sweep(), *_jobs(), *self._queues()]
        except Error:
            logger.exception("The metrics cannot be read from the database.")
            stored = []
        yield _gauge("database_up", "1 if the database answers.", bool(stored))
        yield _gauge("store_up", "1 if the document store answers.", storage.answers())
        yield _gauge("disk_free_bytes", "Room on the data folder's disk.", shutil.disk_usage(settings.HOME).free)
        yield from stored

    def _age(self, since: datetime | None, otherwise: float) -> float:
        return max(0, (self.now - since).total_seconds()) if since else otherwise

    def _backlog(self, name: str, what: str, rows: QuerySet[Any], since: str) -> Iterator[Metric]:
        found = rows.aggregate(count=Count("*"), oldest=Min(since))
        yield _gauge(name, f"{what}.", found["count"])
        yield _gauge(f"{name}_age_seconds", f"{what}: the longest wait.", self._age(found["oldest"], 0))

    def _sweep(self) -> Iterator[Metric]:
        at, failures = Heartbeat.objects.filter(job=SWEEP).values_list("at", "failures").first() or (None, 0)
        yield _gauge("sweep_age_seconds", "Since the last finished sweep began.", self._age(at, float("inf")))
        yield _gauge("sweep_failed_cases", "Cases that the last sweep could not bring up to date.", failures)
        passed = Deadline.objects.filter(status=Status.OPEN, passes_at__lte=self.now)
        yield from self._backlog("deadlines_unswept", "Deadlines that have passed, unswept", passed, "passes_at")

    def _queues(self) -> Iterator[Metric]:
        mail = Mail.objects.filter(status=Mail.Status.WAITING)
        yield from self._backlog("outbox_waiting", "Mail that is still to go", mail, "queued_at")
        # Failed mail always has an error, and that is what the index holds.
        failed = Mail.objects.exclude(error="").filter(status=Mail.Status.FAILED)
        yield _gauge("outbox_failed", "Mail that has run out of tries.", failed.count())
        webhooks = Delivery.objects.filter(status=Delivery.Status.WAITING)
        yield from self._backlog("webhooks_waiting", "Webhooks that are still to go", webhooks, "queued_at")
        given_up = Delivery.objects.filter(status=Delivery.Status.FAILED)
        yield _gauge("webhooks_failed", "Webhooks that have run out of tries.", given_up.count())


def _jobs() -> Iterator[Metric]:
    # Prometheus keeps the label “job” for itself.
    succeeded = GaugeMetricFamily(
        "duecourse_job_last_success_timestamp_seconds", "When a job last finished, or 0.", labels=["name"]
    )
    failures = CounterMetricFamily("duecourse_job_failures", "Runs of a job that ended in an error.", labels=["name"])
    tallies = JobTally.objects.in_bulk()
    for job in JOBS:
        tally = tallies.get(job, JobTally())
        succeeded.add_metric([job], tally.succeeded_at.timestamp() if tally.succeeded_at else 0)
        failures.add_metric([job], tally.failures)
    yield from (succeeded, failures)
