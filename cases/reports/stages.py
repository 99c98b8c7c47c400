from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median_high

from cases.matters.models import KINDS
from cases.reports.charts import Chart
from cases.reports.definition import Asking, Row
from cases.reports.oversight import oversight
from cases.reports.spans import Days, histories
from rulebooks.wording import words

MOST_DRAWN = 10


@oversight(
    "Time in each stage",
    ("Procedure", "Stage", "Completed", "Median days", "Most days", "Still there", "Longest wait"),
    place=3,
    method="Calendar days from entering a stage to leaving it, for each stay that ended in the span; of two middle "
    "values the median is the higher. Matters still in a stage on the last day are counted apart.",
)
def stages(asking: Asking, days: Days) -> Iterator[Row]:
    """How long matters stay at each step of their procedure."""
    done: dict[tuple[str, str], list[int]] = defaultdict(list)
    waiting: dict[tuple[str, str], list[int]] = defaultdict(list)
    for kind, steps in histories(asking, days.last):
        for (state, came), (following, went) in pairwise([*steps, ("", days.last)]):
            if went in days and state not in KINDS[kind].ENDINGS:
                (done if following else waiting)[kind, state].append((went - came).days)
    medians = []
    for kind in sorted({kind for kind, _ in (*done, *waiting)}, key=lambda kind: (KINDS[kind].TITLE, kind)):
        for state in KINDS[kind].STATES:
            title, stays, waits = KINDS[kind].TITLE, done[kind, state], waiting[kind, state]
            if stays:
                medians.append((f"{title}: {words(state)}", (median_high(stays),)))
            if stays or waits:
                completed = len(stays), median_high(stays) if stays else None, max(stays, default=None)
                yield title, words(state).capitalize(), *completed, len(waits), max(waits, default=None)
    ended, going_on = (sum(map(len, found.values())) for found in (done, waiting))
    asking.note = f"{ended:,} completed, and {going_on:,} under way at the end."
    slowest = sorted((group for group in medians if group[1][0]), key=lambda group: -group[1][0])[:MOST_DRAWN]
    asking.chart = Chart("The slowest stages, in median days", ("Median days",), slowest)
