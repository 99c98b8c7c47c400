"""The length of a period, as a rulebook file spells it."""

import re
from dataclasses import dataclass
from datetime import time
from enum import StrEnum


class Unit(StrEnum):
    BUSINESS_DAY = "business day"
    DAY = "day"
    MONTH = "month"
    YEAR = "year"
    HOUR = "hour"
    MINUTE = "minute"
    STATED = "stated"


MOST_YEARS = 100
MOST_UNITS = 9999
NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
SPELLED = {word: number for number, word in enumerate(NUMBERS, 1)} | {"a": 1, "an": 1, "thirty": 30}
# Other names for a number of some unit.
MULTIPLES = {
    "week": (7, Unit.DAY),
    "fortnight": (14, Unit.DAY),
    "working day": (1, Unit.BUSINESS_DAY),
}
SPAN = re.compile(
    rf"(\d{{1,4}}|{'|'.join(SPELLED)})[ -]?(?:calendar (?=day|week|month|year))?"
    rf"(business day|day|month|year|hour|minute|{'|'.join(MULTIPLES)})s?"
)
CLOCK = re.compile(r"([01]?\d|2[0-3]):([0-5]\d) (?:on )?(?:the )?(same day|next business day)")


@dataclass(frozen=True)
class Length:
    number: int
    unit: Unit
    at: time | None = None

    @classmethod
    def parse(cls, text: object) -> "Length":
        spelled = " ".join(str(text).lower().split())
        if spelled == Unit.STATED:
            return cls(0, Unit.STATED)
        if (span := SPAN.fullmatch(spelled)) and (number := SPELLED.get(span[1]) or int(span[1])):
            each, unit = MULTIPLES.get(span[2]) or (1, Unit(span[2]))
            if unit is Unit.YEAR and number > MOST_YEARS:
                raise ValueError(f"a period can be at most {MOST_YEARS} years")
            if number * each <= MOST_UNITS:
                return cls(number * each, unit)
        if clock := CLOCK.fullmatch(spelled):
            return cls(int(clock[3] != "same day"), Unit.BUSINESS_DAY, time(int(clock[1]), int(clock[2])))
        raise ValueError(
            f"“{text}” is not a length. Write it like “15 business days”, “30 days”, “6 months”, "
            "“10 minutes”, “12:00 next business day”, or “stated” where the notice gives the date"
        )

    @property
    def elapsed(self) -> bool:
        return self.unit in (Unit.HOUR, Unit.MINUTE)

    def __str__(self) -> str:
        if self.unit is Unit.STATED:
            return "a date stated in the notice"
        if self.at:
            return f"{self.at:%H:%M} on the {'next business' if self.number else 'same'} day"
        return f"{self.number} {self.unit}{'' if self.number == 1 else 's'}"
