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


def wind_up(act: Act, matter: Matter, why: str) -> None:
    """Stops every clock, and ends every hearing, offer and request. An alert still needs its person."""
    clocks.cancel(act, matter)
    overtake(act, [part for part in matter.live(Matter) if not part.OUTLIVES], why)
