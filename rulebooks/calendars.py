"""Which days a venue is open, and why the others are not."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache

import holidays

WEEKEND = {5: "Saturday", 6: "Sunday"}


@cache
def holidays_of(code: str, year: int) -> dict[date, str]:
    """`code` is a market (XNYS), a country (US), or a country and its subdivision (AU-NSW)."""
    if code in holidays.registry.EntityLoader.get_financial_codes():
        return dict(holidays.financial_holidays(code, years=year, language="en_US"))
    country, _, subdivision = code.partition("-")
    return dict(holidays.country_holidays(country, subdiv=subdivision or None, years=year, language="en_US"))


@dataclass(frozen=True)
class Calendar:
    holidays: str
    # A day's reason for being closed, or None for a day that is open after all.
    changes: Mapping[date, str | None] = field(default_factory=dict)

    def why_closed(self, day: date) -> str | None:
        if day in self.changes:
            return self.changes[day]
        return WEEKEND.get(day.weekday()) or holidays_of(self.holidays, day.year).get(day)
