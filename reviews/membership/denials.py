"""The three levels of denial, and the time to challenge that runs from the service of each (II §3)."""

from typing import NamedTuple

from cases.access.roles import Role
from cases.actions.act import Act
from cases.deadlines import clocks
from cases.documents.letters import with_letter
from cases.documents.wording import Standing
from cases.matters.moves import Move
from cases.service.serving import Served, paper, plain_paper
from reviews.membership import events, outcomes
from reviews.membership.models import (
    DECISION,
    HEARING,
    PETITION,
    REQUEST,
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
