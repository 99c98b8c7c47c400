"""What an event is. Each carries its whole outcome, so applying it needs no clock, calendar or rulebook."""

import json
from collections.abc import Iterator
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal
from enum import Enum, StrEnum
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple
from uuid import UUID

from pydantic import BaseModel, ConfigDict

from cases.access.roles import ENFORCEMENT, OUTSIDERS, Audience, Roles
from rulebooks.wording import listed, long_date, long_time, money, words

if TYPE_CHECKING:
    from cases.matters.file import CaseFile
    from cases.matters.models import Matter

EVENTS: dict[str, type["Event"]] = {}


class Source(StrEnum):
    STAFF = "staff"
    PARTY = "party"
    IMPORT = "import"
    PUBLIC = "public"  # Someone with no account.
    CLOCK = "clock"  # A deadline passed.
    SYSTEM = "system"


class Stamp(NamedTuple):
    sequence: int
    at: datetime
    by_clock: bool
    entry: int = 0  # The sequence at which its action began.


class Value(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Attached(Value):
    id: UUID
    title: str
    filename: str
    digest: str
    size: int
    audience: Audience | None = None  # The event's, unless given.
    withheld: str = ""
    replaces: UUID | None = None  # The document of which this is a redacted copy.


def readable(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "Yes" if value else "No"
        case datetime():
            # A stored time keeps its offset and loses its zone's name, and must read the same either way.
            return long_time(value.astimezone(timezone(value.utcoffset() or timedelta())))
        case date():
            return long_date(value)
        case Decimal():
            return money(value)
        case Enum():
            return str(getattr(value, "label", words(value.value)))
        case tuple() | list() if all(isinstance(item, str | int) for item in value):
            return listed(map(readable, value))
        case tuple() | list():
            return "\n".join(map(readable, value))
    return str(value)


class Event(Value):
    """A subclass is stored under its class name. Never rename one; to change its fields, raise `version` and upcast."""

    version: ClassVar[int] = 1
    says: ClassVar[str]  # Its line in the docket, with its fields in braces.
    shows: ClassVar[dict[str, str]] = {}  # Further fields for the docket, with their labels.
    seen_by: ClassVar[Audience | None] = None  # Its matter's audience, unless given.
    tells: ClassVar[Roles] = OUTSIDERS | ENFORCEMENT  # Who is e-mailed, besides those whom its outcome affects.
    silent: ClassVar[bool] = False  # Even those whom its outcome affects are not e-mailed.
    case_wide: ClassVar[bool] = False  # It changes other parties' rows too.
    routine: ClassVar[bool] = False  # A consequence, shown under the action that caused it.
    bears: ClassVar[bool] = True  # Whether it could change someone's mind about acting.
    minuted: ClassVar[bool] = False  # It belongs in the minutes of the body that took it.
    # Kinds of earlier event in its matter whose effect it ends, by name, with the docket's word for that.
    undoes: ClassVar[dict[str, str]] = {}
    picked: ClassVar[frozenset[str]] = frozenset()  # Fields that name its addressee, which no guard need read.
    paper: ClassVar[str] = ""  # The name under which its documents await service.

    matter: UUID | None = None
    note: str = ""
    late: bool = False
    documents: tuple[Attached, ...] = ()

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if EVENTS.setdefault(cls.__name__, cls) is not cls:
            raise TypeError(f"Two events are named {cls.__name__}.")

    @classmethod
    def upcast(cls, version: int, data: dict[str, Any]) -> dict[str, Any]:
        """Rewrites a payload of `version` as one of the next version."""
        raise LookupError(f"{cls.__name__} has no version {version}")

    def apply(self, file: "CaseFile", stamp: Stamp) -> None:
        """Changes the case in memory. It may move no state machine but its own matter's."""

    def audience(self, matter: "Matter | None") -> Audience:
        return self.seen_by or Audience(matter.audience if matter else Audience.STAFF)

    def document_audience(self, matter: "Matter") -> Audience:
        return self.audience(matter)

    def told(self, file: "CaseFile") -> Roles:
        return frozenset() if self.routine else self.tells

    def undoing(self, earlier: "Event") -> str:
        """The docket's word for what this does to an earlier event of the same party, if it ends its effect."""
        return self.undoes.get(type(earlier).__name__, "") if earlier.matter == self.matter else ""

    def cited_documents(self) -> tuple[UUID, ...]:
        return tuple(attached.id for attached in self.documents)

    def worded(self, name: str) -> str:
        return readable(getattr(self, name))

    def title(self) -> str:
        return self.says.format_map({name: self.worded(name) for name, _ in self if f"{{{name}}}" in self.says})

    def details(self) -> Iterator[tuple[str, str]]:
        for name, label in {**self.shows, "note": "Note"}.items():
            if text := self.worded(name):
                yield label, text


def decode(name: str, version: int, payload: str) -> Event:
    kind = EVENTS[name]
    if version == kind.version:
        return kind.model_validate_json(payload)
    if version > kind.version:
        raise LookupError(f"{name} version {version} was written by a later release")
    data = json.loads(payload)
    for older in range(version, kind.version):
        data = kind.upcast(older, data)
    return kind.model_validate(data)
