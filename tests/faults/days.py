"""The business days of the fault run, worked out with none of the product's code."""

from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

ZONE = ZoneInfo("America/New_York")
HOLIDAYS = (date(2025, 6, 19), date(2025, 7, 4), date(2025, 9, 1))
_ALL = (date(2025, 6, 2) + timedelta(days=number) for number in range(125))
DAYS = [day for day in _ALL if day.weekday() < 5 and day not in HOLIDAYS]
TO_ANSWER, REMINDED_BEFORE = 15, (5, 2, 1)
FIRST = TO_ANSWER  # The run begins on the last day to answer what was served on DAYS[0].


def morning(number, later=0):
    """An hour after that day's reminders fall due, or some hours `later`."""
    return datetime.combine(DAYS[number], time(9 + later), ZONE)


def number_of(moment):
    return DAYS.index(moment.astimezone(ZONE).date())
