from collections.abc import Collection
from pathlib import Path
from uuid import uuid4

from django.conf import settings
from django.db import models

from cases.people.models import Account
from cases.people.venues import Venue


def imports_folder() -> Path:
    return Path(settings.HOME, "imports")


class Stage(models.TextChoices):
    COLUMNS = "columns", "Columns to match"
    DATES = "dates", "Order of dates to choose"
    ACTIONS = "actions", "Actions to match"
    CHECKING = "checking", "Being checked"
    READY = "ready", "Ready to import"
    REFUSED = "refused", "Refused"
    STORING = "storing", "Being imported"
    STORED = "stored", "Imported"


RUNNING = (Stage.CHECKING, Stage.STORING)


class ImportJob(models.Model):
    """A file on its way in from the import page. Only whoever uploaded it sees it."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=40)
    name = models.CharField(max_length=200)
    uploaded_at = models.DateTimeField()
    stage = models.CharField(max_length=10, choices=Stage.choices, default=Stage.COLUMNS)
    headers = models.JSONField(default=list)
    renamed = models.JSONField(default=dict)
    dates = models.CharField(max_length=3, blank=True)
    actions = models.JSONField(default=dict)  # Ours for each of its own, or nothing where none was chosen.
    size = models.PositiveIntegerField(default=0)  # In rows.
    tries = models.PositiveSmallIntegerField(default=0)
    problem = models.TextField(blank=True)  # With the file as a whole.

    def __str__(self) -> str:
        return self.name

    @property
    def folder(self) -> Path:
        return imports_folder() / self.id.hex

    @property
    def path(self) -> Path:
        return self.folder / "table"

    def move(self, stages: Collection[str], stage: Stage, **values: object) -> bool:
        """Only from one of `stages`, so that a double click or a second tab changes nothing."""
        moved = ImportJob.objects.filter(id=self.id, stage__in=stages).update(stage=stage, **values)
        self.refresh_from_db()
        return bool(moved)
