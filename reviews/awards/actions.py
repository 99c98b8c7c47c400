"""Suspension for failing to honor an arbitration award or settlement (NFX VII §2)."""

from cases.access.roles import CLERKS, FILERS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies.seating import seat_body, seat_officer
from cases.bodies.voting import before_ruling
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.endings import wind_up
from cases.matters.reports import matters_of
from cases.refusals import Refusal
from cases.sanctions.effects import lift, take_effect
from cases.sanctions.restraints import when_restraint_ends
from cases.sanctions.terms import Measure, Sanction, Terms
from cases.service.serving import Served, paper, plain_paper
from reviews.awards.events import (
    RESULTS,
    AwardFellOverdue,
    AwardMotionEnded,
    AwardMotionFiled,
    AwardNoticeBegan,
    AwardSatisfied,
    AwardSuspensionNoticed,
    AwardSuspensionOrdered,
    UnpaidAwardRecorded,
)
from reviews.awards.models import CITE, NOTICE, PAYMENT, UNMET, UnpaidAward
from rulebooks.wording import long_date

SORTS = {
    "award": "An award",
    "settlement": "A settlement of an arbitration",
    "mediation": "A settlement reached in mediation",
    "fee": "A fee that the panel assessed",
}
plain_paper("award_suspension", "Order of suspension", formal=False)


class AwardInput(fields.Input):
    party = fields.party("Who owes it")
    choice = fields.choice("What is owed", SORTS, excused=True)
    amount = fields.money("Amount", least="0.01", optional=True)
    creditor = fields.text("Owed to", column="subject", excused=True)
    on = fields.day(
        "Time runs from",
        lies="usually past",
        excused=True,
        help="The day NFA served the award or ended the arbitration, or the day that a mediated settlement states.",
    )
    until = fields.day("Last day, if it sets its own", optional=True, help="Needed for a fee.")


@action(
    "Record an unpaid award", on=UnpaidAward, opens=True, by=CLERKS, input=AwardInput, cite="VII §2", strikable=False
)
def record_unpaid_award(act: Act, _: None, form: Form) -> None:
    """Also for a settlement, or a fee that the arbitrators assessed."""
    sort, on, until = form["choice"] or "award", form["on"] or act.today, form["until"]
    if on > act.today:
        raise Refusal(f"Record it once the time to pay has begun ({CITE}).", field="on")
    if sort == "fee" and not until:
        raise Refusal(f"A fee is due when the panel ordered ({CITE}(4)). Give that day.", field="until")
    if sort == "mediation" and until:
        raise Refusal(f"Time runs from the day that a mediated settlement states ({CITE}(3)).", field="until")
    if until and until < on:
        raise Refusal(f"The last day cannot be before the time to pay began ({CITE}).", field="until")
    award = act.open(UnpaidAwardRecorded.about(form["party"], form, sort=sort, owed=SORTS[sort], on=on), UnpaidAward)
    seat_officer(act, award)
    seat_body(act, award, Role.EXECUTIVE)
    clocks.start(act, award, PAYMENT, on=on, until=until, why=f"It sets its own last day ({CITE}).")


@when_passed(UnpaidAward, PAYMENT)
def fall_overdue(act: Act, award: UnpaidAward) -> None:
    if award.state == "owed":
        act.record(AwardFellOverdue.of(award))


@when_restraint_ends(UnpaidAward)
def undone_by_commission(act: Act, award: UnpaidAward) -> None:
    if award.state == "suspended":
        act.record(AwardFellOverdue.of(award))


def _pending(award: UnpaidAward) -> str | None:
    return f"A motion to modify or vacate the award is pending ({CITE}(1))." if award.facts.motion_pending else None


class MotionInput(fields.Input):
    forum = fields.text("Before whom, and its reference", column="subject", excused=True, help="NFA, or a court.")
    attachments = fields.uploads("The motion as filed")


@action(
    "Report a motion to modify or vacate",
    on=UnpaidAward,
    by=FILERS,
    input=MotionInput,
    cite=CITE,
    states=UNMET,
    unless=lambda award: (
        _pending(award) if award.facts.sort == "award" else f"A motion holds off only an award ({CITE}(1))."
    ),
    filing=True,
    group=Group.REQUEST,
)
def report_award_motion(act: Act, award: UnpaidAward, form: Form) -> None:
    """No suspension can be noticed or ordered while it is pending. One that has been ordered goes on."""
    act.record(AwardMotionFiled.of(award, form))


class ResultInput(fields.Input):
    choice = fields.choice("Outcome", RESULTS)
    amount = fields.money("Amount as modified", least="0.01", optional=True)


def _end(act: Act, award: UnpaidAward, why: str) -> None:
    lift(act, award, why)
    for other in matters_of(act, [award.party_id], UnpaidAward.KIND):
        if other.state == "suspended":
            act.warn(f"The suspension of {award.party} for another award, in case {other.file.case}, goes on.")
    wind_up(act, award, why)


@action(
    "Record the outcome of the motion",
    on=UnpaidAward,
    by=CLERKS,
    input=ResultInput,
    cite=CITE,
    states=UNMET,
    unless=lambda award: None if award.facts.motion_pending else f"No motion is pending ({CITE}(1)).",
    confirm="If the award was vacated, the matter and any suspension in it end at once.",
)
def end_award_motion(act: Act, award: UnpaidAward, form: Form) -> None:
    if form["amount"] and form["choice"] != "modified":
        raise Refusal(f"Give an amount only if the award was modified ({CITE}(1)).", field="amount")
    act.record(AwardMotionEnded.of(award, form))
    if award.closed:
        _end(act, award, "the award was vacated")


@action(
    "Give notice of suspension",
    on=UnpaidAward,
    by=speaking_for(Role.EXECUTIVE),
    cite=CITE,
    states=("overdue",),
    unless=_pending,
    briefing=before_ruling,
    confirm="Serve it next. The notice runs from service.",
)
def notice_award_suspension(act: Act, award: UnpaidAward, form: Form) -> None:
    warning = Standing("award", within=act.rulebook.period(NOTICE).length, cite=CITE)
    parts = [*((label, text) for label, text, _ in award.facts.pinned), ("What follows", warning)]
    act.record(with_letter(act, award.party, AwardSuspensionNoticed.of(award), "Notice of suspension", *parts))


@paper("award_notice", "Notice of suspension", formal=False)
def notice(act: Act, award: UnpaidAward, served: Served) -> None:
    if award.state == "noticed" and not award.facts.earliest:
        act.record(AwardNoticeBegan.of(award, earliest=clocks.count(act, NOTICE, *served).due))


def _notice_running(act: Act, award: UnpaidAward) -> str | None:
    if (earliest := award.facts.earliest) and act.today < earliest:
        length = act.rulebook.period(NOTICE).length
        return f"Suspension needs notice of {length} ({CITE}). The earliest date is {long_date(earliest)}."
    return None


@action(
    "Suspend until it is satisfied",
    on=UnpaidAward,
    by=speaking_for(Role.EXECUTIVE),
    input=fields.ReasonsInput,
    cite=CITE,
    states=("noticed",),
    unless=lambda award: _pending(award) or (None if award.facts.earliest else f"Serve the notice first ({CITE})."),
    not_now=_notice_running,
    confirm="The suspension takes effect after its federal notice.",
)
def suspend_for_award(act: Act, award: UnpaidAward, form: Form) -> None:
    act.record(with_letter(act, award.party, AwardSuspensionOrdered.of(award, form), "Order of suspension"))
    terms = Terms(sanctions=(Sanction(kind="suspension", terms="Until what is owed is satisfied."),))
    findings = f"{SORTS[award.facts.sort]} was not honored in time, nor after written notice."
    what = "Suspension for an unpaid award"
    take_effect(act, award, Measure(what=what, rules=CITE, reasons=form["reasons"], findings=findings, terms=terms))


class ProofInput(fields.Input):
    proof = fields.text("How it was satisfied", long=True)


@action(
    "Record that it was satisfied",
    on=UnpaidAward,
    by=CLERKS,
    input=ProofInput,
    cite=CITE,
    states=UNMET,
    meets=(PAYMENT,),
    confirm="Any suspension in this matter ends at once.",
)
def record_award_satisfied(act: Act, award: UnpaidAward, form: Form) -> None:
    """Only once it is satisfied in full."""
    act.record(AwardSatisfied.of(award, form))
    clocks.meet(act, award, PAYMENT)
    _end(act, award, "what was owed has been satisfied")
