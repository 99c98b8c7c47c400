"""Legal holds, and destruction by two people. Nothing is ever destroyed by the clock."""

from functools import partial
from typing import Any

from cases.access.roles import CLERKS, Audience
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.log.administration import log_change
from cases.log.destruction import CaseDestroyed, certificate
from cases.log.keys import sign
from cases.matters.models import Matter
from cases.people.models import Account
from cases.refusals import Refusal
from cases.retention import reports as reports
from cases.retention.erasing import erase
from cases.retention.events import (
    DestructionApproved,
    DestructionProposed,
    DestructionWithdrawn,
    LegalHoldPlaced,
    LegalHoldReleased,
)
from cases.retention.keeping import holds_on, is_held, kept_through, linked_files, still_open
from rulebooks.wording import listed, long_date

CONNECTED = "This case must be kept while anything connected with it is open, or under a legal hold"
KEEPING: dict[str, Any] = {
    "on": Matter,
    "by": CLERKS,
    "cite": "retention",
    "group": Group.HOUSEKEEPING,
    "dated": False,
    "strikable": False,
}


class ReasonInput(fields.Input):
    reason = fields.text("Why", long=True, column="note")


class HoldInput(fields.Input):
    subject = fields.text("Name of the hold", help="The lawsuit, inquiry or request that calls for it.")
    reason = fields.text("Why", long=True, column="note")


class ReleaseInput(fields.Input):
    subject = fields.Option("Hold", lambda act, matter: [(name, name) for name in matter.facts.holds])
    reason = fields.text("Why", long=True, column="note")


class ApprovalInput(fields.Input):
    subject = fields.text("The case's reference", help="Type it, to show that this is the case that you mean.")


@action("Place a legal hold", input=HoldInput, **KEEPING)
def place_hold(act: Act, matter: Matter, form: Form) -> None:
    """While it stands, neither this case nor any linked to it can be destroyed. The party is not told."""
    if form["subject"] in matter.facts.holds:
        raise Refusal("A hold of that name stands already. Give this one another name.", field="subject")
    act.record(LegalHoldPlaced(matter=matter.id, name=form["subject"], reason=form["reason"]))


@action(
    "Release a legal hold",
    input=ReleaseInput,
    unless=lambda matter: None if matter.facts.holds else "This matter is under no legal hold.",
    **KEEPING,
)
def release_hold(act: Act, matter: Matter, form: Form) -> None:
    act.record(LegalHoldReleased(matter=matter.id, name=form["subject"], reason=form["reason"]))


def _must_be_kept(act: Act, matter: Matter) -> str | None:
    """As far as the user can see. It is asked for each of the two people, as much can change between them."""
    book, reader = act.rulebook, act.reader
    if is_held(act.file):
        return f"The case is under a legal hold, so nothing of it may be destroyed{book.citing('retention')}."
    if (last := kept_through(act.file, book, reader)) is None:
        return "The case has not closed: a matter, restraint, notice or alert is still open, or something is owed."
    if act.today <= last:
        return (
            f"A case is kept for {book.retention_years} years from its close{book.citing('retention')}. "
            f"This one must be kept through {long_date(last)}."
        )
    linked = list(linked_files(act.file))
    known = [*holds_on(linked, reader), *(f"case {reference} is open" for reference in still_open(linked, reader))]
    return f"{CONNECTED}: {listed(known)}." if known else None


def _unproposed(matter: Matter) -> str | None:
    return None if matter.facts.destruction else "No one has proposed destroying this case."


def _own_proposal(act: Act, matter: Matter) -> str | None:
    own = act.account == matter.facts.destruction[0]
    return "You proposed this, so someone else must approve it." if own else None


def _signed_in(act: Act) -> Account:
    if act.reader is None:
        raise Refusal("A case is destroyed only by two people who are signed in, never by an import.")
    return act.reader.account


def _check_nothing_hidden_keeps(act: Act) -> None:
    """The one refusal that can turn on what its reader cannot see: the alternative is to destroy what must be kept."""
    last, linked = kept_through(act.file, act.rulebook), list(linked_files(act.file, lock=True))
    if last is None or act.today <= last or holds_on(linked, None) or still_open(linked, None):
        raise Refusal(f"{CONNECTED}.")


@action(
    "Propose destroying the case",
    input=ReasonInput,
    unless=lambda matter: "That has been proposed already." if matter.facts.destruction else None,
    not_now=_must_be_kept,
    **KEEPING,
)
def propose_destruction(act: Act, matter: Matter, form: Form) -> None:
    """For a case whose time of retention is over. Nothing happens until a second person approves."""
    account = _signed_in(act)
    act.record(DestructionProposed(matter=matter.id, account=account.pk, proposer=act.actor, reason=form["reason"]))


@action("Withdraw the proposal to destroy", input=ReasonInput, unless=_unproposed, **KEEPING)
def withdraw_destruction(act: Act, matter: Matter, form: Form) -> None:
    act.record(DestructionWithdrawn(matter=matter.id, reason=form["reason"]))


@action(
    "Approve destroying the case",
    input=ApprovalInput,
    unless=_unproposed,
    not_now=lambda act, matter: _must_be_kept(act, matter) or _own_proposal(act, matter),
    confirm="Every entry and document of this case is erased for good, for every party in it. Only its reference, "
    "the hashes, and who acted when will remain. This cannot be undone.",
    **KEEPING,
)
def approve_destruction(act: Act, matter: Matter, form: Form) -> None:
    """You are the second of the two people that it takes. A note or attachment added here is erased with the rest."""
    account, case = _signed_in(act), act.file.case
    _, proposed_by = matter.facts.destruction
    _check_nothing_hidden_keeps(act)
    if form["subject"] != case.reference:
        raise Refusal(f"This is case {case}. Type that, if it is the one that you mean.", field="subject")
    act.record(DestructionApproved(matter=matter.id, reason=""))
    act.record(
        CaseDestroyed(
            matter=matter.id,
            venue=case.venue_id,
            **{name: getattr(case, name) for name in ("reference", "kind", "zone", "opened_at", "imported")},
            proposed_by=proposed_by,
            approved_by=act.actor,
            signature=sign(certificate(case.id, case.head, proposed_by, act.actor).encode()),
        )
    )
    names, readers = {"Proposed by": proposed_by, "Approved by": act.actor}, matter.within(Audience.STAFF)
    told = partial(log_change, act.venue, account, act.at, f"Case {case} was destroyed", values=names, audience=readers)
    act.journal.effects += [partial(erase, act.file, act.at), told]
