"""What ends with a respondent's charges, and what resumes when a decision is undone."""

from cases.actions.act import Act
from cases.deadlines import clocks
from cases.matters.endings import overtake
from cases.matters.models import Matter
from cases.requests.models import Alert
from cases.service.models import Service
from disciplinary.charges.models import Charges


def wind_up(act: Act, charges: Charges, why: str) -> None:
    """Stops every clock, and ends every hearing, offer and request. An alert still needs its person."""
    clocks.cancel(act, charges)
    overtake(act, [part for part in charges.live(Matter) if not isinstance(part, Alert | Service)], why)


def resume_offers(act: Act, charges: Charges) -> None:
    window = clocks.latest(charges, "settlement_offer")
    if window and not window.is_open and window.passes_at > act.at:
        clocks.move(act, window, window.count, "The decision no longer stands.")
