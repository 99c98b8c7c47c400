"""Simple interest on an overdue amount, day by day."""

from collections.abc import Iterable
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

CENT = Decimal("0.01")
DAYS_A_YEAR = 365


def accrued(changes: Iterable[tuple[date, Decimal]], percent: Decimal, last_day: date, through: date) -> Decimal:
    """Interest for each day after `last_day`, on what was owed as that day began. It is rounded once, at the end.

    `changes` are the amounts charged and, as negative amounts, those paid.
    """
    owed, day, dollar_days = Decimal(0), last_day, Decimal(0)
    for changed, amount in [*sorted(changes), (through, Decimal(0))]:
        until = min(changed, through)
        if until > day:
            dollar_days += max(owed, Decimal(0)) * (until - day).days
            day = until
        owed += amount
    return (dollar_days * percent / (100 * DAYS_A_YEAR)).quantize(CENT, ROUND_HALF_UP)
