"""The one way to act on a case. Page, portal, API and import all come through `perform`."""

import hashlib
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime
from typing import Any
from uuid import UUID, uuid4

from django.db import IntegrityError, OperationalError, transaction

from cases.access.readers import Reader, visible
from cases.access.roles import OUTSIDERS
from cases.actions.act import Act, Importer, Journal, Recorded
from cases.actions.batch import Batch
from cases.actions.definition import Action, Form, Group, action_for, actions_named, openers
from cases.actions.guards import check_allowed, check_date, check_fresh, check_possible, named_target, pick_target
from cases.actions.inputs import validated, validated_time
from cases.actions.locking import commit, lock, lock_case_of, new_case
from cases.deadlines.expiry import catch_up, vacate
from cases.documents.models import attach
from cases.documents.shredding import shred_later
from cases.idempotency.digests import is_same_input, remember_input
from cases.log.chain import event_of
from cases.log.events import Source
from cases.log.models import StoredEvent
from cases.matters.models import Case, Matter
from cases.matters.opening import open_case
from cases.people.venues import venue_named
from cases.refusals import AlreadyEntered, Refusal, Unseen
from cases.rows.reading import prepared
from rulebooks.counting import start_of
from rulebooks.errors import RulebookError
from rulebooks.wording import long_time

DEADLOCK = "40P01"
DESTROYED = "Case {} was destroyed at the end of its retention. Nothing can be added under that reference."
OPERATOR = Importer("The operator")
FIRST_STANDS = "This was sent before, and was entered on {when} as “{title}”. That stands as it was first sent."
NOT_ENTERED = "What you have changed since was not entered. To add it, send it as a new entry, or correct the first."

_with_key = prepared(lambda key: StoredEvent.objects.filter(request_key=key).exclude(request_key=""))


@dataclass(frozen=True, kw_only=True)
class Command:
    action: str
    data: Mapping[str, Any]
    reader: Reader | None  # None for an import, which an operator runs from the command line.
    matter: UUID | None = None  # The matter or part to act on, or
    venue: str = ""  # where to open a case.
    public: bool = False  # With no reader: it comes from the public form, not an import.
    typed: bool = False  # With no reader: `data` has the action's own fields, not a docket's columns.
    key: str = ""  # The same key from the same user is the same action.
    seen: str = ""  # The newest event that the user had been shown.
    when: date | None = None  # An import's date or time for it,
    reference: str = ""  # its own reference for the case,
    importer: Importer = OPERATOR  # and who is running it.


@dataclass(frozen=True)
class Outcome:
    case: Case
    main: Recorded
    recorded: list[Recorded] = field(default_factory=list)  # With its consequences, as far as the user may see.
    warnings: list[str] = field(default_factory=list)
    late: bool = False
    repeated: bool = False
    touched: frozenset[UUID] = frozenset()  # Other cases that it opened or changed.
    # These three are empty for a repeat.
    act: Act | None = None
    action: Action | None = None
    form: Form = field(default_factory=dict)  # The validated input.
    held: bool = False  # It was only tried, and nothing was stored.


Hold = Callable[[Outcome], bool]


def perform(
    command: Command, now: datetime, *, preview: bool = False, batch: Batch | None = None, hold: Hold | None = None
) -> Outcome:
    """`now` is when the request arrived, stamped before any wait for a thread or a lock.

    A preview stores nothing. `hold` can turn it into one, once its outcome is known.
    """
    hold = (lambda outcome: True) if preview else hold
    try:
        return _attempt(command, now, hold, batch)
    except OperationalError as error:
        # Two actions on linked cases can each hold one and want the other. PostgreSQL then turns one back.
        if batch or not is_deadlock(error):
            raise
        return _attempt(command, now, hold, batch)


def is_deadlock(error: OperationalError) -> bool:
    return getattr(error.__cause__, "sqlstate", "") == DEADLOCK


def _attempt(command: Command, now: datetime, hold: Hold | None, batch: Batch | None) -> Outcome:
    key = request_key(command.reader, command.key or secrets.token_hex())
    try:
        with batch.step() if batch else transaction.atomic():
            journal = _open(command, now.astimezone(UTC), batch)
            if journal.importing:
                journal.importer = command.importer
            if (key in batch.used_keys if batch else command.key) and (earlier := _earlier(command, key)):
                return earlier
            outcome = _run(command, journal, key)
            if hold and hold(outcome):
                outcome = replace(outcome, held=True)
                transaction.set_rollback(True)
            elif batch:
                batch.keep(journal)
            else:
                if command.key and command.reader:
                    remember_input(outcome.main.row, command.data, outcome.form["attachments"])
                commit(journal)
        if outcome.held:
            journals = (journal, *(other.journal for other in journal.linked))
            shred_later((a.digest for one in journals for event, _ in one.recorded for a in event.documents), now)
        return outcome
    except RulebookError as error:
        raise Refusal(str(error)) from None
    except IntegrityError:
        # A new case has no row to lock, so a double click is caught by the key's index.
        if not batch and (earlier := _earlier(command, key)):
            return earlier
        raise


def request_key(reader: Reader | None, key: str) -> str:
    return hashlib.sha256(f"{reader.account.pk if reader else 'import'}:{key}".encode(errors="replace")).hexdigest()


def _earlier(command: Command, key: str) -> Outcome | None:
    row = _with_key.first(key)
    if row is None:
        return None
    if not row.salt:
        raise Refusal(DESTROYED.format(Case.objects.get(id=row.case_id)))
    own = Matter.objects.filter(case=row.case_id, party=row.party_id)
    same_place = own.filter(id=command.matter).exists() if command.matter else row.venue_id == command.venue
    if row.action != command.action or not same_place:
        raise Refusal("That idempotency key was used for another action. Send a new one.")
    # Someone who has lost the case since learns nothing of it, unless this may be the very step by which they did.
    gave_it_up = any(action.group is Group.PEOPLE for action in actions_named(row.action))
    if command.reader and command.matter and not gave_it_up and not (visible(command.reader, Matter) & own).exists():
        raise Unseen
    event, case = event_of(row), Case.objects.get(id=row.case_id)
    # With no reader, the key is made of the input itself.
    same = is_same_input(row, command.data) if command.reader else True
    stands = "" if same else FIRST_STANDS.format(when=long_time(case.local(row.recorded_at)), title=event.title())
    if same is False:
        raise AlreadyEntered(f"{stands} {NOT_ENTERED}")
    return Outcome(case, Recorded(event, row), warnings=[stands] if stands else [], late=event.late, repeated=True)


def _open(command: Command, now: datetime, batch: Batch | None) -> Journal:
    quiet = command.reader is None and not command.public
    if batch:
        journal = batch.journal(batch.cases[command.reference]) if command.reference in batch.cases else None
    elif command.matter:
        journal = lock_case_of(command.matter, now, quiet=quiet)
    else:
        known = Case.objects.filter(venue=command.venue, reference=command.reference)
        case_id = known.values_list("id", flat=True).first() if command.reference else None
        journal = lock(case_id, now, quiet=quiet) if case_id else None
    if journal:
        if not journal.file.matters:
            raise Unseen if command.matter else Refusal(DESTROYED.format(journal.file.case))
        return journal
    venue = batch.venue if batch else venue_named.first(command.venue)
    if command.matter or venue is None:
        raise Unseen
    journal = new_case(venue, uuid4(), now, quiet=quiet)
    journal.batch = batch
    return journal


def _moment(when: date | None, journal: Journal) -> datetime:
    if isinstance(when, datetime):
        return when if when.tzinfo else when.replace(tzinfo=journal.venue.rulebook.tz)
    return start_of(when, journal.venue.rulebook.tz) if when else journal.now


def begin(journal: Journal, name: str, reader: Reader | None, at: datetime) -> Act:
    outsider = reader is not None and reader.roles.get(journal.venue.id, OUTSIDERS) <= OUTSIDERS
    source = Source.IMPORT if reader is None else Source.PARTY if outsider else Source.STAFF
    return journal.begin(name, source, at, reader)


def resolve(act: Act, matter_id: UUID | None) -> tuple[Action, Matter | None]:
    """The action named by `act` and what it is on, provided that the user may see the one and take the other."""
    if matter_id is None:
        opener = next(iter(openers(act.venue.rulebook, act.action)), None)
        if opener is None or (act.reader and act.venue.id not in act.reader.roles):
            raise Unseen
        if act.source is Source.PUBLIC and not opener.public:
            raise Unseen
        check_allowed(opener, act, None)
        return opener, None
    addressed = act.file.find(matter_id)
    if addressed is None or act.source is Source.PUBLIC or not act.sees(addressed) or not act.sees(addressed.root):
        raise Unseen
    action = action_for(act.action, addressed.root)
    if action is None and act.action in addressed.root.REFUSALS:
        raise Refusal(addressed.root.REFUSALS[act.action])
    if action is None:
        raise Unseen(f"A matter of this kind has no action “{act.action}”.")
    target = pick_target(action, act, addressed)
    check_allowed(action, act, target)
    return action, target


def _run(command: Command, journal: Journal, key: str) -> Outcome:
    # Live, the case is first brought up to the present, so the outcome is the same whether or not a sweep has run.
    # An import does it up to each row, and once more at its end.
    at = _moment(command.when, journal)
    catch_up(journal, at)
    act = begin(journal, command.action, command.reader, at)
    act.typed = command.typed
    if command.public:
        act.source = Source.PUBLIC
    action, target = resolve(act, command.matter)
    act.filing = action.filing
    if act.imported and target and action.tells_apart:
        target = named_target(action, target, command.data.get("choice", ""))
    if target and command.seen:
        check_fresh(action, act, target, command.seen)
    if action.dated and isinstance(command.data, Mapping) and not act.imported:
        act.backdate(_stated_time(action, act, target, command.data))
    if target:
        vacate(act, target, {*action.periods(target), *_passed_while_queued(action, act, target)})
        if target.parent_id:
            vacate(act, target.root, _passed_while_queued(action, act, target.root, target))
        check_possible(action, target, act)
    form = validated(action, act, target, command.data)
    check_date(action, act, target)
    if target is None:
        _open_or_join(action, act, command.reference)
    act.main.clear()  # What timely paper undid is a consequence, and must not take the key, note or attachments.
    act.key, act.note = key, form["note"]
    act.attachments = lambda: [attach(upload) for upload in form["attachments"]]
    action.run(act, target, form)
    catch_up(journal, at)
    seen = [
        recorded
        for recorded in journal.recorded
        if recorded.row.entry >= act.entry
        and (act.reader is None or act.reader.sees(journal.file, recorded.row.party_id, recorded.row.audience))
    ]
    main, touched = next(iter(act.main.values())), frozenset(journal.touched)
    return Outcome(
        journal.file.case, main, seen, act.warnings, act.late, touched=touched, act=act, action=action, form=form
    )


def _passed_while_queued(action: Action, act: Act, matter: Matter, target: Matter | None = None) -> set[str]:
    """The deadlines of `matter` that were expired after this request arrived, if that could tell against it."""
    own = (deadline for deadline in act.file.deadlines if deadline.matter_id == matter.id)
    passed = {deadline.name for deadline in own if deadline.has_passed and deadline.passes_at > act.journal.now}
    if not passed or act.imported:
        return set()
    return passed if action.group is Group.STEP or action.obstacle(target or matter) else set()


def _stated_time(action: Action, act: Act, target: Matter | None, data: Mapping[str, Any]) -> datetime:
    """The date comes before the rest of the input: timely paper changes what the case allows."""
    when = validated_time(action, act, target, data)
    if when is None or (not isinstance(when, datetime) and when == act.today):
        return act.at
    moment = _moment(when, act.journal).astimezone(UTC)
    if target and not isinstance(when, datetime):
        # Paper with no time comes after the steps already entered for its day.
        steps = (step for step in (*target.root.trail, *target.trail) if not step.by_clock)
        return max([moment, *(step.at for step in steps if act.venue.day_of(step.at) == when)])
    return moment


def _open_or_join(action: Action, act: Act, reference: str) -> None:
    if not act.file.case.length:
        open_case(act, action.on, reference)
    elif act.file.case.kind != action.on.KIND:
        raise Refusal(f"Case {reference} is already another kind of matter. Give this one its own reference.")
