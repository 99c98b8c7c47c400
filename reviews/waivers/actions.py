"""Waivers of a rule, which come into force and expire by themselves (CBL P1.5)."""

from datetime import date
from typing import Any

from cases.access.roles import APPLICANTS, CLERKS, FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.deadlines.expiry import vacate, when_passed
from cases.documents.letters import with_letter
from cases.matters.cautions import CAUTIONS
from cases.matters.reports import matters_of
from cases.publications.announcing import parties_named
from cases.refusals import Refusal
from reviews.books import check_participant, for_participants
from reviews.waivers import events, register
from reviews.waivers.citations import citations, touch
from reviews.waivers.models import CITE, Waiver
from rulebooks.wording import listed, long_date

BEGINS, ENDS = TIMERS = ("begins", "waiver_ends")
HELD = ("granted", "in_force")

CAUTIONS.append(register.warn_of_waiver)


def _check_order(first: date | None, last: date | None) -> None:
    if first and last and last < first:
        raise Refusal(
            f"A waiver cannot end on {long_date(last)}, before it starts on {long_date(first)} ({CITE}). "
            "Check the dates.",
            field="last",
        )


def _check_numbered(rule: str) -> None:
    if not citations(rule):
        raise Refusal(f"Name the rule by its number, like 3.1 ({CITE}).", field="rule")


class ApplicationInput(fields.Input):
    party = fields.party("Firm")
    rule = fields.text("Rules to be waived", column="subject", help="By number, like 3.1, or 6.1 and 7.3.")
    reasons = fields.text("Why you need it", long=True)
    basis = fields.text("Basis on which it can be granted", long=True)
    first = fields.day("First day", column="on", excused=True, lies="usually future")
    last = fields.day("Last day", column="until", excused=True, lies="usually future")
    terms = fields.text("Terms that you propose", long=True, optional=True)


@action(
    "Apply for a waiver",
    on=Waiver,
    opens=True,
    by=APPLICANTS,
    input=ApplicationInput,
    cite=CITE,
    offered=for_participants,
    filing=True,
    strikable=False,
)
def apply_for_waiver(act: Act, _: None, form: Form) -> None:
    """The rule applies until a waiver is granted and its first day has come."""
    check_participant(act, form["party"])
    _check_numbered(form["rule"])
    _check_order(form["first"], form["last"])
    act.record(events.WaiverAppliedFor.about(form["party"], form))


class GrantInput(fields.Input):
    rule = fields.text(
        "Rules waived",
        optional=True,
        help="Every holder reads this. If it is empty, all those asked for.",
    )
    first = fields.day("First day", column="on", excused=True)
    last = fields.day("Last day", column="until", excused=True)
    basis = fields.text("Basis", long=True, help="It goes in the register, and every holder reads it.")
    terms = fields.text("Terms", long=True, optional=True, help="They replace those proposed.")
    others = fields.several(
        "Other firms that it covers",
        fields.party("Firm"),
        optional=True,
        column="people",
        help="Each reads this grant, with its note and attachments, but not the application.",
    )


def _warn_if_named(act: Act, *texts: str) -> None:
    """A grant starts from the applicant's own words, and other firms will read it."""
    if not act.imported and (firms := parties_named(act.venue, "\n".join(texts))):
        act.warn(f"Every holder reads this, and it names {listed(firms)}. Check that it should.")


def _as_applied_for(act: Act, waiver: Waiver) -> dict[str, Any]:
    return waiver.facts.model_dump(mode="json", include={"rule", "first", "last", "basis", "terms"})


@action(
    "Grant the waiver",
    on=Waiver,
    by=CLERKS,
    input=GrantInput,
    cite=CITE,
    states=("applied",),
    initial=_as_applied_for,
    confirm="Each holder can read the grant at once. It comes into force and expires by itself.",
)
def grant_waiver(act: Act, waiver: Waiver, form: Form) -> None:
    """You may change the rules, dates and terms that were asked for."""
    first, last = form["first"] or waiver.facts.first, form["last"] or waiver.facts.last
    if not (first and last):
        raise Refusal(f"A waiver needs a first and a last day ({CITE}). Give them as “on” and “until”.")
    _check_order(first, last)
    if first < act.today:
        act.warn(f"This reaches back: the rule will count as waived from {long_date(first)}.")
    rule = form["rule"] or waiver.facts.rule
    if form["rule"]:
        _check_numbered(rule)
    if any(party not in (None, waiver.party) for party in form["others"]):
        _warn_if_named(act, form["rule"], form["basis"], form["terms"], form["note"])
    grant = {"rule": rule, "first": first, "last": last}
    grants = {waiver.party: events.WaiverGranted.of(waiver, form, **grant)}
    # Other firms read the applicant's own words only if staff have passed them.
    shared = grant if form["rule"] else grant | {"rule": listed(cited.text for cited in citations(rule))}
    for party in filter(None, form["others"]):
        grants.setdefault(party, events.WaiverGrantedUnasked.about(party, form, **shared))
    for party, event in grants.items():
        held = act.open(with_letter(act, party, event, "Grant of a waiver"), Waiver)
        if first > act.today:
            clocks.begin_on(act, held, first, "First day of the waiver", f"The grant states the day ({CITE}).")
        else:
            come_into_force(act, held)
        clocks.start(act, held, ENDS, until=last, why=f"The grant states the day ({CITE}).")


@when_passed(Waiver, BEGINS)
def come_into_force(act: Act, waiver: Waiver) -> None:
    act.record(events.WaiverBegan.of(waiver))


@when_passed(Waiver, ENDS)
def expire(act: Act, waiver: Waiver) -> None:
    act.record(events.WaiverExpired.of(waiver))


@action("Refuse the waiver", on=Waiver, by=CLERKS, input=fields.ReasonsInput, cite=CITE, states=("applied",))
def refuse_waiver(act: Act, waiver: Waiver, form: Form) -> None:
    event = events.WaiverRefused.of(waiver, form)
    act.record(with_letter(act, waiver.party, event, "Refusal of a waiver", ("Rule", waiver.facts.rule)))


@action(
    "Withdraw the application",
    on=Waiver,
    by=FILERS,
    cite=CITE,
    states=("applied",),
    filing=True,
    prompts=lambda waiver: False,
    confirm="The application ends. The firm can apply again.",
)
def withdraw_waiver(act: Act, waiver: Waiver, form: Form) -> None:
    act.record(events.WaiverWithdrawn.of(waiver))


class RevocationInput(fields.ReasonsInput):
    for_all = fields.flag("Revoke it for every firm that the grant covers", help="Each of them reads the reasons.")


@action(
    "Revoke the waiver",
    on=Waiver,
    by=CLERKS,
    input=RevocationInput,
    cite=CITE,
    states=HELD,
    meets=TIMERS,
    prompts=lambda waiver: False,
    confirm="The waiver ends. The register goes on showing the days that it covered, up to the day of revocation.",
)
def revoke_waiver(act: Act, waiver: Waiver, form: Form) -> None:
    others = [root for root in act.file.roots if form["for_all"] and root is not waiver]
    if others:
        _warn_if_named(act, form["reasons"], form["note"])
    for other in others:
        vacate(act, other, TIMERS)
    for held in (waiver, *(other for other in others if other.state in HELD)):
        event = events.WaiverRevoked.of(held, form)
        act.record(with_letter(act, held.party, event, "Revocation of a waiver", ("Rule", held.facts.rule)))
        clocks.cancel(act, held)
        for other in matters_of(act, [held.party_id], Waiver.KIND):
            if other.state in HELD and act.sees(other) and touch(other.facts.rule, held.facts.rule):
                act.warn(
                    f"{held.party} also holds a waiver of {other.facts.rule}, in case {other.file.case}. That goes on."
                )
