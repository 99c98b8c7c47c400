"""A counted date with its explanation. It is stored in events, so it can be shown again with no calendar."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from pydantic import BaseModel, ConfigDict

WARNING = "Warning: "  # It begins a step that gives a reason to doubt the date.


@dataclass(frozen=True)
class CountedDay:
    day: date
    number: int | None
    closed: str


class Count(BaseModel):
    model_config = ConfigDict(frozen=True)

    start: date
    due: date
    due_at: datetime | None = None
    passes_at: datetime  # The first instant that is late.
    steps: tuple[str, ...]
    skipped: dict[date, str] = {}
    numbered_to: date | None = None
    skips_closed: bool = False
    stated: bool = False
    term: str = ""  # The length of a term that counts its first day.

    @property
    def explanation(self) -> str:
        return " ".join(self.steps)

    @property
    def working(self) -> list[str]:
        return [step for step in self.steps if not step.startswith(WARNING)]

    @property
    def warnings(self) -> list[str]:
        return [step.removeprefix(WARNING) for step in self.steps if step.startswith(WARNING)]

    @property
    def iso(self) -> str:
        return (self.due_at or self.due).isoformat()

    def days(self) -> Iterator[CountedDay]:
        """Each day after the start that the count touched, in the order counted."""
        touched = [self.due, self.numbered_to or self.due, *self.skipped]
        step = -1 if (self.numbered_to or self.due) < self.start else 1
        number = 0
        for offset in range(1, max(step * (day - self.start).days for day in touched) + 1):
            day = self.start + timedelta(days=step * offset)
            within = self.numbered_to is not None and offset <= abs((self.numbered_to - self.start).days)
            counts = within and not (self.skips_closed and day in self.skipped)
            number += counts
            yield CountedDay(day, number if counts else None, self.skipped.get(day, ""))
