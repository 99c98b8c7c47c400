from bisect import bisect_left
from collections.abc import Iterator

from cases.deadlines.models import Deadline
from cases.matters.models import Matter
from cases.reports.charts import Chart
from cases.reports.definition import Asking, Row
from cases.reports.oversight import oversight
from cases.reports.spans import Days, steps
from cases.tables import Link
from disciplinary.determinations.models import Determination
from disciplinary.investigations.models import Investigation
from rulebooks.wording import words

# A disciplinary matter is an investigation until it is referred or closed.
UNDER_WAY = {
    Investigation.KIND: Investigation.STATES.keys() - set(Investigation.ENDINGS),
    Determination.KIND: {"investigation", "draft_report", "response"},
}
LIMITS = (90, 180, 270, 365)
BANDS = ("Up to 90 days", "91 to 180 days", "181 to 270 days", "271 to 365 days", "Over 365 days")


@oversight(
    "Age of open investigations",
    ("Case", "Subject", "Opened", "Ended", "Days", "Stage", "To be completed by"),
    place=2,
    needs=" ".join(UNDER_WAY),
    method="Each subject's investigation that was open at any time in the span, however long ago it began. Its age is "
    "the calendar days from its opening to the span's last day, or to its end if that came first.",
)
def investigations(asking: Asking, days: Days) -> Iterator[Row]:
    """Those still open, oldest first, and then those that ended."""
    duties = asking.visible(Deadline).filter(name="investigation").order_by("sequence")
    last_days = dict(duties.values_list("matter", "due"))
    found = asking.visible(Matter).filter(kind__in=UNDER_WAY).order_by("opened_at", "case__reference", "sequence")
    rows: tuple[list[Row], list[Row]] = [], []
    bands = [[0, 0] for _ in BANDS]
    columns = found.values_list("id", "kind", "case__reference", "party__name", "stored_trail")
    for matter, kind, reference, subject, trail in columns.iterator():
        taken = steps(asking, trail, days.last)
        end = next((step for step in taken if step[0] not in UNDER_WAY[kind]), None)
        if taken and (end is None or end[1] in days):
            opened, ended, stage = taken[0][1], end[1] if end else None, words((end or taken[-1])[0]).capitalize()
            age = ((ended or days.last) - opened).days
            bands[bisect_left(LIMITS, age)][bool(end)] += 1
            case = Link(reference, "matter", (matter,))
            rows[bool(end)].append((case, subject, opened, ended, age, stage, last_days.get(matter)))
    yield from (*rows[0], *rows[1])
    asking.note = (
        f"{len(rows[0]):,} open at the end, {bands[-1][0]:,} of them for over 365 days; {len(rows[1]):,} ended."
    )
    asking.chart = Chart("Investigations by age", ("Still open", "Ended"), list(zip(BANDS, bands, strict=True)))
