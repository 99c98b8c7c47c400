"""Amends a range. Like a contract or a closed day it belongs to no case, so it goes in the venue's own chain."""

from collections.abc import Collection, Iterator
from datetime import datetime, timedelta
from decimal import Decimal

from django.db import transaction

from cases.access.roles import OPERATIONS, Role
from cases.log.administration import append, lock_chain
from cases.people.models import Account
from cases.people.venues import Venue
from cases.publications.announcing import announce_for_venue
from cases.refusals import Refusal
from reviews.ranges.events import RangeAmended
from reviews.ranges.tables import forget, judge_for, range_rules
from rulebooks.errors import RulebookError
from rulebooks.trades.tables import ANY, Band, Row, column_title
from rulebooks.trades.timing import instants
from rulebooks.trades.trade import quoted
from rulebooks.wording import listed, long_time

AMENDERS = OPERATIONS | {Role.ADMINISTRATOR}
FAR_OFF = timedelta(days=366)


def row_of(venue: Venue, key: str, moment: datetime) -> Row:
    row = judge_for(venue).rows(range_rules(venue, moment)).get(key)
    if row is None:
        raise Refusal(f"The table has no row {quoted(key)}. Give a row's key, as the table lists it.", field="row")
    return row


def _start(venue: Venue, since: datetime | None, now: datetime) -> datetime:
    zone = venue.rulebook.tz
    try:
        return instants(since or now, zone, "since")[0].astimezone(zone)
    except RulebookError as error:
        raise Refusal(str(error), field="since") from None


def _band(above: Decimal | None, below: Decimal | None, withdraw: bool, *, uneven: bool) -> Band | None:
    if withdraw:
        if above is not None or below is not None:
            raise Refusal("Give a range or withdraw it, not both.", field="above")
        return None
    if above is None:
        raise Refusal("Give the new range, or withdraw it.", field="above")
    below = above if below is None else below
    if min(above, below) <= 0:
        raise Refusal("A range must be more than zero.", field="above" if above <= 0 else "below")
    if below != above and not uneven:
        raise Refusal("This venue's ranges are the same on each side. Give one figure.", field="below")
    return Band(above, below)


@transaction.atomic
def amend_range(
    venue: Venue,
    row: str,
    *,
    columns: Collection[str] = (),
    above: Decimal | None = None,
    below: Decimal | None = None,
    withdraw: bool = False,
    since: datetime | None = None,
    reason: str,
    by: Account | None,
    now: datetime,
) -> list[RangeAmended]:
    """For trades made from `since`, which may be past or future. A finding that is on record stays as it is."""
    lock_chain(venue)
    forget(venue)
    start = _start(venue, since, now)
    rules, found = range_rules(venue, start), row_of(venue, row, start)
    band = _band(above, below, withdraw, uneven=not rules.table)
    if set(columns) - set(found.cells) or not (columns or len(found.cells) == 1):
        raise Refusal(f"Say which column to amend: {listed(found.cells, 'or')}.", field="columns")
    table = judge_for(venue).table
    before = {name: table.entry(rules, found, name, start).band for name in columns or found.cells}
    events = [
        RangeAmended(
            row=found.key,
            label=found.label,
            column=name,
            since=start,
            above=band.above if band else None,
            below=band.below if band else None,
            was=str(was or ""),
            reason=reason,
        )
        for name, was in before.items()
        if was != band
    ]
    if not events:
        raise Refusal("That is what the table gives at that time already, so nothing was changed.")
    for event in events:
        append(venue, event, by, now)
    forget(venue)
    # Not the reason, which could name a firm.
    lines = [
        (_cell(event).capitalize(), f"{_schedule(venue, event)} It was {event.was or 'none'}.") for event in events
    ]
    announce_for_venue(venue, by, now, "Error-trade range", f"Range amended: {found.label}", lines)
    return events


def _cell(event: RangeAmended) -> str:
    return "the range" if event.column == ANY else f"the range for {column_title(event.column)}"


def _spans(venue: Venue, event: RangeAmended) -> Iterator[tuple[datetime, Band | None]]:
    """What the amended cell holds from the amendment on, and from each later change."""
    table, row = judge_for(venue).table, row_of(venue, event.row, event.since)
    start: datetime | None = event.since
    while start:
        rules = range_rules(venue, start)
        yield start, table.entry(rules, row, event.column, start).band
        start = table.next_change(rules, event.row, event.column, start)


def _schedule(venue: Venue, event: RangeAmended) -> str:
    spans = (f"{band or 'none'} for trades from {long_time(start)}" for start, band in _spans(venue, event))
    schedule = ", then ".join(spans)
    return f"{schedule[0].upper()}{schedule[1:]}."


def cautions(venue: Venue, events: list[RangeAmended], now: datetime) -> list[str]:
    """What whoever made those amendments may not have meant."""
    found = [
        f"This amendment holds only until a later change to {_cell(event)}. {_schedule(venue, event)} "
        "To replace the later figure too, amend the range again from its date."
        for event in events
        if any(band != event.band for _, band in _spans(venue, event))
    ]
    if abs(events[0].since - now) > FAR_OFF:
        found.append(f"It applies to trades from {long_time(events[0].since)}, over a year from today. Check the date.")
    return found
