from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from cases.matters.file import CaseFile
from cases.matters.models import KINDS, Matter
from cases.reports.definition import Asking, Row
from cases.reports.oversight import oversight
from cases.reports.spans import Days, by_month
from cases.sanctions.ledger import COSTS, INTEREST, PAYMENT, REFUND, REVERSAL, ZERO, Posting
from cases.sanctions.models import Sanctioned
from cases.tables import Month
from rulebooks.wording import money

FINE = "fine"
CHARGES = (FINE, "restitution", COSTS, INTEREST)


def _postings(asking: Asking) -> Iterator[Posting]:
    # A kind whose sums never become a final sanction charges fees, not fines.
    kinds = [name for name, kind in KINDS.items() if issubclass(kind, Sanctioned) and kind.IN_EFFECT]
    found = asking.visible(Matter).filter(kind__in=kinds, stored_facts__has_any_keys=["terms", "postings"])
    for matter in found.select_related("case").iterator():
        if isinstance(matter, Sanctioned):
            matter.file = CaseFile(matter.case, stored=False)  # A ledger needs only its case's zone.
            yield from matter.ledger.postings


@oversight(
    "Fines imposed and collected",
    ("Month", "Fines imposed", "Restitution", "Costs", "Interest", "Collected", "Owed at end"),
    place=5,
    method="From each matter's ledger. A fine counts on the day it became payable, at the amount at which it now "
    "stands. Collected is payments less reversals and refunds, towards any of the sums charged. Interest counts once "
    "it is posted, and fees are left out.",
)
def fines(asking: Asking, days: Days) -> Iterator[Row]:
    """What was charged, what came in and what was still owed, by month."""
    sums: dict[tuple[Month, str], Decimal] = defaultdict(lambda: ZERO)
    owed, totals = ZERO, {}
    for posting in _postings(asking):
        if posting.day in days:
            sums[Month.of(posting.day), posting.sort] += posting.amount
        elif posting.day < days.first:
            owed += posting.amount
    for month in days.months():
        charged = [sums[month, sort] for sort in CHARGES]
        collected = ZERO - sum(sums[month, sort] for sort in (PAYMENT, REVERSAL, REFUND))
        owed += sum(charged) - collected
        totals[month] = (sums[month, FINE], collected)
        if any(charged) or collected or owed:
            yield month, *charged, collected, owed
    imposed, paid = (sum((figures[at] for figures in totals.values()), ZERO) for at in (0, 1))
    asking.note = f"{money(imposed)} in fines, {money(paid)} collected, and {money(owed)} owed at the end."
    asking.chart = by_month("Fines and collections by month", ("Fines imposed", "Collected"), totals)
