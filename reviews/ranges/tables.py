"""A venue's price tests, with its own contracts and amendments."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from cases.access.readers import Reader
from cases.access.roles import OUTSIDERS
from cases.log.chain import event_of
from cases.names import words
from cases.people.venues import Venue
from cases.refusals import Unseen
from reviews.contracts.catalogue import catalogue_of
from reviews.contracts.events import ContractAmended, logged
from reviews.ranges.events import RangeAmended
from rulebooks.contracts import Contract
from rulebooks.counting import INSTANT, end_of
from rulebooks.trade_rules import RangeRules
from rulebooks.trades import Judge
from rulebooks.trades.tables import ANY, Entry, Row

KEPT_AS = "judge"


@dataclass(frozen=True)
class Change:
    event: RangeAmended
    entered: datetime
    by: str  # Like the reason, it is empty for a reader outside the exchange.
    reason: str


def judge_for(venue: Venue) -> Judge:
    """It is kept on `venue`, which each request and each action loads afresh."""
    if KEPT_AS not in vars(venue):
        amendments, former = [], defaultdict(list)
        for row in logged(venue, RangeAmended, ContractAmended):
            event = event_of(row)
            if isinstance(event, RangeAmended):
                amendments.append(event.amendment)
            elif isinstance(event, ContractAmended):
                former[event.subject].append((row.occurred_at, Contract.from_row(event.former)))
        vars(venue)[KEPT_AS] = Judge(venue.rulebook, catalogue_of(venue), amendments, former)
    judge: Judge = vars(venue)[KEPT_AS]
    return judge


def forget(venue: Venue) -> None:
    vars(venue).pop(KEPT_AS, None)


def range_rules(venue: Venue, moment: datetime) -> RangeRules:
    rules = venue.rulebook.in_force(venue.day_of(moment)).trades.ranges or venue.rulebook.trades.ranges
    if rules is None:
        raise Unseen
    return rules


def moment_on(venue: Venue, day: date | None, now: datetime) -> datetime:
    """Today's table is the one in force now, and another day's is the one at its end."""
    return now if day is None or day == venue.day_of(now) else end_of(day, venue.rulebook.tz) - INSTANT


def in_force(venue: Venue, moment: datetime, text: str = "") -> Iterator[tuple[Row, dict[str, Entry]]]:
    """The rows whose key or label holds `text` or, failing that, its every word, each with its cells."""
    judge, rules, asked = judge_for(venue), range_rules(venue, moment), words(text)
    # A contract's code finds the group that it is in.
    groups = {c.underlying_range_group or c.range_group for c in judge.catalogue.matches(text)}
    rows = [(row, " ".join(words(f"{row.key} {row.label}"))) for row in judge.rows(rules).values()]
    # Word by word, “Zone J” would find every zone of PJM.
    if any(" ".join(asked) in name for _, name in rows):
        asked = [" ".join(asked)]
    for row, name in rows:
        if row.key in groups or all(word in name for word in asked):
            yield row, {column: judge.table.entry(rules, row, column, moment) for column in row.cells}


def with_range(venue: Venue, contract: Contract, now: datetime) -> Contract:
    """The contract with the range in force, where the venue gives each its own."""
    judge = judge_for(venue)
    rules = judge.rules_at(now).ranges
    if rules is None or rules.table:
        return contract
    entry = judge.table.entry(rules, Row.of(contract), ANY, now)
    if not entry.amended:
        return contract
    band = entry.band
    below = band.below if band and band.below != band.above else None
    return replace(contract, non_reviewable_range=band.above if band else None, range_below=below, range_note="")


def amendments_of(venue: Venue, row: str) -> list[RangeAmended]:
    """In the order in which they were entered."""
    events = map(event_of, logged(venue, RangeAmended))
    return [event for event in events if isinstance(event, RangeAmended) and event.row == row]


def history(venue: Venue, reader: Reader) -> list[Change]:
    """The last entered comes first. A reason could name a firm, so no participant reads it."""
    inside = bool(reader.roles[venue.id] - OUTSIDERS)
    return [
        Change(event, row.recorded_at, row.actor if inside else "", event.reason if inside else "")
        for row in reversed(logged(venue, RangeAmended))
        if isinstance(event := event_of(row), RangeAmended)
    ]
