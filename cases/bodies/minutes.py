from collections.abc import Iterator

from django.db.models import OuterRef

from cases.access.roles import BODIES, VENUE_WIDE
from cases.log.chain import event_of
from cases.log.events import EVENTS
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, struck_entries
from cases.matters.models import Matter
from cases.reports.definition import Asking, Row, report
from cases.reports.filters import Span, times_asked
from cases.tables import Link


@report("Minutes", ("Date", "Case", "Party", "Ruling", "Particulars"), by=VENUE_WIDE | BODIES, filters=Span)
def minutes(asking: Asking) -> Iterator[Row]:
    """Each ruling and recusal in the cases that you can read, with its reasons and majority. A year, unless you
    choose.
    """
    since, until = times_asked(asking)
    root = Matter.objects.filter(case=OuterRef("case_id"), party=OuterRef("party"), parent=None)
    rows = asking.visible(StoredEvent).filter(
        type__in=[name for name, kind in EVENTS.items() if kind.minuted], occurred_at__gte=since, occurred_at__lt=until
    )
    strikes = StoredEvent.objects.filter(type=EntryStruck.__name__, case_id__in=rows.values("case_id"))
    struck = {(row.case_id, entry) for row in strikes for entry in struck_entries([row])}
    named = rows.annotate(root=root.values("id")[:1], reference=root.values("case__reference")[:1])
    for row in named.select_related("party").order_by("-occurred_at", "-id"):
        if (row.case_id, row.entry) not in struck:
            event, case = event_of(row), Link(row.reference, "matter", (row.root,))
            particulars = "\n".join(f"{label}: {text}" for label, text in event.details())
            yield asking.venue.day_of(row.occurred_at), case, str(row.party), event.title(), particulars
