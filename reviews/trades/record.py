from collections.abc import Iterator

from cases.access.roles import OPERATIONS, VENUE_WIDE, Role
from cases.matters.models import Matter
from cases.publications.announcing import reads_notices
from cases.reports.definition import Asking, Row, report
from cases.reports.filters import Span, times_asked
from cases.tables import Price
from reviews.trades.models import TradeReview


@report(
    "Cancelled and adjusted trades",
    ("Trade", "Contract", "Executed", "Price", "Quantity", "Outcome", "Adjusted price", "Decided"),
    by=VENUE_WIDE | OPERATIONS | {Role.RESPONDENT},
    needs=TradeReview.KIND,
    filters=Span,
)
def trades(asking: Asking) -> Iterator[Row]:
    """The record for time and sales, by when each review began. It names no party."""
    if not reads_notices(asking.reader, asking.venue.id):
        asking.note = "This record is for the exchange's present participants."
        return
    since, until = times_asked(asking)
    # This reads past the cases' audiences, so it gives only what the alerts told every participant, and the quantity.
    rows = Matter.objects.filter(
        venue=asking.venue,
        kind=TradeReview.KIND,
        state__in=("busted", "adjusted"),
        opened_at__gte=since,
        opened_at__lt=until,
    )
    zone = asking.venue.rulebook.tz
    for review in (row for row in rows.order_by("-opened_at") if isinstance(row, TradeReview)):
        facts, outcome = review.facts, "Cancelled" if review.state == "busted" else "Adjusted"
        adjusted = None if facts.adjusted is None else Price(facts.adjusted)
        yield (
            facts.trade,
            review.contract_as_announced,
            facts.executed and facts.executed.astimezone(zone),
            Price(facts.price),
            facts.quantity,
            outcome,
            adjusted,
            review.trail[-1].at.astimezone(zone),
        )
