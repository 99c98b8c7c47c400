"""A search's results, as one list for the page and the API: matters, then documents, then docket entries."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from operator import attrgetter
from uuid import UUID

from django.db.models import Case, When

from cases.access.readers import Reader, visible
from cases.access.roles import Role, Roles
from cases.deadlines.sweep import bring_visible_up_to_date
from cases.documents.models import Document
from cases.documents.opening import unopened
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, struck_entries
from cases.matters.models import Matter
from cases.refusals import Unseen
from cases.search.finding import Finder
from cases.search.indexing import catch_up_for
from cases.search.models import Excerpt, Passage
from cases.search.snippets import Piece, snippet
from cases.search.words import terms_of

SEARCHERS: Roles = frozenset(Role) - {Role.ADMINISTRATOR}
KINDS = {"matter": "Cases", "document": "Documents", "entry": "Docket entries"}
NUMBERING = ("case_id", "party", "entry", "sequence", "audience")
Roots = dict[UUID, Matter]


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
    """It can be counted and sliced, which is all that `page_of` asks."""

    COUNTED = 50

    def __init__(self, reader: Reader, query: str, kind: str, now: datetime) -> None:
        if not reader.all_roles & SEARCHERS:
            raise Unseen
        self.reader, self.terms, self.kind = reader, terms_of(query), kind
        self.found: dict[str, list[int]] = {}
        self.most = 0
        if self.terms:
            bring_visible_up_to_date(reader, now)
            catch_up_for(reader)

    def count_up_to(self, most: int) -> int:
        """Call it first. It finds that many of each kind."""
        if self.terms:
            finder = Finder(self.reader, self.terms)
            self.found, self.most = {kind: finder.first(kind, most) for kind in KINDS}, most
        return len(self._listed)

    @property
    def _listed(self) -> list[int]:
        return [key for kind, keys in self.found.items() if self.kind in ("", kind) for key in keys][: self.most]

    def tally(self, *kinds: str) -> str:
        counts = [len(self.found.get(kind, ())) for kind in kinds]
        return f"{sum(min(count, self.most - 1) for count in counts):,}{'+' * (self.most in counts and any(counts))}"

    def __getitem__(self, wanted: slice) -> list[Hit]:
        keys = self._listed[wanted]
        rows = Passage.objects.defer("words").in_bulk(keys)
        roots = Matter.objects.select_related("case", "party").in_bulk({row.matter for row in rows.values()})
        passages = [rows[key] for key in keys if key in rows and rows[key].matter in roots]
        makers = {"matter": self._matters, "document": self._documents, "entry": self._entries}
        by_kind = groupby(passages, key=attrgetter("kind"))
        return [hit for kind, own in by_kind for hit in makers[kind](list(own), roots)]

    def _matters(self, passages: list[Passage], roots: Roots) -> Iterator[Hit]:
        return (Hit("matter", roots[row.matter], roots[row.matter].heading, row.at) for row in passages)

    def _documents(self, passages: list[Passage], roots: Roots) -> Iterator[Hit]:
        documents = Document.objects.in_bulk([passage.subject for passage in passages])
        # The first part that has the first term, or else the next term. With none, the file's beginning.
        spellings = ((place, one) for place, term in enumerate(self.terms) for one in term.spellings)
        has = (When(words__contains=one.needle, then=place) for place, one in spellings)
        parts = Excerpt.objects.filter(digest__in={passage.digest for passage in passages})
        best = dict(parts.order_by(Case(*has, default=len(self.terms)).desc(), "-part").values_list("digest", "id"))
        texts = dict(Excerpt.objects.filter(id__in=best.values()).values_list("digest", "text"))
        # A snippet would let a party read a paper with no record that it had.
        shut = unopened(documents.values(), self.reader)
        for passage in passages:
            if row := documents.get(passage.subject):
                pieces = [] if row.id in shut else snippet(texts.get(row.digest, ""), self.terms)
                root = roots[passage.matter]
                yield Hit("document", root, row.title, row.filed_at, pieces, row.audience, row.id, row.id in shut)

    def _entries(self, passages: list[Passage], roots: Roots) -> Iterator[Hit]:
        cases = {passage.case_id for passage in passages}
        seen = visible(self.reader, StoredEvent).filter(case_id__in=cases)
        entries, audiences = defaultdict(set), {}
        for case, party, entry, sequence, audience in seen.values_list(*NUMBERING):
            entries[case, party].add(entry)
            audiences[case, sequence] = audience
        strikes = list(StoredEvent.objects.filter(case_id__in=cases, type=EntryStruck.__name__))
        for row in passages:
            root = roots[row.matter]
            own = (root.case_id, root.party_id)
            number = sum(entry <= row.entry for entry in entries[own])
            struck = row.entry in struck_entries([s for s in strikes if (s.case_id, s.party_id) == own])
            if audience := audiences.get((row.case_id, row.sequence)):
                pieces, title = snippet(row.text, self.terms), f"Docket entry {number}"
                yield Hit("entry", root, title, row.at, pieces, audience, entry=number, struck=struck)
