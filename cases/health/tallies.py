from datetime import datetime

from django.db.models import F

from cases.health.models import JobTally


def note_success(job: str, now: datetime) -> None:
    JobTally.objects.bulk_create(
        [JobTally(job=job, succeeded_at=now)],
        update_conflicts=True,
        update_fields=["succeeded_at"],
        unique_fields=["job"],
    )


def note_failure(job: str) -> None:
    JobTally.objects.bulk_create([JobTally(job=job)], ignore_conflicts=True)
    JobTally.objects.filter(job=job).update(failures=F("failures") + 1)
