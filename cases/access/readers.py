"""Who is asking, and the one filter that decides what they are shown."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar
from uuid import UUID

from django.db.models import Exists, Model, OuterRef, Q, QuerySet

from cases.access.roles import CHAIRS, DECIDERS, OUTSIDERS, READERS, VENUE_WIDE, Role, Roles, audiences_of, with_implied
from cases.log.models import StoredEvent
from cases.matters.models import BARRED, Case, CaseRow, Matter, Seat
from cases.people.models import Account, Person

if TYPE_CHECKING:
    from cases.matters.file import CaseFile

Row = TypeVar("Row", bound=Model)
BY_ROLE: Roles = VENUE_WIDE | {Role.OPERATIONS}
UNSEATED: Roles = BY_ROLE | {Role.ADMINISTRATOR}
SEATED: Roles = DECIDERS | {Role.COUNSEL}
HOLDINGS = ("account", "id", "venue", "roles__role", "roles__party")


@dataclass(frozen=True)
class Reader:
    account: Account
    people: frozenset[UUID]
    roles: dict[str, Roles]  # By venue.
    parties: frozenset[UUID]

    @classmethod
    def of(cls, account: Account) -> "Reader":
        return cls.each([account])[0]

    @classmethod
    def each(cls, accounts: Iterable[Account]) -> list["Reader"]:
        accounts = list(accounts)
        people = Person.objects.filter(account__in=accounts, account__is_active=True)
        return cls.holding(accounts, people.order_by().values_list(*HOLDINGS))

    @classmethod
    def holding(cls, accounts: Iterable[Account], rows: Iterable[Sequence[Any]]) -> list["Reader"]:
        """Each of `rows` begins with the `HOLDINGS` of a person."""
        by_account = defaultdict(list)
        for row in rows:
            by_account[row[0]].append(row)
        readers = []
        for account in accounts:
            own = by_account[account.pk]
            roles: dict[str, Roles] = {}
            for _, _, venue, role, *_ in own:
                if role:
                    roles[venue] = with_implied(roles.get(venue, frozenset()) | {Role(role)})
            parties = frozenset(row[4] for row in own if row[4])
            readers.append(cls(account, frozenset(row[1] for row in own), roles, parties))
        return readers

    @property
    def all_roles(self) -> Roles:
        return frozenset().union(*self.roles.values())

    @property
    def is_outsider(self) -> bool:
        return bool(self.roles) and self.all_roles <= OUTSIDERS

    @property
    def reads_by_role(self) -> bool:
        """Whether it reads some cases with no seat on them, and without being their party."""
        return bool(self.all_roles & BY_ROLE)

    def venues_as(self, roles: Roles) -> list[str]:
        return sorted(venue for venue, held in self.roles.items() if held & roles)

    def roles_in(self, file: "CaseFile", party: UUID | None) -> Roles:
        """The roles that count in one party's part of a case. It is `visible`, for a case held in memory."""
        held = self.roles.get(file.case.venue_id, frozenset())
        seats = [seat for seat in file.seats if seat.active and seat.person_id in self.people]
        roles = held & BY_ROLE | {Role.RESPONDENT} if self.parties and party in self.parties else held & BY_ROLE
        if not seats:
            return roles
        if any(seat.role == BARRED for seat in seats):
            return frozenset()
        seated = {role for role in held & SEATED if any(s.role == role and s.party_id == party for s in seats)}
        return roles | seated | {chair for body, chair in CHAIRS.items() if body in seated and chair in held}

    def sees(self, file: "CaseFile", party: UUID | None, audience: str) -> bool:
        return bool(self.roles_in(file, party) & READERS[audience])


def visible(reader: Reader, model: type[Row], *, erased: bool = False) -> QuerySet[Row]:
    """The rows of `model` that are the reader's to see: cases, or anything with a venue, case, party and audience.

    The events of a destroyed case are only envelopes, and are left out unless `erased` asks for them.
    """
    rows = model._default_manager.all()
    if issubclass(model, StoredEvent) and not erased:
        rows = rows.exclude(salt="")
    if issubclass(model, Case):
        return rows.filter(pk__in=visible(reader, Matter).filter(parent=None).values("case"))
    seats = Seat.objects.filter(case_id=OuterRef("case_id"), person__in=reader.people, active=True)
    allowed = Q(party__in=reader.parties, audience__in=audiences_of(frozenset({Role.RESPONDENT})))
    for venue, held in sorted(reader.roles.items()):
        allowed |= Q(venue=venue, audience__in=audiences_of(held & UNSEATED))
        for role in sorted(held & SEATED):
            seated = Exists(seats.filter(role=role, party=OuterRef("party")))
            allowed |= Q(seated, venue=venue, audience__in=audiences_of(frozenset({role})))
    if issubclass(model, CaseRow) and reader.all_roles & SEATED and not reader.reads_by_role:
        # This changes no answer. It lets the database start from a few seats, where an OR makes it read every case.
        rows = rows.filter(case__in=own_cases(reader))
    return rows.filter(allowed, ~Exists(seats.filter(role=BARRED)))


def own_cases(reader: Reader) -> QuerySet[Any, Any]:
    """Those on which it has a seat or is a party. This grants nothing: only `visible` does."""
    seated = Seat.objects.filter(person__in=reader.people, active=True).values("case")
    return seated.union(Matter.objects.filter(party__in=reader.parties).values("case")) if reader.parties else seated
