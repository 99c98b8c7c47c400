from datetime import date

from cases.matters.models import Matter
from cases.people.venues import Venue
from reviews.trades.models import TradeReview
from rulebooks.counting import start_of


def reviews_of(venue: Venue, trade: str, day: date | None) -> list[TradeReview]:
    """The reviews of the trade that had this id on this day, oldest first. Trade ids can start again each day."""
    rows = Matter.objects.filter(venue=venue, kind=TradeReview.KIND, stored_facts__trade=trade)
    if day:
        # No review begins before its trade's day, so the index spares us the facts of every older one.
        rows = rows.filter(opened_at__gte=start_of(day, venue.rulebook.tz))
    return [
        review
        for review in rows.select_related("case", "party").order_by("opened_at")
        if isinstance(review, TradeReview) and day == (review.facts.executed and venue.day_of(review.facts.executed))
    ]
