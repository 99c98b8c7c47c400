"""The days that an oversight report covers, and what a matter did in them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import accumulate

from cases.matters.models import Matter
from cases.reports.charts import Figure, Timeline
from cases.reports.definition import Asking
from cases.tables import Month
from rulebooks.counting import add_months, end_of
from rulebooks.wording import long_date

MOST_MONTHS_DRAWN = 36


@dataclass(frozen=True)
class Days:
    first: date
    last: date

    @classmethod
    def asked(cls, asking: Asking) -> "Days":
        """Twelve calendar months, unless the filters say otherwise. Nothing after today has happened."""
        last = min(asking.filters.get("until") or asking.today, asking.today)
        return cls(asking.filters.get("since") or add_months(last.replace(day=1), -11), last)

    def __str__(self) -> str:
        return f"{long_date(self.first)} to {long_date(self.last)}"

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def months(self) -> Iterator[Month]:
        day = self.first
        while day <= self.last:
            yield Month.of(day)
            day = add_months(day.replace(day=1), 1)


def steps(asking: Asking, trail: Sequence[Sequence[str]], last: date) -> list[tuple[str, date]]:
    """Each state entered by `last`, with its day. Paper entered late can be dated before the step that it follows."""
    zone = asking.venue.rulebook.tz
    days = accumulate((datetime.fromisoformat(step[1]).astimezone(zone).date() for step in trail), max)
    return [(step[0], day) for step, day in zip(trail, days, strict=True) if day <= last]


def histories(asking: Asking, last: date) -> Iterator[tuple[str, list[tuple[str, date]]]]:
    """The kind and steps of each matter that the reader may see, from two columns in one query."""
    roots = asking.visible(Matter).filter(parent=None, opened_at__lt=end_of(last, asking.venue.rulebook.tz))
    for kind, trail in roots.values_list("kind", "stored_trail").iterator():
        yield kind, steps(asking, trail, last)


def by_month(title: str, series: Sequence[str], figures: Mapping[Month, Sequence[Figure]]) -> Timeline:
    groups = [(str(month), own) for month, own in figures.items()]
    if len(groups) > MOST_MONTHS_DRAWN:
        title = f"{title}: the last {MOST_MONTHS_DRAWN}"
    return Timeline(title, series, groups[-MOST_MONTHS_DRAWN:])
