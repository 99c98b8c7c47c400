from collections import Counter, defaultdict
from collections.abc import Iterator

from django.db.models import Count

from cases.deadlines.models import Deadline, Status
from cases.matters.models import KINDS
from cases.reports.charts import Chart
from cases.reports.definition import Asking, Row
from cases.reports.oversight import oversight
from cases.reports.spans import Days
from cases.web.filters import sides

OUTCOMES = (Status.MET, Status.MISSED, Status.LAPSED, Status.OPEN)


@oversight(
    "Deadlines met and missed",
    ("Procedure", "Deadline", "Whose", "Met", "Missed", "Lapsed", "Still open"),
    place=4,
    method="Each deadline whose last day, after any extension, is in the span. A duty done late stays missed, and a "
    "right that went unused has lapsed. Timers, and deadlines that were no longer needed, are left out.",
)
def deadlines(asking: Asking, days: Days) -> Iterator[Row]:
    """Who kept to the rulebook's periods, and who did not."""
    due = asking.visible(Deadline).filter(due__range=(days.first, days.last), status__in=OUTCOMES).exclude(sort="timer")
    each: dict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    by_side: dict[str, Counter[str]] = defaultdict(Counter)
    counted = due.values_list("case__kind", "title", "whose", "status").annotate(Count("id"))
    for kind, title, whose, status, number in counted:
        side = sides(whose.split()) or "no one"
        side = side[0].upper() + side[1:]
        each[KINDS[kind].TITLE, title, side][status] += number
        by_side[side][status] += number
    for names, outcomes in sorted(each.items()):
        yield *names, *(outcomes[status] for status in OUTCOMES)
    groups = [(side, (found[Status.MET], found[Status.MISSED])) for side, found in sorted(by_side.items())]
    met, missed = (sum(figures[at] for _, figures in groups) for at in (0, 1))
    asking.note = f"{met:,} met and {missed:,} missed."
    asking.chart = Chart("Deadlines, by whose they were", ("Met", "Missed"), [g for g in groups if any(g[1])])
