"""Tells people that something awaits them. The message links to the case, and holds nothing of it."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple
from uuid import NAMESPACE_URL, UUID, uuid5

from django.conf import settings
from django.db.models import QuerySet

from cases.access.readers import HOLDINGS, Reader
from cases.access.roles import ADDRESSEE, CLERKS, ENFORCEMENT, READERS, Role, Roles
from cases.actions.act import Journal, Recorded
from cases.deadlines.events import DeadlineEvent, DeadlinePassed, ReminderSent
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck
from cases.matters.file import CaseFile
from cases.matters.models import Matter, Seat
from cases.notifications.changes import Change
from cases.notifications.models import Mail
from cases.notifications.outbox import composed
from cases.people.models import Account, HeldRole, Person
from cases.rows.plain import made
from cases.rows.reading import prepared
from cases.rows.writing import insert

KINDS: dict[type, str] = {ReminderSent: "reminder", DeadlinePassed: "overdue"}
NEWS = "news"


class Notice(NamedTuple):
    recorded: Recorded
    kind: str
    audience: str  # The reader must belong to this one, and to the event's.
    roles: Roles
    person: UUID | None = None


def notify(journal: Journal) -> None:
    """Each person gets at most one message of each kind for each party's matter, and none about their own action."""
    concerned = cache(lambda: _readers(_concerned(journal.file.case.id, journal.venue.id)))
    enforcement = cache(lambda: _readers(_enforcement(journal.venue.id)))
    single: dict[tuple[int, str, UUID | None], Mail] = {}
    shared: dict[UUID, tuple[Reader, Notice, str]] = {}
    for notice in _notices(journal):
        row = notice.recorded.row
        for reader in _recipients(journal, notice, concerned(), enforcement):
            account = reader.account.pk
            if account == row.account:
                continue
            if occasion := _occasion(journal, reader, notice):
                name = f"{journal.venue.id} {account} {journal.venue.day_of(journal.now)} {occasion}"
                shared.setdefault(uuid5(NAMESPACE_URL, name), (reader, notice, occasion[0]))
            elif (account, notice.kind, row.party_id) not in single:
                single[account, notice.kind, row.party_id] = _message(journal, reader, notice, notice.kind)
    insert(single.values())
    _queue_once(journal, shared)


def _notices(journal: Journal) -> Iterator[Notice]:
    """Those whom each event names, then those whom its outcome affects."""
    file, news = journal.file, _news(journal)
    for recorded in news:
        event, row = recorded
        if _still_stands(journal, recorded) and (roles := event.told(file)):
            audience = file.deadline(event.deadline).audience if isinstance(event, ReminderSent) else row.audience
            yield Notice(recorded, KINDS.get(type(event), NEWS), audience, roles)
    for change in journal.before.changes(file) if journal.before else ():
        for recorded in news:
            if _can_have_caused(recorded, change):
                yield Notice(recorded, NEWS, change.audience, change.roles, change.person)


def _can_have_caused(recorded: Recorded, change: Change) -> bool:
    event, row = recorded
    if event.silent or row.party_id != change.party:
        return False
    if isinstance(event, EntryStruck):
        return True
    return change.matter in (None, event.matter) and (event.routine or not change.routine)


def _occasion(journal: Journal, reader: Reader, notice: Notice) -> tuple[str, str] | None:
    """Where one message a day must stand for many cases: its template, and what those cases have in common."""
    file, row = journal.file, notice.recorded.row
    if row.source == Source.SYSTEM and row.action == "recount":
        return "recounted", str(sorted(journal.venue.calendar_changes.items()))
    # A new case, or a party's filing, is work that has only now come in.
    arrives = row.source in (Source.PARTY, Source.PUBLIC) or row.entry == 1
    bounded = CLERKS if file.case.imported else ENFORCEMENT
    if not arrives and reader.roles_in(file, row.party_id) & bounded and not _officers(file, row.party_id):
        return "unassigned", notice.kind
    return None


def _message(journal: Journal, reader: Reader, notice: Notice, template: str) -> Mail:
    row, account = notice.recorded.row, reader.account
    root = next(root for root in journal.file.roots if root.party_id == row.party_id)
    link = f"{settings.SITE_URL}/matters/{root.id}/"
    context = {"name": account.name, "link": link, "site": settings.SITE_URL, "kind": notice.kind}
    # The Mail page must show it only to staff who may know of both the event and the change.
    audience = min(row.audience, notice.audience, key=lambda audience: len(READERS[audience] & CLERKS))
    if template != notice.kind and not reader.is_outsider:
        audience = ADDRESSEE
    about: dict[str, Any] = {"case": row.case_id, "party": row.party_id, "audience": audience}
    mail = composed(template, account.email, context, venue=journal.venue, now=journal.now, **about)
    mail.kind = notice.kind
    return mail


def _queue_once(journal: Journal, shared: dict[UUID, tuple[Reader, Notice, str]]) -> None:
    """A message's id comes from its addressee and occasion, so no other case or worker can queue it again."""
    queued = set(Mail.objects.filter(id__in=shared).values_list("id", flat=True)) if shared else set()
    messages = []
    for key in sorted(shared.keys() - queued):
        messages.append(_message(journal, *shared[key]))
        messages[-1].id = key
    Mail.objects.bulk_create(messages, ignore_conflicts=True)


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


def _officers(file: CaseFile, party: UUID | None) -> set[UUID]:
    return {s.person_id for s in file.seats if s.active and s.role == Role.ENFORCEMENT and s.party_id == party}


def _recipients(
    journal: Journal, notice: Notice, readers: list[Reader], enforcement: Callable[[], list[Reader]]
) -> Iterator[Reader]:
    file, (event, row) = journal.file, notice.recorded
    # A reminder's own entry is for staff, but it goes to whoever owes the act.
    audiences = {notice.audience} if isinstance(event, ReminderSent) else {notice.audience, row.audience}
    seated = _officers(file, row.party_id)
    officers = [r for r in readers if r.people & seated and r.roles_in(file, row.party_id) & ENFORCEMENT]
    # With no officer assigned, all enforcement staff are told.
    for reader in readers if officers or not notice.roles & ENFORCEMENT else (*readers, *enforcement()):
        held = reader.roles_in(file, row.party_id)
        addressed = held - ENFORCEMENT if officers and reader not in officers else held
        if (addressed & notice.roles or notice.person in reader.people) and all(held & READERS[a] for a in audiences):
            yield reader
