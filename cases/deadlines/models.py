from datetime import datetime

from django.db import models

from cases.matters.models import CaseRow, Matter
from rulebooks.counts import Count


class Status(models.TextChoices):
    OPEN = "open"
    MET = "met"
    MISSED = "missed"
    LAPSED = "lapsed"
    CANCELLED = "cancelled"


class Deadline(CaseRow):
    matter = models.ForeignKey(Matter, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)
    audience = models.CharField(max_length=20)
    name = models.CharField(max_length=60)
    title = models.TextField()
    cite = models.TextField()
    if_missed = models.TextField()
    sort = models.CharField(max_length=10)
    whose = models.CharField(max_length=60)  # Sides, separated by spaces.
    method = models.CharField(max_length=10)
    status = models.CharField(max_length=10, choices=Status.choices)
    owed = models.BooleanField()  # Open, or a missed duty that is still to be done.
    started_on = models.DateField()  # The day counted from.
    started_at = models.DateTimeField()
    by_clock = models.BooleanField()  # Another deadline's passing began it.
    due = models.DateField()
    passes_at = models.DateTimeField()
    stored_count = models.JSONField()
    reminders = models.JSONField()
    remind_at = models.DateTimeField(null=True)

    class Meta:
        indexes = (
            models.Index(fields=("passes_at",), condition=models.Q(status="open"), name="deadlines_to_expire"),
            models.Index(fields=("remind_at",), condition=models.Q(status="open"), name="deadlines_to_remind"),
            models.Index(fields=("venue", "due"), name="deadlines_by_day"),
            models.Index(fields=("status", "due", "id"), condition=models.Q(owed=True), name="deadlines_owed"),
            models.Index(fields=("case",), condition=models.Q(owed=True), name="deadlines_owed_in_a_case"),
        )

    def __str__(self) -> str:
        return self.title

    @property
    def count(self) -> Count:
        return Count.model_validate(self.stored_count)

    @property
    def is_open(self) -> bool:
        return self.status == Status.OPEN

    @property
    def has_passed(self) -> bool:
        return self.status in (Status.MISSED, Status.LAPSED)

    @property
    def is_duty(self) -> bool:
        return self.sort == "duty"

    @property
    def is_timer(self) -> bool:
        return self.sort == "timer"

    @property
    def sides(self) -> list[str]:
        return self.whose.split()

    @property
    def internal(self) -> bool:
        """The exchange's own housekeeping, which the party is not shown."""
        return self.sort == "duty" and set(self.sides) <= {"staff", "committee", "operations"}

    def set_count(self, count: Count, reminders: tuple[datetime, ...]) -> None:
        self.due, self.passes_at, self.stored_count = count.due, count.passes_at, count.model_dump(mode="json")
        self.set_reminders(sorted(reminders))

    def set_reminders(self, times: list[datetime]) -> None:
        self.reminders, self.remind_at = [time.isoformat() for time in times], min(times, default=None)


class Heartbeat(models.Model):
    """When a scheduled job last finished."""

    job = models.CharField(primary_key=True, max_length=20)
    at = models.DateTimeField()
    failures = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return self.job
