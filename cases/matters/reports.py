"""Matters as they stand, or stood: the report that `import_docket` and `report` print."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import nullcontext
from datetime import UTC, date, datetime, time
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from cases.actions.act import Act, Journal
from cases.deadlines.expiry import catch_up
from cases.log.models import StoredEvent
from cases.log.replay import history, replay
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.people.models import Party
from cases.people.venues import Venue
from cases.rows.reading import prepared
from rulebooks.schema import Rulebook


def noon(day: date, book: Rulebook) -> datetime:
    return datetime.combine(day, time(12), book.tz).astimezone(UTC)


def as_of(case_id: UUID, venue: Venue, moment: datetime, *, recorded: bool = False) -> CaseFile | None:
    """The case at `moment`, in memory only: by when things happened or, if `recorded`, by when they were entered."""
    rows: list[StoredEvent] = [row for row in history(case_id) if not recorded or row.recorded_at <= moment]
    if not rows:
        return None
    journal = Journal(replay(rows, occurred_by=moment), venue, moment, quiet=True)
    catch_up(journal, moment)
    journal.file.note_waits()
    return journal.file if journal.file.roots else None


def matters(
    cases: Iterable[Case], venue: Venue, moment: datetime, current: Mapping[UUID, CaseFile] | None = None
) -> Iterator[dict[str, Any]]:
    """Any of them that are in `current` stand there as they do at `moment`, and need no replay."""
    names = dict(Party.with_house.filter(venue=venue.id).values_list("id", "name"))
    for case in sorted(cases, key=lambda case: (case.opened_at, case.reference)):
        file = (current or {}).get(case.id) or as_of(case.id, venue, moment)
        for root in file.roots if file else ():
            yield {
                "case": case.reference,
                "party": names[root.party_id],
                "kind": root.kind,
                "state": root.state,
                "amount": None if root.amount is None else f"{root.amount:.2f}",
                "imported": case.imported,
                "deadlines": [
                    {"name": deadline.name, "due": deadline.count.iso, "status": str(deadline.status)}
                    for deadline in root.file.deadlines
                    if deadline.party_id == root.party_id
                ],
            }


def present(cases: Iterable[Case], venue: Venue, moment: datetime) -> list[CaseFile]:
    """Copies of stored cases with their passed deadlines expired, for a rule that looks across cases."""
    return _catch_up_all(CaseFile.many(cases), venue, moment)


def _catch_up_all(files: list[CaseFile], venue: Venue, moment: datetime) -> list[CaseFile]:
    for file in files:
        catch_up(Journal(file, venue, moment, quiet=True), moment)
    return files


@prepared
def _held_by(parties: Any) -> QuerySet[Matter, Any]:
    """By party alone: in a long import the statistics are stale, and a further condition can lead to a worse plan."""
    return Matter.objects.filter(party__in=parties).order_by().values_list("case", "kind", "parent")


_cases = prepared(lambda ids: Case.objects.filter(id__in=ids).order_by("opened_at", "reference"))


def matters_of(act: Act, parties: Collection[UUID], *kinds: str) -> list[Matter]:
    """Those parties' matters in other cases, oldest first: of any kind, unless some are given."""
    with act.journal.batch.reading_only(parties) if act.journal.batch else nullcontext():
        cases = {case for case, kind, parent in _held_by(list(parties)) if not parent and (kind in kinds or not kinds)}
        files = CaseFile.many(_cases(cases - {act.file.case.id}))
    _catch_up_all(files, act.venue, act.present)
    return [root for file in files for root in file.roots if root.party_id in parties]
