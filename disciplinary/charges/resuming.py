"""What resumes when a decision is undone."""

from cases.actions.act import Act
from cases.deadlines import clocks
from disciplinary.charges.models import Charges


def resume_offers(act: Act, charges: Charges) -> None:
    window = clocks.latest(charges, "settlement_offer")
    if window and not window.is_open and window.passes_at > act.at:
        clocks.move(act, window, window.count, "The decision no longer stands.")
