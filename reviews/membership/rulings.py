"""What the exchange then does with a denial, up to telling the Commission (II §3)."""

from cases.access.roles import CLERKS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import letter, with_letter
from cases.documents.wording import Standing
from cases.federal.models import FederalNotice
from cases.hearings.models import BodyHearing
from cases.matters.endings import overtake
from cases.refusals import Refusal
from cases.requests.models import LateFiling
from reviews.membership import events, outcomes
from reviews.membership.denials import give
from reviews.membership.models import (
    ADMIT_OR_DENY,
    BOARD,
    HEARING,
    NOTICE,
    ON_REVIEW,
    PETITION,
    TAKE_UP,
    UNCHALLENGED,
    Membership,
)


class CommitteeInput(fields.Input):
    choice = fields.choice("Ruling", ADMIT_OR_DENY)
    reasons = fields.text("The specific grounds", long=True, optional=True, help="Needed for a denial.")


def _unheard(act: Act, application: Membership) -> str | None:
    unheard = application.hearing is None or application.live(BodyHearing)
    if application.state == "hearing" and unheard and not act.imported:
        return "The applicant has a right to a hearing before this vote (II §3(c)). Hold and record it first."
    return None


@voting.ruling(
    "Enter the Executive Committee's vote",
    on=Membership,
    by=speaking_for(Role.EXECUTIVE),
    input=CommitteeInput,
    cite="II §3(b),(c),(f),(g)",
    states=("before_committee", "hearing"),
    not_now=_unheard,
    strikable=False,
    confirm="Admission takes effect at once. A denial must be served by hand, mail or courier.",
)
def rule_on_membership(act: Act, application: Membership, form: Form) -> None:
    heard = application.state == "hearing"
    if form["choice"] == "deny" and not (form["reasons"] or act.imported):
        raise Refusal("A denial must give its specific grounds (II §3(c),(g)).", field="reasons")
    carried = voting.carry(act, application, form, "II §3")
    if form["choice"] == "admit":
        act.record(events.MembershipFavoured.of(application, form, **carried))
        outcomes.admit(act, application)
        return
    denial = events.MembershipDeniedAfterHearing if heard else events.MembershipDeniedByCommittee
    give(act, application, denial.of(application, grounds=form["reasons"], **carried), PETITION if heard else HEARING)
    overtake(act, application.live(BodyHearing), "the committee has voted")


def _still_open(application: Membership) -> str | None:
    if application.live(LateFiling):
        return "A late filing awaits the Executive Committee's ruling (II §3(d))."
    window = clocks.latest(application, application.facts.window)
    return None if window and window.has_passed else "The applicant's time to challenge it has not ended (II §3(d))."


class ClosingInput(fields.Input):
    choice = fields.choice("Staff's action", {"deny": "The denial stands", "admit": "Admit the applicant after all"})


@action(
    "Act on the unchallenged denial",
    on=Membership,
    by=CLERKS,
    input=ClosingInput,
    cite="II §3(d)",
    states=UNCHALLENGED,
    unless=_still_open,
    strikable=False,
    confirm="Admission takes effect at once. A denial is final when this notice is served by hand, mail or courier.",
)
def close_membership_application(act: Act, application: Membership, form: Form) -> None:
    if (window := clocks.latest(application, application.facts.window)) and act.at < window.passes_at:
        raise Refusal("On that date the applicant still had time to challenge it (II §3(d)). Check the date.")
    if form["choice"] == "admit":
        outcomes.admit(act, application)
        return
    event = events.MembershipDenialConfirmed.of(application, grounds=application.facts.grounds)
    follows = ("What follows", Standing("membership_final"))
    act.record(with_letter(act, application.party, event, "Notice of final denial", follows))


@when_passed(Membership, PETITION)
def no_petition(act: Act, application: Membership) -> None:
    if application.state == "denied_after_hearing":
        outcomes.make_final(act, application, "no petition came in time (II §3(g))")


@when_passed(Membership, BOARD)
def board_was_silent(act: Act, application: Membership) -> None:
    if application.state == "petitioned":
        outcomes.make_final(act, application, "the Board took no action on the petition (II §3(h))")


class PetitionInput(fields.Input):
    choice = fields.choice("The Board's choice", TAKE_UP)
    reasons = fields.text("Reasons", long=True, optional=True)


@voting.ruling(
    "Enter the Board's choice on the petition",
    on=Membership,
    by=speaking_for(Role.BOARD),
    input=PetitionInput,
    cite="II §3(h)",
    states=("petitioned",),
    meets=(BOARD,),
    confirm="If the Board declines, the denial is final at once.",
)
def rule_on_membership_petition(act: Act, application: Membership, form: Form) -> None:
    event = events.MembershipPetitionRuledOn.of(application, form, **voting.carry(act, application, form, "II §3(h)"))
    act.record(with_letter(act, application.party, event, "The Board's choice on the petition"))
    clocks.meet(act, application, BOARD)
    if form["choice"] == "decline":
        outcomes.make_final(act, application, "the Board declined to review it (II §3(h))")


class ReviewInput(fields.ReasonsInput):
    choice = fields.choice("The Board's decision", ON_REVIEW)


@voting.ruling(
    "Enter the Board's decision",
    on=Membership,
    by=speaking_for(Role.BOARD),
    input=ReviewInput,
    cite="II §3(h)",
    states=("before_board",),
    strikable=False,
    confirm="It is the exchange's final decision, and takes effect at once.",
)
def decide_membership_review(act: Act, application: Membership, form: Form) -> None:
    """The Board decides on the record of the hearing alone."""
    event = events.MembershipReviewed.of(application, form, **voting.carry(act, application, form, "II §3(h)"))
    act.record(with_letter(act, application.party, event, "The Board's decision"))
    if form["choice"] == "reverse":
        outcomes.admit(act, application)
    else:
        outcomes.make_final(act, application, "the Board affirmed it (II §3(h))")


def _not_reportable(application: Membership) -> str | None:
    duty = clocks.latest(application, NOTICE)
    if not (duty and duty.owed):
        return "No notice to the Commission is owed (II §3(k))."
    if any(notice.state == "due" for notice in application.parts(FederalNotice)):
        return "Give the federal notice first: the applicant must be notified too (II §3(k))."
    return None


@action(
    "Notify the Commission of the denial",
    on=Membership,
    by=CLERKS,
    cite="II §3(k)",
    states=("final",),
    unless=_not_reportable,
    meets=(NOTICE,),
)
def report_membership_denial(act: Act, application: Membership, form: Form) -> None:
    """This makes the Commission's copy of the federal notice, and records that it was sent."""
    entry = next((notice.facts.entry for notice in reversed(application.parts(FederalNotice))), ())
    parts = entry or (("Grounds", application.facts.grounds),)
    closing = f"To the Commodity Futures Trading Commission, from {act.actor} for {act.venue}"
    copy = letter(act, application, "notice", "Notice to the Commission", parts=parts, closing=closing)
    act.record(events.MembershipDenialReported.of(application, commission_told=act.today, documents=copy))
    clocks.meet(act, application, NOTICE)
