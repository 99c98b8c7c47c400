"""A party has one late filing before a body at a time."""

from collections.abc import Callable

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.matters.models import Matter
from cases.requests.models import LateFiling


def late_one_pending(period: str) -> Callable[[Act, Matter], str | None]:
    """For an action's `not_now`. Paper that is dated in time is still taken."""

    def obstacle(act: Act, matter: Matter) -> str | None:
        window = clocks.latest(matter, period)
        pending = any(filing.facts.subject == period for filing in matter.live(LateFiling))
        if window and pending and act.at >= window.passes_at:
            return f"A late filing of this sort is on file already, and awaits a ruling ({window.cite})."
        return None

    return obstacle
