"""Which days a venue is open, and why the others are not."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import Any, Self

import holidays

WEEKEND = {5: "Saturday", 6: "Sunday"}


@cache
def holidays_of(code: str, year: int, category: str = "") -> dict[date, str]:
    """`code` is a market (XNYS), a country (US), or a country and its subdivision (AU-NSW)."""
    options: dict[str, Any] = {"years": year, "language": "en_US", "categories": (category,) if category else None}
    if code in holidays.registry.EntityLoader.get_financial_codes():
        return dict(holidays.financial_holidays(code, **options))
    country, _, subdivision = code.partition("-")
    return dict(holidays.country_holidays(country, subdiv=subdivision or None, **options))


class CalendarChanges(dict[date, str | None]):
    """An operator's changes to the venue's own calendar, together with those to each regime's."""

    def __init__(self, own: Mapping[date, str | None] | None = None) -> None:
        super().__init__(own or {})
        self._regimes: dict[str, dict[date, str | None]] = {}

    @classmethod
    def from_rows(cls, rows: Iterable[tuple[str, date, bool, str]]) -> Self:
        """Each row is a regime (empty for the venue's own calendar), a day, whether it is closed, and why."""
        changes = cls()
        for regime, day, closed, reason in rows:
            (changes._regimes.setdefault(regime, {}) if regime else changes)[day] = reason if closed else None
        return changes

    def of(self, regime: str | None) -> Mapping[date, str | None]:
        return self._regimes.get(regime, {}) if regime else self


@dataclass(frozen=True)
class Calendar:
    holidays: str
    # A day's reason for being closed, or None for a day that is open after all.
    changes: Mapping[date, str | None] = field(default_factory=dict)
    unsettled: str = ""  # A category of closings that may or may not be legal holidays.

    def why_closed(self, day: date) -> str | None:
        if day in self.changes:
            return self.changes[day]
        return WEEKEND.get(day.weekday()) or holidays_of(self.holidays, day.year).get(day)

    def why_unsettled(self, day: date) -> str | None:
        """The closing on a day that counts as open, unless an operator has decided it either way."""
        if not self.unsettled or day in self.changes or self.why_closed(day):
            return None
        return holidays_of(self.holidays, day.year, self.unsettled).get(day)

    def listed_days(self, year: int) -> list[date]:
        """The holidays, closings and changes of that year, less those that a weekend already explains."""
        days = {*holidays_of(self.holidays, year), *holidays_of(self.holidays, year, self.unsettled), *self.changes}
        return sorted(day for day in days if day.year == year and (day.weekday() not in WEEKEND or day in self.changes))
