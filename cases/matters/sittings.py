"""Hearings and conferences that have a date."""

from collections.abc import Iterator
from datetime import date, datetime
from typing import NamedTuple

from django.db.models import QuerySet

from cases.matters.models import KINDS, Matter


class Sitting(NamedTuple):
    day: date
    what: str
    matter: Matter


def diary_of(matters: QuerySet[Matter]) -> Iterator[Sitting]:
    """The sittings of any of `matters` that has not ended, in their order."""
    kinds = [name for name, kind in KINDS.items() if kind.diary is not Matter.diary]
    for matter in matters.filter(kind__in=kinds, closed=False).select_related("case", "party"):
        yield from (Sitting(day, what, matter) for day, what in matter.diary())


def sittings_to_come(matters: QuerySet[Matter], now: datetime) -> list[Sitting]:
    """From today, soonest first."""
    ahead = (sitting for sitting in diary_of(matters) if sitting.day >= sitting.matter.case.local(now).date())
    return sorted(ahead, key=lambda sitting: (sitting.day, sitting.matter.case.reference, sitting.what))
