"""Corrections. The log is never edited: a further event says what was wrong, and why."""

from collections.abc import Iterator

from django_fsm import TransitionNotAllowed

from cases.access.readers import visible
from cases.access.roles import CLERKS, Audience, Role
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action, actions_named
from cases.deadlines.events import ReminderSent
from cases.deadlines.recount import recount_file
from cases.log.chain import event_of
from cases.log.events import Event, Source
from cases.log.models import StoredEvent
from cases.log.replay import EntryStruck, history, struck_entries
from cases.matters.events import CaseLinked
from cases.matters.models import Matter
from cases.refusals import Forbidden, Refusal
from rulebooks.wording import long_date

RESTED_ON = "Later entries may rest on this one. Strike those first, newest first, or correct its wording instead."


class EntryAnnotated(Event):
    says = "Correction to: {what}"
    shows = {"correction": "Correction", "reason": "Reason"}
    bears = False

    what: str
    target: str
    correction: str
    reason: str
    readers: Audience

    def audience(self, matter: Matter | None) -> Audience:
        return self.readers


def _entries(act: Act, matter: Matter) -> Iterator[tuple[str, str]]:
    rows = visible(act.reader, StoredEvent) if act.reader else StoredEvent.objects.all()
    rows = rows.filter(case_id=matter.case_id, party=matter.party_id).exclude(request_key="")
    for row in rows.order_by("-sequence"):
        yield row.hash, f"{long_date(act.venue.day_of(row.occurred_at))}: {event_of(row).title()}"


class StrikeInput(fields.Input):
    subject = fields.Option("Entry", _entries)
    reason = fields.text("Why it was wrong", long=True)


class AnnotateInput(StrikeInput):
    correction = fields.text("What it should have said", long=True)


@action("Correct the wording of an entry", on=Matter, by=CLERKS, input=AnnotateInput, group=Group.HOUSEKEEPING)
def annotate_entry(act: Act, matter: Matter, form: Form) -> None:
    """The correction is shown in the docket to everyone who can read the entry. It changes no state or date."""
    row = StoredEvent.objects.get(case_id=matter.case_id, hash=form["subject"])
    act.record(
        EntryAnnotated(
            matter=matter.id,
            what=event_of(row).title(),
            target=row.hash,
            correction=form["correction"],
            reason=form["reason"],
            readers=Audience(row.audience),
        )
    )


@action(
    "Strike an entry made in error",
    on=Matter,
    by=CLERKS,
    input=StrikeInput,
    group=Group.HOUSEKEEPING,
    confirm="The entry stays in the docket, marked as struck. The case and its dates are worked out again without it.",
    dated=False,
    strikable=False,
)
def strike_entry(act: Act, matter: Matter, form: Form) -> None:
    """For a wrong date, amount or party: strike the entry, then enter it again as it should have been."""
    rows = [*history(matter.case_id), *(recorded.row for recorded in act.journal.recorded)]
    struck = struck_entries(rows)
    row = next(row for row in rows if row.hash == form["subject"])
    _check_may_strike(act, matter, row, struck)
    if any(other.entry == row.entry and other.type == CaseLinked.__name__ for other in rows):
        raise Refusal("That entry opened another case, so cannot be struck. Correct its wording.", field="subject")
    later = [r for r in rows if r.entry > row.entry and r.party_id == row.party_id and r.entry not in struck]
    if row.sequence == matter.sequence:
        raise Refusal("The entry that began a matter cannot be struck. Withdraw the matter instead.", field="subject")
    if any(map(_may_rest_on_it, later)):
        raise Refusal(RESTED_ON, field="subject")
    # Expiries are worked out again. A reminder has been sent, and must not be sent twice.
    expiries = [other for other in later if other.source == Source.CLOCK and other.type != ReminderSent.__name__]
    undone = sorted({row.entry} | {other.entry for other in expiries})
    strike = EntryStruck(
        matter=matter.id,
        what=event_of(row).title(),
        reason=form["reason"],
        target=row.hash,
        entries=tuple(undone),
        readers=Audience(row.audience),
    )
    act.record(strike)
    try:
        act.journal.replay_anew()
    except (LookupError, TransitionNotAllowed):
        raise Refusal(RESTED_ON, field="subject") from None
    recount_file(act, "An entry was struck.")


def _check_may_strike(act: Act, matter: Matter, row: StoredEvent, struck: set[int]) -> None:
    if row.entry in struck:
        raise Refusal("That entry has been struck already.", field="subject")
    if row.source == Source.PARTY:
        raise Refusal("A party made that filing itself, so staff cannot strike it.", field="subject")
    made_by = next(found for found in actions_named(row.action) if found.fits(matter))
    if not made_by.strikable:
        raise Refusal("An entry of that sort cannot be struck. Correct its wording instead.", field="subject")
    # Enforcement staff are a side in the case, so they may take back their own entries and no one's ruling.
    if act.reader and Role.SECRETARY not in act.roles(matter) and row.account != act.reader.account.pk:
        raise Forbidden("You can strike only your own entries. Ask the Secretary to strike this one.")


def _may_rest_on_it(later: StoredEvent) -> bool:
    if later.source in (Source.CLOCK, Source.SYSTEM) or later.type == EntryStruck.__name__:
        return False
    return event_of(later).bears
