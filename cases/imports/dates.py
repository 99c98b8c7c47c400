"""Dates and times as people and spreadsheets write them."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from cases.actions.fields import parse_when
from cases.imports.sheets import FigureOf1904
from cases.refusals import Refusal

ORDERS = {"mdy": "Month first, like 6/13/2025", "dmy": "Day first, like 13/6/2025"}
NAMES = "january february march april may june july august september october november december"
MONTHS = {name[:length]: at for at, name in enumerate(NAMES.split(), 1) for length in (3, 9)} | {"sept": 9}
LONGEST = 80
ISO = re.compile(r"\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d)?", re.ASCII)
SERIAL = re.compile(r"(\d{5})(?:[.,](\d+))?")
TIME = re.compile(
    r"(?:,? at |,? |(?<=\d)t)(\d\d?)(?::(\d\d)(?::(\d\d)([.,]\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?"
    r"(?: ?(z|utc|gmt)?([+-]\d\d(?::?\d\d)?)?)$"
)
WEEKDAY = re.compile(r"^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\.?,? ")
# With dashes and a short year, 25-06-13 could as well begin with the year.
EITHER_WAY = re.compile(r"(\d\d?)(?:[/.] ?|-(?=\d\d?-\d{4}))(\d\d?)[/.-] ?(\d{4}|\d\d)(?!\d)")
YEAR, DAY, MONTH = r"(?P<year>\d{4}|\d\d)", r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<month>[a-z]+)\.?"
ONE_WAY = [
    re.compile(pattern)
    for pattern in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?|[a-z]+)[-/.](?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        rf"{DAY}\.?[-/ ]?(?:of )?{MONTH},?[-/ ]?{YEAR}",
        rf"{MONTH}[-/ ]{DAY}(?:, ?|[-/ ]){YEAR}",
    )
]


class EitherWay(Exception):
    """Nothing says whether the day or the month comes first."""


def _tidy(text: str) -> str:
    return WEEKDAY.sub("", " ".join(text.lower().removeprefix("'").split()))


def order_shown(text: str) -> str:
    """`mdy` or `dmy`, if this is a real date in only one of them."""
    found = None if ISO.fullmatch(text) else EITHER_WAY.match(_tidy(text))
    if not found:
        return ""
    first, second, year = found.groups()
    real = []
    for order, month, day in (("mdy", first, second), ("dmy", second, first)):
        with suppress(ValueError):
            _date(year, month, day)
            real.append(order)
    return real[0] if len(real) == 1 else ""


def iso(text: str, order: str, *, timed: bool) -> str:
    """Unless a time is expected, midnight is how a program writes a date that has none."""
    if isinstance(text, FigureOf1904) and SERIAL.fullmatch(text):
        raise Refusal(f"“{text}” is a bare number, in a workbook that counts days from 1904. Format it as a date.")
    written = text
    if not ISO.fullmatch(text) and len(text) <= LONGEST:
        with suppress(ValueError):
            written = str(_when(_tidy(text), order))
    parse_when(written)
    return written if timed else written.removesuffix(" 00:00:00")


def _when(text: str, order: str) -> date:
    if serial := SERIAL.fullmatch(text):
        return _from_serial(serial[1], serial[2] or "")
    clock = TIME.search(text)
    day = _day(text[: clock.start()] if clock else text, order)
    return datetime.combine(day, _time(clock)) if clock else day


def _from_serial(days: str, fraction: str) -> date:
    start = date(1899, 12, 30) + timedelta(int(days))
    if not fraction.strip("0"):
        return start
    # Fewer than nine places cannot hold a thousandth of a second.
    seconds = round(Decimal(f"0.{fraction}") * 86_400, 3 if len(fraction) >= 9 else 0)
    return datetime.combine(start, time.min) + timedelta(milliseconds=int(seconds * 1000))


def _day(text: str, order: str) -> date:
    if found := EITHER_WAY.fullmatch(text):
        first, second, year = found.groups()
        order = order_shown(text) or order
        day = _date(year, second, first) if order == "dmy" else _date(year, first, second)
        if not order and day.day != day.month:
            raise EitherWay
        return day
    for pattern in ONE_WAY:
        if found := pattern.fullmatch(text):
            return _date(**found.groupdict())
    raise ValueError(text)


def _date(year: str, month: str, day: str) -> date:
    century = 0 if len(year) == 4 else 1900 if int(year) >= 70 else 2000
    return date(century + int(year), MONTHS.get(month) or int(month), int(day))


def _time(clock: re.Match[str]) -> time:
    hours, minutes, seconds, fraction, half, utc, offset = clock.groups("")
    hour = int(hours)
    if half:
        if not 1 <= hour <= 12:
            raise ValueError(hours)
        hour = hour % 12 + 12 * (half == "p")
    return time.fromisoformat(f"{hour:02}:{minutes or '00'}:{seconds or '00'}{fraction}{offset or (utc and 'Z')}")
