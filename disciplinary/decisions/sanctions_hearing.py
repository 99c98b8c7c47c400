"""A hearing on the sanctions alone, after a decision on admitted charges (VI §4(b))."""

from uuid import uuid4

from cases.access.roles import FILERS
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.deadlines import clocks
from cases.deadlines.dating import check_begun
from cases.matters.endings import overtake
from cases.requests.events import RequestMade
from cases.requests.rulings import grant
from cases.sanctions.effects import lift
from disciplinary.appeals.models import Appeal
from disciplinary.charges.models import Charges
from disciplinary.charges.resuming import resume_offers
from disciplinary.decisions.events import SanctionsHearingRequested
from disciplinary.decisions.models import LateHearingRequest
from disciplinary.hearings.requesting import begin_hearing


def _no_sanctions_hearing(charges: Charges) -> str | None:
    decision = charges.facts.decision
    if not (decision and decision.sanctions_hearing_by and not charges.facts.unserved):
        return "No decision that has been served offers a hearing on the sanctions (VI §4(b))."
    if charges.facts.board_decision:
        return "The sanctions have been reviewed by the Board, so they cannot be reopened (VI §4(b))."
    return None


def _cannot_ask(charges: Charges) -> str | None:
    pending = charges.live(LateHearingRequest)
    return "A late request is on file, and awaits a ruling." if pending else _no_sanctions_hearing(charges)


def _reopen_sanctions(act: Act, charges: Charges, reasons: str) -> None:
    act.record(SanctionsHearingRequested(matter=charges.id, reasons=reasons))
    clocks.meet(act, charges, "sanctions_hearing")
    clocks.cancel(act, charges)
    lift(act, charges, "the sanctions are to be heard")
    overtake(act, charges.live(Appeal), "the sanctions are to be heard first")
    resume_offers(act, charges)
    begin_hearing(act, charges, "sanctions")


@action(
    "Ask for a hearing on the sanctions",
    on=Charges,
    by=FILERS,
    input=fields.ReasonsInput,
    cite="VI §4(b)",
    # A petition by staff, or the Board's own review, cannot take this right away.
    states=("decided", "on_appeal", "final"),
    unless=_cannot_ask,
    meets=("sanctions_hearing",),
    filing=True,
    confirm="The admitted charges stay admitted. A panel decides the sanctions afresh, and they could be heavier.",
)
def request_sanctions_hearing(act: Act, charges: Charges, form: Form) -> None:
    check_begun(act, charges, "sanctions_hearing")
    if not clocks.warn_late(
        act, charges, "sanctions_hearing", "It is kept, but counts only if the committee allows it."
    ):
        _reopen_sanctions(act, charges, form["reasons"])
        return
    asks, kind = "A hearing on the sanctions", LateHearingRequest.KIND
    act.record(RequestMade(matter=uuid4(), parent=charges.id, kind=kind, asks=asks, reasons=form["reasons"], late=True))


@action(
    "Allow the late request",
    on=LateHearingRequest,
    by=lambda request: request.ruled_by(),
    input=fields.ReasonsInput,
    cite="VI §3(b), §11(b)",
    states=("pending",),
    unless=lambda request: (
        "The Board has the case." if request.root.state == "on_appeal" else _no_sanctions_hearing(request.root)
    ),
    group=Group.REQUEST,
)
def allow_sanctions_hearing(act: Act, request: LateHearingRequest, form: Form) -> None:
    grant(act, request, form["reasons"])
    _reopen_sanctions(act, act.file.matter(request.parent_id, Charges), request.facts.reasons)
