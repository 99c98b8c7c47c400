from collections.abc import Iterator
from datetime import date, datetime
from uuid import UUID

from cases.access.roles import ENFORCEMENT, OUTSIDERS, SECRETARY, SIDES, Audience, Role, Roles
from cases.deadlines.models import Deadline, Status
from cases.log.events import Event, Stamp
from cases.matters.file import CaseFile
from cases.matters.models import Matter
from cases.rows.plain import made
from rulebooks.counts import Count
from rulebooks.wording import long_date


def worded(count: Count) -> str:
    """Its last day, with the venue's time of day where it has one."""
    time = f", {count.due_at:%H:%M:%S}".removesuffix(":00") if count.due_at else ""
    return long_date(count.due) + time


def owing(deadline: Deadline) -> Roles:
    return frozenset().union(*(SIDES[side] for side in deadline.sides))


def audience_for(deadline: Deadline, matter: Matter) -> Audience:
    return matter.within(Audience.INSIDE if deadline.internal else matter.root.audience)


class DeadlineEvent(Event):
    routine = True

    deadline: UUID
    what: str

    def audience(self, matter: Matter | None) -> Audience:
        return self.seen_by or Audience(matter.file.deadline(self.deadline).audience if matter else Audience.STAFF)


class Counted(DeadlineEvent):
    count: Count
    reminders: tuple[datetime, ...]

    def title(self) -> str:
        return self.says.format(what=self.what, due=worded(self.count))


class DeadlineSet(Counted):
    says = "{what}: by {due}"

    name: str
    cite: str
    if_missed: str
    sort: str
    whose: tuple[str, ...]
    started_on: date
    method: str

    def title(self) -> str:
        return f"{self.what}: {worded(self.count)}" if self.sort == "timer" else super().title()

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        matter = file.matter(self.matter, Matter)
        deadline = made(
            Deadline,
            id=self.deadline,
            matter_id=matter.id,
            title=self.what,
            whose=" ".join(self.whose),
            status=Status.OPEN,
            owed=True,
            started_at=stamp.at,
            by_clock=stamp.by_clock,
            **{name: getattr(self, name) for name in ("name", "cite", "if_missed", "sort", "started_on", "method")},
            **file.keys(matter.party_id, stamp),
        )
        deadline.audience = audience_for(deadline, matter)
        deadline.set_count(self.count, self.reminders)
        file.deadlines.append(deadline)


class DeadlineMoved(Counted):
    says = "{what}: now by {due}"
    shows = {"why": "Why"}

    why: str
    started_on: date

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        deadline = file.deadline(self.deadline)
        deadline.started_on, deadline.status, deadline.owed = self.started_on, Status.OPEN, True
        deadline.set_count(self.count, self.reminders)

    def undoing(self, earlier: Event) -> str:
        return "Time extended" if isinstance(earlier, DeadlinePassed) and earlier.deadline == self.deadline else ""


class DeadlineRecounted(DeadlineMoved):
    """The calendar changed."""

    def undoing(self, earlier: Event) -> str:
        return ""

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        # The entry that set or moved it may since have been struck.
        for deadline in file.deadlines:
            if deadline.id == self.deadline and deadline.started_on == self.started_on:
                deadline.set_count(self.count, self.reminders)

    def audience(self, matter: Matter | None) -> Audience:
        known = matter and any(deadline.id == self.deadline for deadline in matter.file.deadlines)
        return super().audience(matter if known else None)

    def told(self, file: CaseFile) -> Roles:
        return OUTSIDERS | ENFORCEMENT | owing(file.deadline(self.deadline))


class DeadlineMet(DeadlineEvent):
    says = "{what}: done"

    def title(self) -> str:
        return super().title() + (" late" if self.late else " in time")

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        deadline = file.deadline(self.deadline)
        deadline.status, deadline.owed = (Status.MISSED if self.late else Status.MET), False


class DeadlineNarrowed(DeadlineEvent):
    """One side has done its part of a duty that both owe."""

    says = "{what}: now awaited from {whose} alone"

    whose: tuple[str, ...]

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        file.deadline(self.deadline).whose = " ".join(self.whose)


class DeadlineCancelled(DeadlineEvent):
    says = "{what}: no longer needed"

    stays_missed: bool = False

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        deadline = file.deadline(self.deadline)
        deadline.status, deadline.owed = (Status.MISSED if self.stays_missed else Status.CANCELLED), False


class DeadlinePassed(DeadlineEvent):
    says = "{what}: {status}"

    status: Status
    timer: bool = False

    def title(self) -> str:
        return (
            f"{self.what}: "
            f"{'missed' if self.status == Status.MISSED else 'reached' if self.timer else 'the time has ended'}"
        )

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        deadline = file.deadline(self.deadline)
        deadline.status, deadline.owed = self.status, self.status == Status.MISSED

    def told(self, file: CaseFile) -> Roles:
        """A missed duty escalates to the Secretary."""
        if self.status != Status.MISSED:
            return frozenset()
        return owing(file.deadline(self.deadline)) | SECRETARY | {Role.ENFORCEMENT}


class ReminderSent(DeadlineEvent):
    says = "Reminder sent: {what}"
    seen_by, bears, silent = Audience.STAFF, False, True

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        # The entry that set it may since have been struck.
        for deadline in file.deadlines:
            if deadline.id == self.deadline:
                deadline.set_reminders([at for at in map(datetime.fromisoformat, deadline.reminders) if at > stamp.at])

    def told(self, file: CaseFile) -> Roles:
        return owing(file.deadline(self.deadline)) or self.tells


class ExpiryVacated(Event):
    """Timely paper was entered after its deadline had passed. This one event undoes that, for every deadline."""

    says = "Entered late, but in time: {what}"
    routine = True

    what: str
    deadlines: tuple[UUID, ...]
    undo: bool  # False where someone has since acted on the outcome, so that a person must resolve it.
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers

    def apply(self, file: CaseFile, stamp: Stamp) -> None:
        matter = file.matter(self.matter, Matter)
        for deadline in file.deadlines:
            if deadline.id in self.deadlines:
                deadline.status, deadline.owed = Status.OPEN, True
            elif self.undo and deadline.matter_id == matter.id and deadline.by_clock and deadline.started_at > stamp.at:
                deadline.status, deadline.owed = Status.CANCELLED, False
        while self.undo and matter.trail[-1].by_clock and matter.trail[-1].at > stamp.at:
            matter.stored_trail = matter.stored_trail[:-1]
            matter.restore(matter.trail[-1].state)

    def undoing(self, earlier: Event) -> str:
        if not (isinstance(earlier, DeadlinePassed) and earlier.deadline in self.deadlines):
            return ""
        return "Vacated" if self.undo else "In time after all"

    def details(self) -> Iterator[tuple[str, str]]:
        yield (
            "Effect",
            "What followed from its passing is vacated." if self.undo else "A person must resolve what rests on it.",
        )
