"""Ends the parts of a matter that has moved on without them."""

from collections.abc import Iterable

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.matters.events import Overtaken
from cases.matters.models import Matter


def overtake(act: Act, parts: Iterable[Matter], why: str) -> None:
    for part in parts:
        clocks.cancel(act, part)
        act.record(Overtaken(matter=part.id, what=part.TITLE, why=why, readers=part.lasting_audience))
