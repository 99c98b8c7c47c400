"""What the register says of suspensions and limits today. It is read from the restraints, so it cannot fall behind."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Any, NamedTuple
from uuid import UUID

from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.objections.models import Reviewable
from cases.people.venues import Venue
from cases.publications.models import Publication, PublicationFacts
from cases.publications.publishing import published

BATCH = 200
REVIEW_SPENT = "Nothing that this decision imposed or upheld restricts the firm now."


class Entry(NamedTuple):
    """All that the public may read of one publication."""

    facts: PublicationFacts
    now: list[str]


class Stated(NamedTuple):
    """What the register says of one restraint."""

    restraint: UUID
    kind: str
    state: str
    first: date | None
    last: date | None
    words: str


def _files(cases: Iterable[Any]) -> dict[UUID, CaseFile]:
    return {file.case.id: file for file in CaseFile.many(Case.objects.filter(id__in=cases))}


def entries(rows: Iterable[Matter]) -> list[Entry]:
    """For rows of `published`, in a fixed number of queries for each batch of them."""
    rows = list(rows)
    return [entry for start in range(0, len(rows), BATCH) for entry in _entries(rows[start : start + BATCH])]


def _entries(rows: list[Matter]) -> list[Entry]:
    files = _files({row.case_id for row in rows})
    publications = [files[row.case_id].matter(row.id, Publication) for row in rows]
    spent = _spent_decisions([link for each in publications for link in each.root.facts.links[:1]])
    return [
        Entry(each.facts, [REVIEW_SPENT] if spent & {*each.root.facts.links[:1]} else each.standing())
        for each in publications
    ]


def _spent_decisions(links: list[UUID]) -> set[UUID]:
    """A review's restraints are in the case that it reviewed. The committee chose what to publish of their terms."""
    files = _files(Matter.objects.filter(id__in=links).values("case")).values() if links else ()
    return {root.id for file in files for root in file.roots if isinstance(root, Reviewable) and root.is_spent}


def restraints_stated(venue: Venue, matter: Matter, now: datetime) -> list[Stated]:
    """What the public register says now of each restraint in `matter`. One that is not public yet is left out."""
    rows = list(published(venue, now).filter(case=matter.case_id, party=matter.party_id))
    file = _files([matter.case_id])[matter.case_id]
    told = {found.id: found for row in rows for found in file.matter(row.id, Publication).restraints()}
    return [
        Stated(found.id, found.facts.sanction.kind, found.state, found.facts.first, found.last_day, found.status())
        for found in told.values()
    ]
