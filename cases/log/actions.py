"""Corrections. The log is never edited: a further event says what was wrong, and why."""

from collections.abc import Iterator
from functools import cached_property

from cases.access.roles import CLERKS, Audience
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.log.chain import event_of
from cases.log.corrections import EntryAnnotated as EntryAnnotated
from cases.log.models import StoredEvent
from cases.log.striking import RESTED_ON as RESTED_ON
from cases.log.striking import Striking
from cases.matters.models import Matter
from rulebooks.wording import long_date


def _entries(act: Act, matter: Matter) -> Iterator[tuple[str, str]]:
    return (_option(act, row) for row in reversed(Striking(act, matter).seen) if row.request_key)


def _strikable(act: Act, matter: Matter) -> Iterator[tuple[str, str]]:
    return (_option(act, row) for row in Striking(act, matter).possible())


def _option(act: Act, row: StoredEvent) -> tuple[str, str]:
    return row.hash, f"{long_date(act.venue.day_of(row.occurred_at))}: {event_of(row).title()}"


class StrikableEntry(fields.Option):
    """It lists those that can be struck, and takes any entry, so that the refusal can say why another cannot be."""

    @cached_property
    def offered(self) -> dict[str, str]:
        return dict(_entries(self.act, self.context["matter"]))


class StrikeInput(fields.Input):
    subject: fields.Option = StrikableEntry(
        "Entry", _strikable, help="Entries are struck newest first. A party's own filing cannot be struck."
    )
    reason = fields.text("Why it was wrong", long=True)


class AnnotateInput(StrikeInput):
    subject = fields.Option("Entry", _entries)
    reason = fields.text("Why it was wrong", long=True)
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
    Striking(act, matter).strike(form["subject"], form["reason"])
