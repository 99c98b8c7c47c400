"""Tells people that something awaits them. The message links to the case, and holds nothing of it."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from django.conf import settings
from django.db.models import QuerySet

from cases.access.readers import HOLDINGS, Reader
from cases.access.roles import ENFORCEMENT, Role, Roles
from cases.actions.act import Journal, Recorded
from cases.deadlines.events import DeadlineEvent, DeadlinePassed, ReminderSent
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck
from cases.matters.models import Matter, Seat
from cases.notifications.outbox import composed
from cases.people.models import Account, HeldRole, Person
from cases.rows.plain import made
from cases.rows.reading import prepared
from cases.rows.writing import insert

KINDS: dict[type, str] = {ReminderSent: "reminder", DeadlinePassed: "overdue"}


def notify(journal: Journal) -> None:
    """Each person gets at most one message of each kind for each party's matter, and none about their own action."""
    concerned = cache(lambda: _readers(_concerned(journal.file.case.id, journal.venue.id)))
    enforcement = cache(lambda: _readers(_enforcement(journal.venue.id)))
    sent, messages = set(), []
    for recorded in _news(journal):
        event, row = recorded
        kind = KINDS.get(type(event), "news")
        if not _still_stands(journal, recorded) or not (roles := event.told(journal.file)):
            continue
        for reader in _recipients(journal, recorded, roles, concerned(), enforcement):
            account = reader.account
            if account.pk != row.account and (account.pk, kind, row.party_id) not in sent:
                sent.add((account.pk, kind, row.party_id))
                root = next(root for root in journal.file.roots if root.party_id == row.party_id)
                context = {"name": account.name, "link": f"{settings.SITE_URL}/matters/{root.id}/"}
                about: dict[str, Any] = {"case": row.case_id, "party": row.party_id, "audience": row.audience}
                messages.append(composed(kind, account.email, context, venue=journal.venue, now=journal.now, **about))
    insert(messages)


def _news(journal: Journal) -> list[Recorded]:
    """After a strike, expiries are worked out again. Those that come out the same have been told already."""
    if not any(isinstance(event, EntryStruck) for event, _ in journal.recorded):
        return journal.recorded
    first = journal.recorded[0].row
    earlier = StoredEvent.objects.filter(case_id=first.case_id, sequence__lt=first.sequence, source=Source.CLOCK)
    told = set(earlier.values_list("type", "party", "occurred_at"))
    return [r for r in journal.recorded if (r.row.type, r.row.party_id, r.row.occurred_at) not in told]


def _still_stands(journal: Journal, recorded: Recorded) -> bool:
    """An expiry can be undone within its own transaction, by timely paper or a struck entry."""
    event = recorded.event
    if isinstance(event, DeadlineEvent):
        deadline = next((d for d in journal.file.deadlines if d.id == event.deadline), None)
        return deadline is not None and (
            not isinstance(event, DeadlinePassed) or (deadline.owed and deadline.has_passed)
        )
    matter = journal.file.find(event.matter)
    return matter is not None and (
        recorded.row.source != Source.CLOCK or any(step.at == recorded.row.occurred_at for step in matter.trail)
    )


def _with_roles(people: QuerySet[Any, Any]) -> QuerySet[Person, Any]:
    """Everything that the accounts of `people` hold, as `Reader.holding` takes it."""
    accounts = Person.objects.filter(id__in=people).values("account")
    rows = Person.objects.filter(account__in=accounts, account__is_active=True).order_by("account")
    return rows.values_list(*HOLDINGS, "account__name", "account__email")


@prepared
def _concerned(case: Any, venue: Any) -> QuerySet[Person, Any]:
    parties = Matter.objects.filter(case=case, parent=None).values("party")
    seated = Seat.objects.filter(case=case, active=True).values("person")
    acting = HeldRole.objects.filter(party__in=parties).values("person")
    staff = HeldRole.objects.filter(person__venue=venue, role__in=(Role.SECRETARY, Role.OPERATIONS)).values("person")
    return _with_roles(seated.union(acting, staff, all=True))


@prepared
def _enforcement(venue: Any) -> QuerySet[Person, Any]:
    return _with_roles(HeldRole.objects.filter(person__venue=venue, role=Role.ENFORCEMENT).values("person"))


def _readers(rows: list[Any]) -> list[Reader]:
    accounts = {row[0]: row[-2:] for row in rows}
    return Reader.holding([made(Account, id=key, name=name, email=to) for key, (name, to) in accounts.items()], rows)


def _recipients(
    journal: Journal, recorded: Recorded, roles: Roles, readers: list[Reader], enforcement: Callable[[], list[Reader]]
) -> Iterator[Reader]:
    event, row = recorded
    file = journal.file
    audience = file.deadline(event.deadline).audience if isinstance(event, ReminderSent) else row.audience
    seats = [s for s in file.seats if s.active and s.role == Role.ENFORCEMENT and s.party_id == row.party_id]
    officers = [
        reader
        for reader in readers
        if reader.people & {seat.person_id for seat in seats} and reader.roles_in(file, row.party_id) & ENFORCEMENT
    ]
    # With no officer assigned, all enforcement staff are told.
    for reader in readers if officers or not roles & ENFORCEMENT else (*readers, *enforcement()):
        held = reader.roles_in(file, row.party_id)
        if officers and reader not in officers:
            held -= ENFORCEMENT
        if held & roles and reader.sees(file, row.party_id, audience):
            yield reader
