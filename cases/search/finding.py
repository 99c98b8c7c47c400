"""What a reader finds. Every row is tested against `visible`, and no score is used that hidden text could sway."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Exists, Max, OuterRef, Q, QuerySet

from cases.access.readers import Reader, visible
from cases.documents.models import Document
from cases.log.models import StoredEvent
from cases.matters.models import Matter
from cases.search import engines
from cases.search.models import Excerpt, Passage
from cases.search.tokens import FILE, HEADING, Query, either, every, facet, having, marked
from cases.search.words import MOST_TERMS, Term, folded, with_joined_forms

FEW_CASES = 500  # For a reader with no more, reading their passages is quicker than the index.
Kind = Passage.Kind


def headed(text: str) -> Iterable[Any]:
    """The matters whose number or party has each of the words of `text`. The last may be only the start of one."""
    terms = [Term(tuple(folded(piece).split()), prefix=True) for piece in text.split()]
    if not (terms := with_joined_forms([term for term in terms if term.words][:MOST_TERMS])):
        return []
    found = engines.matching(every(facet(Kind.MATTER), *map(having, terms)))
    ids = found.filter(*(_own(term) for term in terms if len(term.words) > 1)).values_list("matter", flat=True)
    # A few are fetched, as the database may otherwise ask the index again for each row of the list.
    return few if len(few := list(ids[: FEW_CASES + 1])) <= FEW_CASES else ids


def _own(term: Term) -> Q:
    return reduce(or_, (Q(words__contains=spelling.needle) for spelling in term.spellings))


def _in_heading(term: Term) -> Q:
    return _own(marked(term, HEADING))


def _in_file(term: Term) -> Q:
    return Q(Exists(Excerpt.objects.filter(_own(term), digest=OuterRef("digest"))))


class Finder:
    def __init__(self, reader: Reader, terms: Sequence[Term]) -> None:
        self.reader, self.terms = reader, terms
        roots = visible(reader, Matter).filter(parent=None)
        self.passages = Passage.objects.filter(Exists(roots.filter(id=OuterRef("matter"))))
        own = None if reader.reads_by_role else list(roots.values_list("case", flat=True)[: FEW_CASES + 1])
        self.cases = own if own is not None and len(own) <= FEW_CASES else None
        self.last_day = Passage.objects.aggregate(Max("day"))["day__max"]

    def first(self, kind: str, most: int) -> list[int]:
        """The ids of that many passages, or of all that there are. A docket entry is found once."""
        found: list[int] = []
        for query, wanted in self._tests(kind) if self.last_day else ():
            asked, distinct = most, dict[object, int]()
            while len(distinct) < most:
                asked += asked // 4 + 1
                rows = engines.newest(kind, query, wanted, asked, last_day=self.last_day, cases=self.cases)
                distinct = {(matter, entry) if entry else key: key for key, matter, entry in rows}
                if len(rows) < asked:
                    break
            found += distinct.values()
        return found[:most]

    def _tests(self, kind: str) -> Iterator[tuple[Query, QuerySet[Passage]]]:
        """Each has a term itself, and each of the others either there or in its matter's heading."""
        terms, own = self.terms, reduce(or_, map(_own, self.terms))
        if kind == Kind.MATTER:
            yield every(*map(having, terms)), self.passages.filter(*map(_own, terms))
        elif kind == Kind.ENTRY:
            events = visible(self.reader, StoredEvent).filter(case_id=OuterRef("case_id"))
            each = (_own(term) | _in_heading(term) for term in terms)
            wanted = self.passages.filter(own, *each, Exists(events.filter(sequence=OuterRef("sequence"))))
            yield self._query("", ("", HEADING)), wanted
        else:
            each = (_own(term) | _in_heading(term) | _in_file(term) for term in terms if len(terms) > 1)
            wanted = self.passages.filter(*each, Exists(visible(self.reader, Document).filter(id=OuterRef("subject"))))
            # Those with a term in their title come first.
            yield self._query("", ("", HEADING, FILE)), wanted.filter(own)
            yield self._query(FILE, (HEADING, FILE)), wanted.filter(~own, reduce(or_, map(_in_file, terms)))

    def _query(self, one_in: str, each_in: Sequence[str]) -> Query:
        each = (either(*(having(term, mark) for mark in each_in)) for term in self.terms if len(self.terms) > 1)
        return every(either(*(having(term, one_in) for term in self.terms)), *each)
