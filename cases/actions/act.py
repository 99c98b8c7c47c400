"""What an action works with: the case, the time, who is acting, and a journal of the events so far."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple
from uuid import UUID

from cases.access.readers import Reader
from cases.access.roles import Audience, Role, Roles
from cases.log.chain import seal
from cases.log.events import Attached, Event, Source, Stamp
from cases.log.models import StoredEvent
from cases.log.replay import history, replay
from cases.matters import secrecy
from cases.matters.events import SourceNamed
from cases.matters.file import CaseFile
from cases.matters.models import Kind, Matter
from cases.notifications.changes import Snapshot
from cases.people.venues import Venue
from cases.refusals import Refusal
from cases.rows.writing import Changes
from rulebooks.schema import Rulebook

if TYPE_CHECKING:
    from cases.actions.batch import Batch

NAMELESS = {Source.IMPORT: "Docket import", Source.PUBLIC: "A member of the public"}


class Recorded(NamedTuple):
    event: Event
    row: StoredEvent


class Importer(NamedTuple):
    """Who ran an import. An operator at the command line has no account."""

    name: str
    account: int | None = None


@dataclass
class Journal:
    """Events applied in memory under one lock, and not stored yet."""

    file: CaseFile
    venue: Venue
    now: datetime
    quiet: bool = False  # An import sends no mail about the past.
    importing: bool = False
    recorded: list[Recorded] = field(default_factory=list)
    effects: list[Callable[[], None]] = field(default_factory=list)  # Run with the store, in its transaction.
    touched: set[UUID] = field(default_factory=set)  # Other cases that its actions wrote to.
    batch: "Batch | None" = None
    linked: list["Act"] = field(default_factory=list)  # The same action in those other cases.
    before: Snapshot | None = None  # The case before its first event, from which to tell who is affected.
    importer: Importer | None = None  # Imported events are in this name.

    def __post_init__(self) -> None:
        self.file.moment = self.now

    def begin(self, action: str, source: Source, at: datetime, reader: Reader | None = None) -> "Act":
        self.file.moment = at
        return Act(self, action, source, at.astimezone(UTC), reader, entry=self.file.case.length + 1)

    @cached_property
    def _stored_rows(self) -> list[StoredEvent]:
        return history(self.file.case.id)

    def rows(self) -> list[StoredEvent]:
        """The case's whole log, with what is not stored yet."""
        return [*self._stored_rows, *(recorded.row for recorded in self.recorded)]

    def replay_anew(self) -> None:
        replayed = replay(self.rows())
        replayed.take_place_of(self.file)
        self.file = replayed

    def changes(self) -> Changes:
        changes = Changes()
        for recorded in self.recorded:
            changes.add(recorded.row)
        self.file.note_changes(changes)
        return changes

    def store(self) -> None:
        self.changes().store()
        for effect in self.effects:
            effect()


@dataclass
class Act:
    journal: Journal
    action: str
    source: Source
    at: datetime  # When it happened in the world.
    reader: Reader | None
    entry: int
    # These three go on the action's main event: its first, for each party, that is not routine.
    key: str = ""
    note: str = ""
    attachments: Callable[[], list[Attached]] = list
    main: dict[UUID | None, Recorded] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    vacated: bool = False  # It proved to be in time for a deadline that had passed.
    late: bool = False  # An outside party's filing came after its deadline.
    typed: bool = False  # An import that gives the action's own fields, not a docket's columns.
    origin: Matter | None = None  # The matter in another case that this one is being opened from.
    override_reason: str = ""  # Why a confidential source's name may stay in what was typed.
    filing: bool = False  # It is a side's paper, which may have a time limit to meet.

    @property
    def file(self) -> CaseFile:
        return self.journal.file

    @property
    def venue(self) -> Venue:
        return self.journal.venue

    @property
    def rulebook(self) -> Rulebook:
        return self.venue.rulebook.in_force(self.today).for_procedure(self.file.case.kind)

    def backdate(self, moment: datetime) -> None:
        """It happened at `moment`, so its case is read under the rules of that day."""
        self.at = self.file.moment = moment

    @property
    def today(self) -> date:
        return self.venue.day_of(self.at)

    @property
    def imported(self) -> bool:
        """A docket cannot hold narratives, votes or proofs, so rules that need them are excused."""
        return self.source is Source.IMPORT

    @property
    def importer(self) -> Importer | None:
        """What the clock does during an import is in no one's name."""
        return self.journal.importer if self.imported else None

    @property
    def actor(self) -> str:
        if self.reader:
            return self.reader.account.name
        return f"{self.importer.name} (import)" if self.importer else NAMELESS.get(self.source, "Duecourse")

    @property
    def account(self) -> int | None:
        if self.reader:
            return self.reader.account.pk
        return self.importer.account if self.importer else None

    @property
    def present(self) -> datetime:
        """How far other cases are brought up before a rule reads them. An import has reached only its row."""
        return self.at if self.imported else self.journal.now

    @property
    def protected(self) -> list[str]:
        """Only those who know a source's name are warned on typing it: a warning would tell anyone else."""
        if self.reader is None or Role.ENFORCEMENT not in self.reader.roles.get(self.venue.id, ()):
            return []
        roots = [*self.file.roots, *(self.origin.file.roots if self.origin else ())]
        return [name for root in roots for name in root.facts.protected]

    def roles(self, matter: Matter) -> Roles:
        return self.reader.roles_in(self.file, matter.party_id) if self.reader else frozenset()

    def sees(self, matter: Matter, audience: str = "") -> bool:
        return self.reader is None or self.reader.sees(self.file, matter.party_id, audience or matter.audience)

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def record(self, event: Event) -> None:
        """Applies the event at once, so the rest of the action sees its outcome."""
        case, known = self.file.case, self.file.find(event.matter)
        party = known.party_id if known else self._party_of_new(event)
        if not known and getattr(event, "party", None) and any(root.party_id == party for root in self.file.roots):
            raise Refusal(f"Case {case} is already about that party. Give a new matter a reference of its own.")
        is_main = not event.routine and party not in self.main
        if is_main:
            documents = (*event.documents, *self.attachments())
            event = event.model_copy(update={"note": event.note or self.note, "documents": documents})
        if not self.journal.quiet and self.journal.before is None:
            self.journal.before = Snapshot(self.file, self.venue.day_of(self.journal.now))
        case.length += 1
        self.file.apply(event, Stamp(case.length, self.at, self.source is Source.CLOCK, self.entry))
        matter = self.file.find(event.matter)
        audience = matter.within(event.audience(matter)) if matter else event.audience(None)
        row = seal(
            event,
            case.head,
            case_id=case.id,
            sequence=case.length,
            entry=self.entry,
            venue_id=self.venue.id,
            party_id=party,
            action=self.action,
            audience=audience,
            actor=self.actor,
            account=self.account,
            source=self.source,
            occurred_at=self.at,
            recorded_at=self.journal.now,
            request_key=self.key if is_main and not self.main else "",
        )
        case.head = row.hash
        self.journal.recorded.append(Recorded(event, row))
        if is_main:
            self.main[party] = Recorded(event, row)
        if matter and audience != Audience.FILE and not event.routine and self.protected:
            self.check_unnamed(matter, event.model_dump(exclude=set(event.picked)))

    def check_unnamed(self, matter: Matter, typed: object) -> None:
        """Warns if `typed` names a confidential source. To go on takes a reason, which the file keeps."""
        for name in dict.fromkeys(self.protected):
            warning = secrecy.disclosure(name)
            if not secrecy.names(name, typed) or secrecy.is_own(name, matter.party):
                continue
            if not (self.override_reason or self.filing or secrecy.is_ordinary_word(name, typed)):
                advice = "Take the name out of the text and of any file's name, or give the reason why it must stay."
                raise Refusal(f"{warning} {advice}", field="override_reason")
            if warning not in self.warnings:
                self.warn(warning)
            if self.override_reason:
                named = SourceNamed(matter=matter.root.id, source=name, reason=self.override_reason)
                if all(recorded.event != named for recorded in self.journal.recorded):
                    self.record(named)

    def open(self, event: Event, kind: type[Kind]) -> Kind:
        """Records the event that begins a matter or part, and returns that."""
        self.record(event)
        return self.file.matter(event.matter, kind)

    def _party_of_new(self, event: Event) -> UUID | None:
        """An event that opens a matter names either its `party` or its `parent`."""
        parent = self.file.find(getattr(event, "parent", None))
        return parent.party_id if parent else getattr(event, "party", None)
