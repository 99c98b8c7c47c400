"""From staff's denial to the Executive Committee, its hearing, the Board and the Commission (II §3)."""

from collections.abc import Callable
from typing import NamedTuple

from cases.access.roles import CLERKS, FILERS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies import voting
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import letter, with_letter
from cases.documents.wording import Standing
from cases.federal.models import FederalNotice
from cases.hearings.models import BodyHearing
from cases.matters.endings import overtake
from cases.matters.moves import Move
from cases.refusals import Refusal
from cases.requests.late import held_as_late, when_allowed
from cases.requests.models import LateFiling
from cases.service.serving import Served, paper, plain_paper
from reviews.membership import events, outcomes
from reviews.membership.models import (
    ADMIT_OR_DENY,
    BOARD,
    DECISION,
    HEARING,
    NOTICE,
    ON_REVIEW,
    PETITION,
    REQUEST,
    TAKE_UP,
    UNCHALLENGED,
    Membership,
)
from reviews.receipt import run_from_receipt


class Level(NamedTuple):
    denial: str
    right: str
    body: Role
    event: type[events.MembershipChallenged]


LEVELS = {
    REQUEST: Level(
        "Denial by staff",
        "ask the Executive Committee to consider the application",
        Role.EXECUTIVE,
        events.MembershipTakenToCommittee,
    ),
    HEARING: Level(
        "Denial by the Executive Committee", "ask for a hearing", Role.EXECUTIVE, events.MembershipHearingRequested
    ),
    PETITION: Level("Denial after the hearing", "petition the Board", Role.BOARD, events.MembershipPetitioned),
}
plain_paper("membership_board_choice", "The Board's choice on the petition", formal=False)


def give(act: Act, application: Membership, denial: Move, window: str) -> None:
    period, level = act.rulebook.period(window), LEVELS[window]
    right = Standing(
        "membership_denied", right=level.right, within=period.length, trigger=period.runs_from, cite=period.cite
    )
    act.record(with_letter(act, application.party, denial, level.denial, ("Your right", right)))


# II §3(j): `first` keeps e-mail and the portal from serving a denial, whatever the applicant has agreed.
@paper(REQUEST, LEVELS[REQUEST].denial, first=True)
def staff_denial(act: Act, application: Membership, served: Served) -> None:
    clocks.meet(act, application, DECISION)
    run_from_receipt(act, application, served)


def _open_window(act: Act, application: Membership, window: str, served: Served) -> None:
    if application.facts.window == window and not clocks.latest(application, window):
        clocks.start(act, application, window, on=served.on, method=served.method)


@paper(HEARING, LEVELS[HEARING].denial, first=True)
def committee_denial(act: Act, application: Membership, served: Served) -> None:
    _open_window(act, application, HEARING, served)


@paper(PETITION, LEVELS[PETITION].denial, first=True)
def second_denial(act: Act, application: Membership, served: Served) -> None:
    _open_window(act, application, PETITION, served)


@paper("membership_board_decision", "The Board's decision", first=True)
def board_decision(act: Act, application: Membership, served: Served) -> None:
    """II §3(h): it is final when it is issued."""


@paper("membership_final", "Notice of final denial", first=True)
def final_notice(act: Act, application: Membership, served: Served) -> None:
    if application.state == "closing":
        outcomes.make_final(act, application, "staff's notice was served (II §3(d))")


def _not_open(window: str) -> Callable[[Membership], str | None]:
    def obstacle(application: Membership) -> str | None:
        level, cite = LEVELS[window], application.rulebook.period(window).cite
        if application.facts.window != window:
            return f"The applicant can {level.right} only once, and only from the {level.denial.lower()} ({cite})."
        if application.closed and outcomes.is_participant(application.party):
            return f"The firm has since been admitted, so there is no denial to challenge ({cite})."
        return None

    return obstacle


def _challenge(act: Act, application: Membership, window: str, form: Form) -> None:
    level = LEVELS[window]
    if not held_as_late(act, application, window, level.body, f"To {level.right}", form["statement"]):
        take_up(act, application, form["statement"])


@when_allowed(Membership, *LEVELS)
def take_up(act: Act, application: Membership, statement: str) -> None:
    window, was_final = application.facts.window, application.closed
    level = LEVELS[window]
    if was_final:
        outcomes.check_none_pending(act, application.party)
    act.record(level.event.of(application, statement=statement))
    if was_final:
        outcomes.undo_finality(act, application, "the denial is being considered again")
    clocks.meet(act, application, DECISION)
    clocks.meet(act, application, window)
    overtake(act, application.live(LateFiling), "a timely filing was entered")
    seat_body(act, application, level.body)
    if window == PETITION:
        clocks.start(act, application, BOARD)


class StatementInput(fields.Input):
    statement = fields.text("Why the denial is wrong, or is not enough to keep you out", long=True)


@action(
    "Ask the Executive Committee to consider it",
    on=Membership,
    by=FILERS,
    input=StatementInput,
    cite="II §3(a)",
    unless=_not_open(REQUEST),
    meets=(REQUEST,),
    prompts=lambda application: not application.closed,
    filing=True,
)
def take_denial_to_committee(act: Act, application: Membership, form: Form) -> None:
    _challenge(act, application, REQUEST, form)


class HearingInput(fields.Input):
    statement = fields.text("What you dispute", long=True, optional=True)


@action(
    "Ask for a hearing on the denial",
    on=Membership,
    by=FILERS,
    input=HearingInput,
    cite="II §3(c)",
    unless=_not_open(HEARING),
    meets=(HEARING,),
    prompts=lambda application: not application.closed,
    filing=True,
)
def request_membership_hearing(act: Act, application: Membership, form: Form) -> None:
    """You can appear in person, be represented, and call and question witnesses."""
    _challenge(act, application, HEARING, form)


@action(
    "Petition the Board",
    on=Membership,
    by=FILERS,
    input=StatementInput,
    cite="II §3(g),(h)",
    unless=_not_open(PETITION),
    meets=(PETITION,),
    prompts=lambda application: not application.closed,
    filing=True,
    confirm=(
        "The Board gets the record of the hearing. If it reviews the denial, you pay for the transcript (II §3(e))."
    ),
)
def petition_on_membership(act: Act, application: Membership, form: Form) -> None:
    _challenge(act, application, PETITION, form)


class CommitteeInput(fields.Input):
    choice = fields.choice("Ruling", ADMIT_OR_DENY)
    reasons = fields.text("The specific grounds", long=True, optional=True, help="Needed for a denial.")


@action(
    "Enter the Executive Committee's vote",
    on=Membership,
    by=speaking_for(Role.EXECUTIVE),
    input=CommitteeInput,
    cite="II §3(b),(c),(f),(g)",
    states=("before_committee", "hearing"),
    prompts=lambda application: bool(application.question()),
    ruling=True,
    strikable=False,
    initial=voting.as_voted,
    briefing=voting.before_ruling,
    confirm="Admission takes effect at once. A denial must be served by hand, mail or courier.",
)
def rule_on_membership(act: Act, application: Membership, form: Form) -> None:
    heard = application.state == "hearing"
    if heard and not act.imported and (application.hearing is None or application.live(BodyHearing)):
        raise Refusal("The applicant has a right to a hearing before this vote (II §3(c)). Hold and record it first.")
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


@action(
    "Enter the Board's choice on the petition",
    on=Membership,
    by=speaking_for(Role.BOARD),
    input=PetitionInput,
    cite="II §3(h)",
    states=("petitioned",),
    meets=(BOARD,),
    ruling=True,
    initial=voting.as_voted,
    briefing=voting.before_ruling,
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


@action(
    "Enter the Board's decision",
    on=Membership,
    by=speaking_for(Role.BOARD),
    input=ReviewInput,
    cite="II §3(h)",
    states=("before_board",),
    ruling=True,
    strikable=False,
    initial=voting.as_voted,
    briefing=voting.before_ruling,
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
