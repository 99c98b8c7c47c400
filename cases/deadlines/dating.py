"""Keeps a backdated step from coming before what it answers, where no change of state marks that day."""

from cases.actions.act import Act
from cases.actions.inputs import WHEN
from cases.deadlines import clocks
from cases.matters.models import Matter
from cases.refusals import Refusal
from rulebooks.wording import long_date


def check_begun(act: Act, matter: Matter, period: str) -> None:
    deadline = clocks.latest(matter, period)
    if deadline and act.today < deadline.started_on:
        raise Refusal(
            f"This is dated {long_date(act.today)}, but the time for it runs from {long_date(deadline.started_on)} "
            f"({deadline.cite}). Check the date.",
            field=WHEN,
        )
