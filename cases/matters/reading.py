"""One party's matter as one reader may see it now, for its page or the API."""

from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from uuid import UUID

from cases.access.readers import Reader, visible
from cases.actions.act import Act, Journal
from cases.actions.menu import Choice, menu
from cases.actions.perform import begin
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import bring_up_to_date
from cases.log.events import Source, readable
from cases.matters.awaited import Awaited, awaited
from cases.matters.file import CaseFile
from cases.matters.models import Case, Matter
from cases.refusals import Unseen
from cases.requests.models import Alert
from cases.tables import Table


@dataclass
class Reading:
    act: Act
    root: Matter
    day: date | None = None  # If `root` is as it stood on a past day.

    @property
    def outsider(self) -> bool:
        return self.act.source is Source.PARTY

    @cached_property
    def parts(self) -> list[Matter]:
        return [part for part in self.root.parts(Matter) if self.act.sees(part)]

    @cached_property
    def deadlines(self) -> list[Deadline]:
        own = (deadline for deadline in self.root.file.deadlines if deadline.party_id == self.root.party_id)
        return [deadline for deadline in own if self.act.sees(self.root, deadline.audience)]

    @cached_property
    def menu(self) -> list[Choice]:
        return list(menu(self.act, self.root))

    @cached_property
    def waits(self) -> list[Awaited]:
        """An alert is shown by itself."""
        return list(awaited(self.act, [self.root, *(part for part in self.parts if not isinstance(part, Alert))]))

    def summary(self, matter: Matter) -> list[tuple[str, str]]:
        lines = matter.summary(lambda audience: self.act.sees(matter, audience))
        return [(label, text) for label, value in lines if (text := readable(value))]

    @cached_property
    def tables(self) -> list[Table]:
        return list(self.root.tables(self.day or self.act.today, lambda audience: self.act.sees(self.root, audience)))

    @cached_property
    def links(self) -> list[Matter]:
        """The linked matters that the reader may see."""
        rows = visible(self.act.reader, Matter) if self.act.reader else Matter.objects.all()
        return list(rows.filter(id__in=self.root.facts.links).select_related("case", "party").order_by("opened_at"))


def open_matter(reader: Reader, matter_id: UUID, now: datetime) -> Reading:
    """`matter_id` may be that of a part; the reading is of its root."""
    case_id = visible(reader, Matter).filter(id=matter_id).values_list("case", flat=True).first()
    if case_id is None:
        raise Unseen
    bring_up_to_date(Deadline.objects.filter(case=case_id), now)
    case = Case.objects.select_related("venue").get(id=case_id)
    act = begin(Journal(CaseFile(case, stored=True), case.venue, now), "", reader, now)
    matter = act.file.find(matter_id)
    if matter is None or not act.sees(matter.root):
        raise Unseen
    return Reading(act, matter.root)
