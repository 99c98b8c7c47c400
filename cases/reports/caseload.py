from collections import Counter
from collections.abc import Iterator

from cases.matters.models import KINDS
from cases.reports.definition import Asking, Row
from cases.reports.oversight import oversight
from cases.reports.spans import Days, by_month, histories
from cases.tables import Month


@oversight(
    "Caseload",
    ("Month", "Procedure", "Opened", "Closed", "Open at end"),
    place=1,
    method="A matter is one party in one case. It counts as opened or closed on the day that happened in the venue's "
    "zone, and as opened again if it is reopened.",
)
def caseload(asking: Asking, days: Days) -> Iterator[Row]:
    """Matters opened, closed and still open, by month and procedure."""
    opened: Counter[tuple[Month, str]] = Counter()
    closed: Counter[tuple[Month, str]] = Counter()
    still: Counter[str] = Counter()
    for kind, steps in histories(asking, days.last):
        title, is_open = KINDS[kind].TITLE, False
        for at, (state, day) in enumerate(steps):
            ends = state in KINDS[kind].ENDINGS
            # Some matters end as they begin.
            opens = not is_open and (at == 0 or not ends)
            closes = ends and (is_open or opens)
            if day in days:
                opened[Month.of(day), title] += opens
                closed[Month.of(day), title] += closes
            else:
                still[title] += opens - closes
            is_open = not ends
    titles, totals = sorted({*still, *(title for _, title in opened)}), {}
    for month in days.months():
        for title in titles:
            came, went = opened[month, title], closed[month, title]
            still[title] += came - went
            if came or went or still[title]:
                yield month, title, came, went, still[title]
        totals[month] = (*(sum(count[month, title] for title in titles) for count in (opened, closed)), still.total())
    asking.note = f"{opened.total():,} opened, {closed.total():,} closed, and {still.total():,} open at the end."
    asking.chart = by_month("Matters by month", ("Opened", "Closed", "Open at end"), totals)
