"""The passages that some cases lack."""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import datetime
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Q

from cases.documents.models import Document
from cases.log.chain import event_of
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.rows.plain import made
from cases.rows.reading import fetch
from cases.search.models import Passage
from cases.search.tokens import day_of, words_for
from cases.search.words import indexed, tidy

logger = logging.getLogger(__name__)
Kind = Passage.Kind


class Heading(NamedTuple):
    case: UUID
    matter: UUID
    sequence: int
    at: datetime
    text: str
    words: str
    party: str = ""

    def passage(self, kind: str, text: str, sequence: int, at: datetime, **more: Any) -> Passage:
        text, day = tidy(text), day_of(at)
        words = (
            words_for(kind, text, "", day, self.party)
            if kind == Kind.MATTER
            else words_for(kind, text, self.words, day)
        )
        own = {"case_id": self.case, "matter": self.matter, "subject": self.matter, "sequence": sequence}
        return made(Passage, kind=kind, at=at, day=day, text=text, words=words, **own | more)


Headings = dict[tuple[UUID, UUID | None], Heading]  # By case and party.


def headings_of(cases: Collection[UUID]) -> Headings:
    roots = Matter.objects.filter(case__in=cases, parent=None)
    rows = roots.values_list("case", "party", "id", "sequence", "opened_at", "case__reference", "party__name")
    texts = ((row, tidy(f"{row[-2]} {row[-1]}")) for row in rows)
    return {
        row[:2]: Heading(row[0], row[2], row[3], row[4], text, indexed(text, row[-1]), row[-1]) for row, text in texts
    }


def outdated(cases: Collection[UUID], headings: Headings) -> set[UUID]:
    """Those with a passage under a heading that is no more: a party was renamed, or a case destroyed."""
    present = {(heading.matter, heading.text) for heading in headings.values()}
    held = Passage.objects.filter(case_id__in=cases, kind=Kind.MATTER).values_list("case_id", "matter", "text")
    destroyed = set(cases) - {case for case, _ in headings}
    return destroyed | {case for case, matter, text in held if (matter, text) not in present}


def lacking(headings: Headings) -> Iterator[Passage]:
    done = dict.fromkeys((case for case, _ in headings), 0)
    held = set()
    for case, kind, subject, entry in Passage.objects.filter(case_id__in=done).values_list(
        "case_id", "kind", "subject", "entry"
    ):
        done[case] = max(done[case], entry)
        held.add((kind, subject))
    for heading in headings.values():
        if (Kind.MATTER, heading.matter) not in held:
            yield heading.passage(Kind.MATTER, heading.text, heading.sequence, heading.at)
    for row in fetch(Document.objects.filter(case__in=done)):
        if (Kind.DOCUMENT, row.id) not in held and (over := headings.get((row.case_id, row.party_id))):
            file = {"subject": row.id, "digest": row.digest, "unread": True}
            yield over.passage(Kind.DOCUMENT, row.title, row.sequence, row.filed_at, **file)
    yield from _entries(headings, done)


def _entries(headings: Headings, done: dict[UUID, int]) -> Iterator[Passage]:
    """A case's entries are committed whole and in order, so the last that is indexed marks the place."""
    new = Q(case_id__in=[case for case, entry in done.items() if not entry])
    new = Q(new, *(Q(case_id=case, entry__gt=entry) for case, entry in done.items() if entry), _connector=Q.OR)
    entries = defaultdict(list)
    for row in fetch(StoredEvent.objects.filter(new).exclude(salt="").order_by("case_id", "sequence")):
        entries[row.case_id, row.party_id, row.entry, row.audience].append(row)
    for (case, party, entry, _), rows in entries.items():
        if heading := headings.get((case, party)):
            text = " · ".join(filter(None, (line for row in rows for line in _lines(row))))
            yield heading.passage(Kind.ENTRY, text, rows[0].sequence, rows[0].occurred_at, entry=entry)


def _lines(row: StoredEvent) -> list[str]:
    try:
        event = event_of(row)
        # The docket shows a consequence by its title alone.
        details = [] if event.routine else [f"{label}: {text}" for label, text in event.details()]
        return [event.title(), *details, getattr(event, "cite", "")]
    except (LookupError, ValueError):
        logger.exception("Event %s of case %s cannot be read. Run verify_log.", row.sequence, row.case_id)
        return []
