"""The applicant's challenge to each denial (II §3(a),(c),(g))."""

from collections.abc import Callable

from cases.access.roles import FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.matters.endings import overtake
from cases.requests.late import held_as_late, late_one_pending, when_allowed
from cases.requests.models import LateFiling
from reviews.membership import outcomes
from reviews.membership.denials import LEVELS
from reviews.membership.models import (
    BOARD,
    DECISION,
    HEARING,
    PETITION,
    REQUEST,
    Membership,
)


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
    not_now=late_one_pending(REQUEST),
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
    not_now=late_one_pending(HEARING),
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
    not_now=late_one_pending(PETITION),
    meets=(PETITION,),
    prompts=lambda application: not application.closed,
    filing=True,
    confirm=(
        "The Board gets the record of the hearing. If it reviews the denial, you pay for the transcript (II §3(e))."
    ),
)
def petition_on_membership(act: Act, application: Membership, form: Form) -> None:
    _challenge(act, application, PETITION, form)
