"""Whether a request came in time."""

from dataclasses import dataclass
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from rulebooks.counting import check_year, count
from rulebooks.schema import Rulebook
from rulebooks.trades.trade import TradeError
from rulebooks.wording import long_time

WINDOW = "trade_request"


@dataclass(frozen=True)
class Timing:
    executed: datetime | None  # Both in UTC.
    requested: datetime | None
    timely: bool | None = None
    steps: tuple[str, ...] = ()


def instants(when: datetime, zone: ZoneInfo, name: str) -> list[datetime]:
    """What a time can mean, in UTC. One with no offset happens twice when the clocks go back."""
    check_year(when)
    if when.tzinfo:
        return [when.astimezone(UTC)]
    found = sorted({when.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1)})
    if found[0].astimezone(zone).replace(tzinfo=None) != when:
        raise TradeError(
            f"The clocks went forward past {when:%H:%M} that night in {zone}. Check the time, or give its offset.", name
        )
    return found


def timing(book: Rulebook, executed: datetime | None, requested: datetime | None) -> Timing:
    zone = book.tz
    starts = instants(executed, zone, "executed") if executed else []
    ends = instants(requested, zone, "requested") if requested else []
    if not (starts and ends):
        return Timing(min(starts, default=None), min(ends, default=None))
    possible = [(end - start, start, end) for start in starts for end in ends if end >= start]
    if not possible:
        raise TradeError(
            f"The request ({long_time(ends[-1].astimezone(zone))}) is before the trade "
            f"({long_time(starts[0].astimezone(zone))}). Check both, and give the offset of a time in another zone.",
            "requested",
        )
    _, start, end = min(possible)
    window = count(book, WINDOW, start)
    period, timely = book.in_force(window.start).period(WINDOW), end < window.passes_at
    last = long_time(window.due_at) if window.due_at else f"the end of {window.due}"
    steps = [
        f"The request, on {long_time(end.astimezone(zone))}, is {'in time' if timely else 'late'}: "
        f"{period.length} from {period.runs_from} ran to {last} ({period.cite})."
    ]
    if len(starts) + len(ends) > 2:
        steps.append("Reading: the clocks went back that night, so the two times are taken as close as they can be.")
    return Timing(start, end, timely, tuple(steps))
