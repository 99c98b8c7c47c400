"""Warnings that one procedure gives to staff who allege a breach in another."""

from collections.abc import Callable, Iterable
from datetime import date

from cases.actions.act import Act
from cases.people.models import Party

Caution = Callable[[Act, Party, str, date], Iterable[str]]
CAUTIONS: list[Caution] = []


def caution(act: Act, party: Party, rule: str, day: date | None) -> None:
    """`day` is that of the conduct, where it is known."""
    for ask in CAUTIONS:
        for warning in ask(act, party, rule, day or act.today):
            act.warn(warning)
