"""Opens a review for each trade in a file, through the same actions as the pages."""

from datetime import datetime
from functools import partial

from django.db import transaction

from cases.access.readers import Reader
from cases.actions.perform import Command, perform
from cases.names import fold
from cases.people.models import name_key
from cases.people.venues import Venue
from cases.refusals import Refusal
from reviews.ranges.files import REQUEST, Results, Tested
from reviews.ranges.tables import judge_for
from reviews.trades.assessing import MARKET
from reviews.trades.earlier import reviews_of
from reviews.trades.models import TradeReview
from rulebooks.contracts import cell_of
from rulebooks.trades.timing import timing


def open_reviews(results: Results, venue: Venue, reader: Reader | None, now: datetime) -> None:
    """Each row stands alone. One that has a review already gets no second, so a mended file can be run again."""
    if not venue.rulebook.has(TradeReview.KIND):
        results.refuse(None, f"The rulebook of {venue} has no trade reviews, so none was opened.")
        return
    for tested in results.trades:
        try:
            _open(tested, venue, reader, now)
        except Refusal as refusal:
            results.refuse(tested.row.number, f"No review was opened. {refusal.message}")
    results.refused.sort(key=lambda entry: entry["row"] or 0)


def _earlier(venue: Venue, tested: Tested, contract: str, executed: datetime) -> str:
    """Each firm's request is a review of its own."""
    party = name_key(tested.row.cells.get("party", ""))
    for review in reviews_of(venue, tested.name, venue.day_of(executed)):
        if fold(review.facts.contract) == fold(contract) and party in ("", review.party.key):
            return str(review.case)
    return ""


@transaction.atomic
def _open(tested: Tested, venue: Venue, reader: Reader | None, now: datetime) -> None:
    judge, trade, cells = judge_for(venue), tested.trade, tested.row.cells
    times, product = timing(venue.rulebook, trade.executed, trade.requested), judge.identify(trade.contract, trade.kind)
    if times.executed is None:
        raise Refusal("Give the time at which it was executed.")
    if earlier := _earlier(venue, tested, product.key, times.executed):
        tested.case = earlier
        return

    def given(*names: str) -> dict[str, str]:
        return {name: cell for name in names if (cell := cell_of(getattr(trade, name)))}

    described = {"trade": tested.name, "contract": product.key, "sort": product.kind}
    described |= {"executed": times.executed.isoformat(), **given("price", "tenor", "side", "quantity")}
    market = given(*(name for name in MARKET if name in judge.inputs(product.kind)))
    command = partial(Command, reader=reader, venue=venue.id, typed=True)
    # Two runs at once both find no review, and then the key makes them one.
    identity = (venue.id, tested.name, product.key, venue.day_of(times.executed), name_key(cells.get("party", "")))
    opening = partial(command, when=times.requested, key=f"review_trades:{identity}")
    if cells.get("party"):
        asked = REQUEST if judge.rules_at(times.requested or now).states_remedy else ("party",)
        request = described | {name: cells[name] for name in asked if cells.get(name)}
        outcome = perform(opening(action="request_trade_review", data=request), now)
        if market and not outcome.repeated:
            perform(command(action="assess_trade", data=market, matter=outcome.main.event.matter), now)
    else:
        outcome = perform(opening(action="open_trade_review", data=described | market), now)
    tested.case, tested.opened = str(outcome.case), not outcome.repeated
