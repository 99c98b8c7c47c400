"""How dates, money and lists are written wherever a person reads them."""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal


def long_date(day: date) -> str:
    return f"{day.day} {day:%B} {day.year}"


def full_date(day: date) -> str:
    return f"{day:%A} {long_date(day)}"


def long_time(moment: datetime) -> str:
    return f"{long_date(moment)}, {moment:%H:%M:%S %Z}"


def money(amount: Decimal) -> str:
    return f"{'−' if amount < 0 else ''}${abs(amount):,.2f}"


def listed(items: Iterable[object], joiner: str = "and") -> str:
    *first, last = [str(item) for item in items] or [""]
    return f"{', '.join(first)} {joiner} {last}" if first else last


def words(name: str) -> str:
    return name.replace("_", " ")
