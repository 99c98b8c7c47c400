"""Reports with charts, for a regulatory oversight committee."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import wraps

from cases.access.readers import Reader
from cases.access.roles import VENUE_WIDE
from cases.people.venues import Venue
from cases.reports.definition import REPORTS, Asking, Report, Row, reports_for
from cases.reports.filters import Span
from cases.reports.spans import Days
from rulebooks.wording import long_date

Counting = Callable[[Asking, Days], Iterable[Row]]
PLACES: dict[str, int] = {}


def oversight(
    title: str, columns: Sequence[str], *, place: int, method: str, needs: str = ""
) -> Callable[[Counting], Counting]:
    """Like `report`, with a `place` on the oversight page.

    It counts only what its reader may see, so it is for those who read the whole venue: anyone else's would mislead.
    """

    def register(count: Counting) -> Counting:
        @wraps(count)
        def rows(asking: Asking) -> Iterator[Row]:
            days = Days.asked(asking)
            if days.first > days.last:
                asking.note = f"{long_date(days.first)} has not come yet. Choose a first day up to today."
                return
            yield from count(asking, days)
            asking.note = f"{days}: {asking.note}"

        name = count.__name__
        REPORTS[name], PLACES[name] = Report(name, title, columns, rows, VENUE_WIDE, needs, Span, method), place
        return count

    return register


def oversight_for(reader: Reader, venue: Venue) -> list[Report]:
    own = reports_for(reader, venue)
    return [own[name] for name in sorted(PLACES, key=PLACES.__getitem__) if name in own]
