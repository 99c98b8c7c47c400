from collections.abc import Iterator
from datetime import timedelta

from cases.access.roles import VENUE_WIDE
from cases.matters.models import Matter
from cases.reports.definition import Asking, Row, case_link, report
from cases.retention.keeping import closed_on, holds_on, kept_through, linked_files, still_open
from rulebooks.wording import listed


@report("Legal holds", ("Case", "Party", "Hold", "Why"), by=VENUE_WIDE)
def legal_holds(asking: Asking) -> Iterator[Row]:
    """Those that stand now. Each keeps its case, and any linked to it, from being destroyed."""
    for root in asking.matters(Matter, parent=None, stored_facts__has_key="holds"):
        for name, why in root.facts.holds.items():
            yield case_link(root), root.heading, name, why


@report("Past retention", ("Case", "Party", "Kind", "Closed", "Had to be kept through", "Destruction"), by=VENUE_WIDE)
def past_retention(asking: Asking) -> Iterator[Row]:
    """Cases that need be kept no longer. None is destroyed unless one person proposes it and another approves."""
    book = asking.venue.rulebook.in_force(asking.today)
    old = asking.now - timedelta(days=365 * book.retention_years)
    for root in asking.matters(Matter, parent=None, closed=True, opened_at__lt=old):
        if (last := kept_through(root.file, book, asking.reader)) and last < asking.today:
            proposed = f"Proposed by {root.facts.destruction[1]}" if root.facts.destruction else "Not proposed"
            standing = _kept_by(asking, root) or proposed
            yield case_link(root), root.heading, root.TITLE, closed_on(root.file, asking.reader), last, standing


def _kept_by(asking: Asking, root: Matter) -> str:
    linked, reader = list(linked_files(root.file)), asking.reader
    if holds := holds_on([root.file, *linked], reader):
        return f"Barred by a legal hold: {listed(holds)}"
    return f"Kept while a linked case is open: {listed(cases)}" if (cases := still_open(linked, reader)) else ""
