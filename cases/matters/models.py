"""Cases, their state machines and their seats. Every row here is derived from the log."""

from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, TypeVar, cast
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db import models
from django.utils import timezone
from django_fsm import RETURN_VALUE, FSMField, transition
from pydantic import BaseModel, Field

from cases.access.roles import BODIES, BODY_NAMES, CLERKS, READERS, ROOMS, WITHIN, Audience, Role
from cases.matters.waits import STALLED, TO_DECLARE, TO_SERVE, TO_VOTE, Wait, carried_on, tokens
from cases.people.models import Party, Person
from cases.people.venues import Venue, rulebooks
from cases.tables import Table
from rulebooks.schema import Rulebook
from rulebooks.wording import words

if TYPE_CHECKING:
    from cases.matters.file import CaseFile

Kind = TypeVar("Kind", bound="Matter")
Sees = Callable[[str], bool]
Lines = Iterator[tuple[str, object]]
OVERTAKEN = "overtaken"
# Seats that give no access: they only remember who may not decide.
BARRED, INVESTIGATOR = "barred", "investigator"


class Case(models.Model):
    id = models.UUIDField(primary_key=True)
    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+", db_index=False)
    reference = models.CharField(max_length=100)
    kind = models.CharField(max_length=40)
    zone = models.CharField(max_length=60)
    opened_at = models.DateTimeField()
    imported = models.BooleanField(default=False)
    length = models.PositiveIntegerField(default=0)
    head = models.CharField(max_length=64, default="")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("venue", "reference"), name="one_case_a_reference"),)

    def __str__(self) -> str:
        return self.reference

    def local(self, moment: datetime) -> datetime:
        return moment.astimezone(ZoneInfo(self.zone))


class CaseNumber(models.Model):
    """The last number given out in a year. Locking it keeps numbers unique under concurrency."""

    venue = models.ForeignKey(Venue, models.PROTECT, related_name="+")
    year = models.PositiveSmallIntegerField()
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("venue", "year"), name="one_counter_a_year"),)

    def __str__(self) -> str:
        return f"{self.year}-{self.last:03}"


class CaseRow(models.Model):
    """A derived row about one party's part of a case. It has no foreign-key constraints, so tables can be dropped."""

    id = models.UUIDField(primary_key=True)
    venue = models.ForeignKey(Venue, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False)
    case = models.ForeignKey(Case, models.DO_NOTHING, related_name="+", db_constraint=False)
    party = models.ForeignKey(Party, models.DO_NOTHING, related_name="+", db_constraint=False)
    sequence = models.PositiveIntegerField()  # Of the event that made it.

    class Meta:
        abstract = True


class Seat(CaseRow):
    """An assignment to one party's part of a case. Ended seats stay: having sat once can bar sitting again."""

    person = models.ForeignKey(Person, models.DO_NOTHING, related_name="+", db_constraint=False)
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=20)
    public = models.BooleanField(default=False)
    declared = models.BooleanField(default=False)
    active = models.BooleanField(default=True)

    class Meta:
        indexes = (
            models.Index(fields=("person", "case"), condition=models.Q(role=BARRED), name="seats_barred"),
            models.Index(fields=("person", "case", "party"), condition=models.Q(active=True), name="seats_held"),
        )

    def __str__(self) -> str:
        return f"{self.name} (public)" if self.public else self.name


class Facts(BaseModel):
    """What a matter remembers beyond its state. Each kind adds its own."""

    electronic_service: bool = False
    # Factories, as pydantic would make a deep copy of each plain default for every matter.
    papers: dict[str, list[UUID]] = Field(default_factory=dict)
    # Papers that await service, each with the matter or part that made it.
    to_serve: list[tuple[str, UUID]] = Field(default_factory=list)
    votes: dict[UUID, str] = Field(default_factory=dict)
    # Lines for its page: label, text and any narrower audience.
    pinned: list[tuple[str, str, str]] = Field(default_factory=list)
    links: list[UUID] = Field(default_factory=list)  # Matters in other cases.
    protected: list[str] = Field(default_factory=list)  # What would identify a confidential source.
    holds: dict[str, str] = Field(default_factory=dict)  # Legal holds: each one's name, and why it was placed.
    destruction: tuple[int, str] | None = None  # The account and name of whoever has proposed it.


class Topic(StrEnum):
    """A group of shared actions, which a procedure has or has not."""

    COUNSEL = "counsel"
    FILINGS = "filings"
    FILE = "file"
    DISCLOSURE = "disclosure"
    SERVICE = "service"
    EXTENSIONS = "extensions"
    BODIES = "bodies"
    HEARINGS = "hearings"
    LEDGER = "ledger"
    STATEMENTS = "statements"
    REVIEW = "review"
    SANCTIONS = "sanctions"


# What nearly every matter with a party has.
USUAL = frozenset({Topic.COUNSEL, Topic.FILINGS, Topic.SERVICE})


class Past(NamedTuple):
    """An item in a party's disciplinary history."""

    day: date
    text: str
    offence: bool = False
    records_only: bool = False
    fine: Decimal = Decimal(0)


class Step(NamedTuple):
    state: str
    at: datetime
    by_clock: bool


KINDS: dict[str, type["Matter"]] = {}


class Matter(CaseRow):
    """One state machine: a party's matter in a case or, with a parent, a hearing, offer or request within it.

    Each kind is a proxy of this model, so a case loads in one query and a new procedure needs no table.
    """

    KIND: ClassVar[str] = ""
    TITLE: ClassVar[str] = ""
    PROCEDURE: ClassVar[str] = ""  # The kind of top-level matter that it is, or is part of. Empty if any.
    # Each state, the first one first, with what it means in plain words.
    STATES: ClassVar[dict[str, str]] = {}
    ENDINGS: ClassVar[Collection[str]] = ()
    FACTS: ClassVar[type[Facts]] = Facts
    EDGES: ClassVar[dict[str, Collection[str]]] = {}  # Each state, with those that lead to it.
    SHARES: ClassVar[frozenset[Topic]] = USUAL
    BEFORE: ClassVar[dict[str, Role]] = {}  # Whose ruling or step each state awaits.
    AT_REST: ClassVar[dict[str, str]] = {}  # Open states that rightly have no clock and await no one, with the reason.
    QUESTIONS: ClassVar[dict[str, dict[str, str]]] = {}  # What that body can vote for.
    REFUSALS: ClassVar[dict[str, str]] = {}  # Why it lacks an action that other procedures have.
    ALSO_MEETS: ClassVar[dict[str, tuple[str, ...]]] = {}  # Its own deadlines that a shared action meets.
    OUTLIVES: ClassVar[bool] = False  # A part that goes on when its matter ends.
    UNNUMBERED: ClassVar[bool] = False  # Its reference is random, as a gap in the numbers would betray it.
    ASKED_IN_TIME: ClassVar[bool] = False  # An extension needs a timely request, and may then be granted late.

    parent = models.ForeignKey("self", models.DO_NOTHING, null=True, related_name="+", db_constraint=False)
    kind = models.CharField(max_length=40)
    state = FSMField(protected=True, max_length=40)
    closed = models.BooleanField(default=False)
    before = models.CharField(max_length=20, default="")  # The first role that it awaits,
    awaited = models.TextField(default="")  # and every role and person, for lists to search.
    overdue = models.BooleanField(default=False)  # Of a root: a missed duty is still owed in it, or in a part.
    audience = models.CharField(max_length=20)
    opened_at = models.DateTimeField()
    amount = models.DecimalField(max_digits=14, decimal_places=2, null=True)
    amount_served = models.BooleanField(default=True)
    stored_trail = models.JSONField(default=list)
    stored_waits = models.JSONField(default=list)
    stored_facts = models.JSONField(default=dict)

    file: "CaseFile"

    class Meta:
        indexes = (
            models.Index(fields=("venue", "-opened_at"), condition=models.Q(parent=None), name="matters_newest"),
            models.Index(fields=("-opened_at",), condition=models.Q(parent=None), name="matters_newest_anywhere"),
            models.Index(fields=("case", "party"), condition=models.Q(parent=None), name="matters_of_a_party"),
            models.Index(fields=("state", "-opened_at"), condition=models.Q(parent=None), name="matters_by_state"),
            models.Index(fields=("kind", "-opened_at"), condition=models.Q(closed=False), name="matters_open"),
            models.Index(fields=("-opened_at",), condition=models.Q(closed=False), name="matters_newest_open"),
            models.Index(fields=("-opened_at",), condition=models.Q(overdue=True), name="matters_overdue"),
            models.Index(fields=("opened_at",), condition=~models.Q(before=""), name="matters_longest_waiting"),
            models.Index(fields=("venue", "before"), condition=~models.Q(before=""), name="matters_awaiting"),
            models.Index(fields=("venue", "kind", "-opened_at"), name="matters_by_kind"),
        )

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "KIND" in vars(cls):
            KINDS[cls.KIND] = cls
        for target, sources in vars(cls).get("EDGES", {}).items():
            setattr(cls, f"to_{target}", edge(list(sources), target)(lambda matter: None))

    def __str__(self) -> str:
        return self.TITLE

    @classmethod
    def from_db(cls, db: str | None, field_names: Collection[str], values: Collection[Any]) -> Self:
        matter = super().from_db(db, field_names, values)
        matter.take_kind()
        return matter

    def take_kind(self) -> None:
        self.__class__ = KINDS.get(self.kind, type(self))

    @cached_property
    def facts(self) -> Any:
        return self.FACTS.model_validate(self.stored_facts)

    @property
    def trail(self) -> list[Step]:
        return [Step(state, datetime.fromisoformat(at), by_clock) for state, at, by_clock in self.stored_trail]

    def reached_on(self, state: str) -> date | None:
        """The day on which it last entered `state`."""
        return next(
            (self.file.case.local(step.at).date() for step in reversed(self.trail) if step.state == state), None
        )

    @property
    def since(self) -> date | None:
        return self.reached_on(self.state)

    def move(self, state: str) -> None:
        """Fires the transition that `EDGES` declares. Votes were on the question that it leaves behind."""
        getattr(self, f"to_{state}")()
        self.facts.votes = {}

    @property
    def rulebook(self) -> Rulebook:
        """The version in force on the day of the action in hand, or of the view. In a plain list, today's."""
        file: CaseFile | None = vars(self).get("file")
        moment = (file and file.moment) or timezone.now()
        return self.rulebook_on(moment.astimezone(rulebooks().get(self.venue_id).tz).date())

    def rulebook_on(self, day: date) -> Rulebook:
        return rulebooks().get(self.venue_id).in_force(day).for_procedure(self.PROCEDURE or self.root.kind)

    @property
    def heading(self) -> str:
        return str(self) if self.party.house else self.party.name

    @property
    def state_label(self) -> str:
        return words(self.state).capitalize()

    @property
    def meaning(self) -> str:
        return self.STATES.get(self.state, "It ended because the case moved on.")

    @property
    def root(self) -> "Matter":
        return self.file.matter(self.parent_id, Matter).root if self.parent_id else self

    def parts(self, kind: type[Kind]) -> list[Kind]:
        """The root's hearings, offers or the like, oldest first."""
        return [m for m in self.file.matters if isinstance(m, kind) and m.parent_id and m.party_id == self.party_id]

    def live(self, kind: type[Kind]) -> list[Kind]:
        return [part for part in self.parts(kind) if not part.closed]

    def seats(self, role: str) -> list[Seat]:
        """In the order of seating, and by name among those seated together."""
        own = (seat for seat in self.file.seats if seat.active and seat.role == role and seat.party_id == self.party_id)
        return sorted(own, key=lambda seat: (seat.sequence, seat.name))

    def in_charge(self) -> Role:
        """The body before which the matter is pending."""
        return self.BEFORE.get(self.state) or (self.root.in_charge() if self.parent_id else Role.ENFORCEMENT)

    def awaits(self) -> Role | None:
        """Whose ruling or step its state needs."""
        return self.BEFORE.get(self.state)

    def not_yet(self) -> str:
        """Why the role that it `awaits` cannot act yet."""
        return ""

    def waits(self) -> Iterator[Wait]:
        """Every step that it needs. Replay works these out too, so they may turn on nothing but the case's own rows."""
        if self.facts.to_serve:
            yield Wait(Role.ENFORCEMENT, TO_SERVE, audience=Audience.STAFF)
        if role := self.awaits():
            yield from self._waits_on(role)
        if not self.parent_id and not self.closed:
            for seat in self.seats(Role.PANELIST):
                if not seat.declared and self.in_charge() is Role.PANELIST:
                    yield Wait(Role.PANELIST, TO_DECLARE, person=seat.person_id, audience=Audience.PANEL_ROOM)

    def _waits_on(self, role: Role) -> Iterator[Wait]:
        seats = self.seats(role)
        if role in BODIES and not seats:
            unseated = f"No member of the {BODY_NAMES[role]} is seated on this matter."
            yield Wait(role, not_yet=unseated)
            yield Wait(Role.SECRETARY, unseated)
            return
        yield Wait(role, not_yet=(not_yet := self.not_yet()))
        asked = role in BODIES and not not_yet and role is self.in_charge() and self.question_put()
        # No one is pressed to vote before a hearing that is still to be held.
        if asked and (self.parent_id or not any(any(part.diary()) for part in self.live(Matter))):
            silent = (seat.person_id for seat in seats if seat.person_id not in self.facts.votes)
            yield from (Wait(role, TO_VOTE, person=person, audience=ROOMS[role]) for person in silent)

    def note_waits(self, at: datetime) -> None:
        """Stores whom it awaits after an entry of that time. A part that has ended leaves that to its matter."""
        waits = [] if self.closed and self.parent_id else list(self.waits())
        if not self.parent_id and self._stalls(waits):
            waits.append(Wait(Role.ENFORCEMENT, STALLED, audience=Audience.STAFF))
        if waits or self.before:
            self.stored_waits = carried_on(self.stored_waits, waits, self.state, at)
            self.before, self.awaited = waits[0].role.value if waits else "", tokens(self.stored_waits)

    def _stalls(self, waits: list[Wait]) -> bool:
        """Whether it would otherwise be open, and on no one's list."""
        if self.closed or self.state in self.AT_REST or any(not wait.not_yet for wait in waits):
            return False
        if any(deadline.owed and deadline.party_id == self.party_id for deadline in self.file.deadlines):
            return False
        # A part that some of the staff cannot read must not show through this.
        known = (p for p in self.live(Matter) if p.audience == self.audience or READERS[p.audience] >= CLERKS)
        return not any(part.stored_waits or any(part.diary()) for part in known) and not any(self.diary())

    @property
    def waiting(self) -> list[Wait]:
        """Its `waits` as they were last stored, each with its date."""
        return [Wait.from_stored(stored) for stored in self.stored_waits]

    def audience_of(self, wait: Wait) -> str:
        return self.within(wait.audience) if wait.audience else self.audience

    def question(self) -> dict[str, str]:
        """What the body in charge can vote for now."""
        return self.QUESTIONS.get(self.state, {})

    def question_put(self) -> dict[str, str]:
        """The same, counting a question that has a voting action of its own."""
        return self.question()

    def tally(self, labels: dict[str, str]) -> str:
        votes = {person: labels.get(choice, "against").lower() for person, choice in self.facts.votes.items()}
        return "\n".join(f"{s.name}: {votes.get(s.person_id, 'has not voted')}" for s in self.seats(self.in_charge()))

    def usual_extension(self) -> str:
        """The period meant when an extension names none."""
        return next((d.name for d in self.file.deadlines if d.matter_id == self.id and "party" in d.sides), "")

    def open_to_board(self) -> bool:
        """Whether it has reached a stage at which directors may read it."""
        return any(matter.in_charge() is Role.BOARD for matter in (self, *self.live(Matter)))

    def extension_obstacle(self, period: str) -> str | None:
        """Why the body in charge cannot extend one of its periods."""
        return None

    def lifting_obstacle(self) -> str | None:
        """Why the Secretary cannot simply lift a restraint that it imposed."""
        return None

    @property
    def lasting_audience(self) -> Audience:
        """Who may read it once it has ended."""
        return Audience(self.audience)

    def amount_for(self, *, outsider: bool) -> Decimal | None:
        return None if outsider and not self.amount_served else self.amount

    def diary(self) -> Iterator[tuple[date, str]]:
        """Its sittings, for the calendar."""
        yield from ()

    def pinned_lines(self, sees: Sees) -> Lines:
        return ((label, text) for label, text, audience in self.facts.pinned if not audience or sees(audience))

    def summary(self, sees: Sees) -> Lines:
        """Labelled facts for its page, as far as `sees` allows each audience."""
        yield from self.pinned_lines(sees)
        if self.question() and (body := self.in_charge()) in BODIES and sees(ROOMS[body]):
            yield f"Votes of the {BODY_NAMES[body]}", self.tally(self.question())

    def tables(self, today: date, sees: Sees) -> Iterator[Table]:
        yield from ()

    def history(self) -> Past | None:
        """What it adds to its party's disciplinary history."""
        return None

    def within(self, audience: str) -> Audience:
        """Who reads something meant for `audience` here: nothing leaves an investigation file, for instance."""
        return WITHIN.get(self.root.audience, {}).get(Audience(audience), Audience(audience))

    def shown_to(self, audience: Audience) -> None:
        """Changes who reads the matter, and with it the documents filed in it."""
        for document in self.file.documents:
            if document.matter_id == self.id and document.usual_audience == self.audience:
                document.show_to(audience)
        self.audience = audience

    @transition("state", source="*", target=OVERTAKEN)
    def overtake(self) -> None:
        """A part ends because its matter has moved on."""

    @transition("state", source="*", target=RETURN_VALUE())
    def restore(self, state: str) -> str:
        """Undoes what the clock did, once timely paper shows it wrong."""
        return state


def edge(source: str | Sequence[str], target: str) -> Callable[[Callable[[Any], None]], Callable[[Any], None]]:
    """A typed `django_fsm.transition`. It has no conditions: rules are checked in actions, and replay must not fail."""
    return cast("Any", transition("state", source=source, target=target))  # type: ignore[no-any-return]
