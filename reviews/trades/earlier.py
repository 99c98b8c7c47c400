"""Finds the other reviews of a trade, so that one trade gets one decision."""

import re
from datetime import date

from cases.actions.act import Act
from cases.log.administration import lock_chain
from cases.matters.models import Matter
from cases.names import words
from cases.people.venues import Venue
from cases.refusals import Refusal
from reviews.trades.alerts import takes_any_contract
from reviews.trades.models import TradeReview
from rulebooks.counting import start_of

UNANNOUNCED = ("requested", "declined")


def trade_key(trade: str) -> tuple[str, ...]:
    """“E-50”, “e 50” and “#E050” are one trade. “1-23” and “12-3” are two."""
    runs = re.findall(r"\d+|\D+", " ".join(words(trade)))
    return tuple(run.lstrip("0").replace(" ", "") or "0" for run in runs if run.strip()) or (trade,)


def reviews_of(venue: Venue, trade: str, day: date | None) -> list[TradeReview]:
    """The reviews of the trade that had this id on this day, oldest first. Trade ids can start again each day."""
    key, rows = trade_key(trade), Matter.objects.filter(venue=venue, kind=TradeReview.KIND)
    if trade.isascii() and (numbers := [run for run in key if run.isdigit()]):
        rows = rows.filter(stored_facts__trade__icontains=max(numbers, key=len))
    if day:
        # No review begins before its trade's day, so the index spares us the facts of every older one.
        rows = rows.filter(opened_at__gte=start_of(day, venue.rulebook.tz))
    return [
        review
        for review in rows.select_related("case", "party").order_by("opened_at")
        if isinstance(review, TradeReview)
        and trade_key(review.facts.trade) == key
        and day == (review.facts.executed and venue.day_of(review.facts.executed))
    ]


def others_like(act: Act, review: TradeReview, trade: str) -> list[TradeReview]:
    """The other reviews of a trade with that id on the day of this one, in whatever contract."""
    executed = review.facts.executed
    found = reviews_of(act.venue, trade, executed and act.venue.day_of(executed))
    return [other for other in found if other.id != review.id]


def _same_contract(act: Act, review: TradeReview, other: TradeReview) -> bool:
    """Where each side words the contract for itself, a difference shows nothing."""
    return takes_any_contract(act) or other.facts.contract == review.facts.contract


def check_not_taken_up(act: Act, review: TradeReview, trade: str) -> None:
    lock_chain(act.venue)  # Two operators may each take up one side's request at once.
    for other in others_like(act, review, trade):
        if other.state in UNANNOUNCED:
            continue
        if _same_contract(act, review, other):
            raise Refusal(
                f"That trade has been taken up already, as {other.facts.trade} in case {other.case}. "
                "Decline this request or, if it is another trade, give an id that tells them apart.",
                field="trade",
            )
        act.warn(
            f"Case {other.case} took up trade {other.facts.trade} of the same day, in {other.facts.contract_name}. "
            "If this is that trade under the wrong contract, decline it."
        )


def check_not_decided_otherwise(act: Act, review: TradeReview, outcome: str) -> None:
    """For a trade that came to be under review twice. `outcome` is the state that this decision leads to."""
    lock_chain(act.venue)
    for other in others_like(act, review, review.facts.trade):
        if other.closed and other.state not in (*UNANNOUNCED, outcome) and _same_contract(act, review, other):
            raise Refusal(
                f"The market has been told another decision on this trade, in case {other.case}: {other.meaning} "
                "A trade has one decision, so enter the same.",
                field="choice",
            )
