"""A search's results, as one list for the page and the API: matters, then documents, then docket entries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from uuid import UUID

from cases.access.readers import Reader, visible
from cases.access.roles import Role, Roles
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.documents.models import Document
from cases.documents.opening import awaits_opening
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, struck_entries
from cases.matters.models import Case, Matter
from cases.refusals import Unseen
from cases.search import finding
from cases.search.engines import matching
from cases.search.indexing import index_cases
from cases.search.models import Passage
from cases.search.snippets import Piece, snippet
from cases.search.words import terms_of

SEARCHERS: Roles = frozenset(Role) - {Role.ADMINISTRATOR}
KINDS = {"matter": "Cases", "document": "Documents", "entry": "Docket entries"}
FINDERS: dict[str, Any] = {"matter": finding.matters, "document": finding.documents, "entry": finding.entries}


@dataclass(frozen=True)
class Hit:
    kind: str
    matter: Matter
    title: str
    at: datetime
    snippet: list[Piece] = field(default_factory=list)
    audience: str = ""
    document: UUID | None = None
    unopened: bool = False
    entry: int | None = None  # In the reader's own numbering.
    struck: bool = False


class Results:
    """It can be counted and sliced, which is all that a paginator asks."""

    def __init__(self, reader: Reader, query: str, kind: str, now: datetime) -> None:
        if not reader.all_roles & SEARCHERS:
            raise Unseen
        self.reader, self.terms = reader, terms_of(query)
        if self.terms:
            cases = Case.objects.filter(id__in=visible(reader, Matter).filter(parent=None).values("case"))
            bring_up_to_date(Deadline.objects.filter(case__in=cases), now)
            # What was entered a moment ago is found without waiting for the job. Only files wait for it.
            index_cases(cases)
        self.rows = {name: find(reader, self.terms) for name, find in FINDERS.items() if self.terms}
        self.counts = {name: rows.count() for name, rows in self.rows.items()}
        self.kinds = [name for name in self.rows if kind in ("", name)]

    def __len__(self) -> int:
        return sum(self.counts[kind] for kind in self.kinds)

    def __getitem__(self, wanted: slice) -> list[Hit]:
        start, stop, _ = wanted.indices(len(self))
        hits: list[Hit] = []
        makers: dict[str, Any] = {"matter": self._matters, "document": self._documents, "entry": self._entries}
        for kind in self.kinds:
            if stop > 0 and start < self.counts[kind]:
                hits += makers[kind](list(self.rows[kind][max(start, 0) : stop]))
            start, stop = start - self.counts[kind], stop - self.counts[kind]
        return hits

    def _roots(self, rows: Sequence[Document | StoredEvent]) -> dict[tuple[UUID, UUID | None], Matter]:
        roots = Matter.objects.filter(case__in={row.case_id for row in rows}, parent=None)
        return {(root.case_id, root.party_id): root for root in roots.select_related("case", "party")}

    def _matters(self, rows: list[Matter]) -> Iterator[Hit]:
        return (Hit("matter", matter, matter.heading, matter.opened_at) for matter in rows)

    def _documents(self, rows: list[Document]) -> Iterator[Hit]:
        roots, digests = self._roots(rows), {row.digest for row in rows}
        # The first part that has the first term, or else the next term. With none, the file's beginning.
        best: dict[str, int] = {}
        for parts in (*map(matching, self.terms), Passage.objects.filter(part=0)):
            for digest, passage in (
                parts.filter(digest__in=digests - set(best)).order_by("part").values_list("digest", "id")
            ):
                best.setdefault(digest, passage)
        texts = dict(Passage.objects.filter(id__in=best.values()).values_list("digest", "text"))
        for row in rows:
            # A snippet would let a party read a paper with no record that it had.
            unopened = awaits_opening(row, self.reader)
            pieces = [] if unopened else snippet(texts.get(row.digest, ""), self.terms)
            root = roots[row.case_id, row.party_id]
            yield Hit("document", root, row.title, row.filed_at, pieces, row.audience, row.id, unopened)

    def _entries(self, rows: list[StoredEvent]) -> Iterator[Hit]:
        roots, cases = self._roots(rows), {row.case_id for row in rows}
        texts = dict(Passage.objects.filter(event__in=[row.id for row in rows]).values_list("event", "text"))
        seen = set(visible(self.reader, StoredEvent).filter(case_id__in=cases).values_list("case_id", "party", "entry"))
        strikes = list(StoredEvent.objects.filter(case_id__in=cases, type=EntryStruck.__name__))
        for row in rows:
            own = (row.case_id, row.party_id)
            number = sum((case, party) == own and entry <= row.entry for case, party, entry in seen)
            struck = row.entry in struck_entries([s for s in strikes if (s.case_id, s.party_id) == own])
            pieces = snippet(texts.get(row.id) or "", self.terms)
            title = f"Docket entry {number}"
            yield Hit("entry", roots[own], title, row.occurred_at, pieces, row.audience, entry=number, struck=struck)
