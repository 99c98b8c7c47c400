"""A venue: one rulebook in use at this installation."""

from datetime import date, datetime
from functools import cache, cached_property
from pathlib import Path

from django.conf import settings
from django.db import connection, connections, models

from cases.rows.cursors import run_prepared
from cases.rows.reading import prepared
from rulebooks.calendars import CalendarChanges
from rulebooks.library import Library, library
from rulebooks.schema import Rulebook


def rulebooks() -> Library:
    return library(_folder(settings.HOME))


@cache
def _folder(home: Path) -> Path:
    return home / "rulebooks"


class Venue(models.Model):
    id = models.SlugField(primary_key=True, max_length=40)
    name = models.CharField(max_length=200)
    address = models.TextField(blank=True, help_text="Where paper filings go. It is printed on letters.")
    footer = models.CharField(max_length=300, default="")
    logo = models.CharField(max_length=64, default="")  # The digest of a stored PNG.
    wording = models.JSONField(default=dict)  # Its own text for standing passages of letters, by their keys.

    def __str__(self) -> str:
        return self.name

    @classmethod
    def on(cls, rulebook: str) -> "Venue":
        """The venue that runs on `rulebook`, made on first use."""
        return cls.objects.get_or_create(id=rulebook, defaults={"name": rulebooks().get(rulebook).name})[0]

    @cached_property
    def rulebook(self) -> Rulebook:
        return rulebooks().get(self.id)

    @cached_property
    def calendar_changes(self) -> CalendarChanges:
        """As they stood when this instance was first asked."""
        return CalendarChanges.from_rows(self._days_read)

    @cached_property
    def _days_read(self) -> list[tuple[str, date, bool, str]]:
        return _changed_days(self.id)

    def days_changed_since_read(self) -> set[date]:
        """Call it as a transaction ends. No further change can be made until that has."""
        if "_days_read" not in vars(self):
            return set()
        lock_calendars()
        read, stored = (
            {(regime, day, closed) for regime, day, closed, _ in rows}
            for rows in (self._days_read, _changed_days(self.id))
        )
        return {day for _, day, _ in read ^ stored}

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(self.rulebook.tz).date()


def lock_calendars(*, to_change: bool = False) -> None:
    """Keeps a change of closed days from passing a commit in progress. SQLite's one writer does that by itself.

    Take it only as a transaction ends: whoever waits for it holds up every action that counts a date.
    """
    if connection.vendor == "postgresql":
        run_prepared(
            connections["default"],
            f"SELECT pg_advisory_xact_lock{'' if to_change else '_shared'}(hashtext('calendars'))",
        )


class ClosedDay(models.Model):
    """An operator's change to the rulebook's calendar: a closure, or a listed holiday that is open after all."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    regime = models.CharField(max_length=40, default="")  # Whose calendar it is, if not the venue's own.
    day = models.DateField()
    closed = models.BooleanField(default=True)
    reason = models.CharField(max_length=200)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("venue", "regime", "day"), name="one_change_a_day"),)

    def __str__(self) -> str:
        return f"{self.day}: {self.reason}"


class PendingRecount(models.Model):
    """A case whose deadlines have not been counted again since the calendar changed."""

    case_id = models.UUIDField(db_index=True)
    changed_at = models.DateTimeField()
    first_day = models.DateField()  # Of those that were changed.
    last_day = models.DateField()
    what = models.TextField()

    def __str__(self) -> str:
        return self.what


venue_named = prepared(lambda venue: Venue.objects.filter(id=venue))
_changed_days = prepared(
    lambda venue: ClosedDay.objects.filter(venue=venue).values_list("regime", "day", "closed", "reason")
)
