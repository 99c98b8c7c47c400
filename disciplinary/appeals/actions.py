"""Bringing a decision before the Board (VI §9(a), (c), (d)). Briefs and the ruling are in the modules imported here."""

from uuid import uuid4

from cases.access.roles import CLERKS, FILERS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.actions import SIDE_OF
from cases.deadlines.dating import check_begun
from cases.deadlines.models import Status
from cases.documents.letters import letter
from cases.log.events import Source, readable
from cases.refusals import Refusal
from cases.sanctions.effects import lift
from cases.service.serving import ExcusedServiceInput, Served, paper, serve, under_seal
from disciplinary.appeals import briefs as briefs
from disciplinary.appeals import rulings as rulings
from disciplinary.appeals.events import (
    AppealFiled,
    AppealPermitted,
    AppealRefused,
    BoardReviewOrdered,
    DecisionUnderReview,
    LateAppealAllowed,
    PetitionServed,
    ReviewEnded,
    StaffAppealFiled,
    StaffPetitionNoted,
)
from disciplinary.appeals.models import APPELLANTS, PENDING, Appeal
from disciplinary.charges.models import Charges
from disciplinary.decisions.finality import finalise_if_unchallenged
from disciplinary.hearings.submissions import SIDES, side_of

BOARD = speaking_for(Role.BOARD)
REVIEWABLE = ("decided", "on_appeal", "final")
UNREVIEWABLE = {"settled": "A settlement is final, and cannot be reviewed (VI §7(c))."}


def _beyond_review(charges: Charges) -> str | None:
    if charges.facts.board_decision:
        return "The Board has decided, and its decision is final (VI §9(b))."
    if charges.facts.unserved:
        return "The decision has not been served, so the time to challenge it has not begun (VI §9)."
    return None


def _has_petitioned(charges: Charges, side: str) -> str | None:
    if any(appeal.facts.appellant == side for appeal in charges.live(Appeal)):
        return f"A petition by {APPELLANTS[side]} is on file already (VI §9)."
    served = clocks.latest(charges, "board_review")
    refused = (a for a in charges.parts(Appeal) if a.state == "refused" and served and a.sequence > served.sequence)
    if side == "staff" and any(appeal.facts.appellant == side for appeal in refused):
        return "The Board has refused to hear staff's petition (VI §9(d))."
    return None


def _no_side_left(act: Act, charges: Charges) -> str | None:
    """A party files only for itself, and a clerk for either side."""
    reasons = [_has_petitioned(charges, side) for side in (["respondent"] if act.source is Source.PARTY else SIDES)]
    return " ".join(filter(None, reasons)) if all(reasons) else None


def _time_to_appeal(charges: Charges, side: str) -> str:
    shared, own = clocks.latest(charges, "appeal", "party"), clocks.latest(charges, "cross_appeal")
    has_own = own and shared and own.status != Status.CANCELLED and own.sequence > shared.sequence
    return "cross_appeal" if side == "respondent" and has_own else "appeal"


def _appellant(appeal: Appeal) -> str:
    return appeal.facts.appellant


def _put_before_board(act: Act, charges: Charges) -> None:
    if charges.state != "on_appeal":
        act.record(DecisionUnderReview(matter=charges.id))
        lift(act, charges, "the decision is before the Board")
    seat_body(act, charges, Role.BOARD)


def _take_up(act: Act, charges: Charges, appeal: Appeal) -> None:
    _put_before_board(act, charges)
    if appeal.facts.appellant == "respondent":
        clocks.start(act, appeal, "appeal_response", whose=["staff"])


class ObjectionRow(fields.Input):
    objection = fields.text("The finding, conclusion or sanction objected to", long=True)
    reasons = fields.text("Why", long=True)


class PetitionInput(fields.Input):
    choice = fields.choice("Whose petition", SIDES, only="staff")
    objections = fields.rows("Objections", ObjectionRow, noun="objection", help="Any that you leave out is waived.")


@action(
    "Appeal to the Board",
    on=Charges,
    by=FILERS,
    input=PetitionInput,
    cite="VI §9(a),(d)",
    states=REVIEWABLE,
    refusals=UNREVIEWABLE,
    unless=_beyond_review,
    not_now=_no_side_left,
    meets=("appeal", "cross_appeal"),
    filing=True,
    prompts=lambda charges: (
        charges.state != "final" and not any(a.facts.appellant == "respondent" for a in charges.parts(Appeal))
    ),
    confirm="Any objection that is not in this petition is waived. The Board can raise a sanction as well as lower it.",
)
def file_appeal(act: Act, charges: Charges, form: Form) -> None:
    """List each finding, conclusion or sanction that you object to, with your reasons."""
    check_begun(act, charges, "appeal")
    side = side_of(act, form)
    if reason := _has_petitioned(charges, side):
        raise Refusal(reason, field="choice")
    follows = "It is kept, but counts only if the Board allows it."
    period, whose = _time_to_appeal(charges, side), SIDE_OF[side]
    late = clocks.warn_late(act, charges, period, follows, by_party=side == "respondent")
    objections = "\n".join(
        f"{n}. {row['objection']} Reasons: {row['reasons']}" for n, row in enumerate(form["objections"], 1)
    )
    petition = letter(act, charges, "filing", f"Petition by {APPELLANTS[side]}", parts=[("Objections", objections)])
    appeal_id = uuid4()
    filed = StaffAppealFiled if side == "staff" else AppealFiled
    act.record(
        filed(matter=appeal_id, parent=charges.id, appellant=side, objections=objections, late=late, documents=petition)
    )
    if side == "staff":
        act.record(StaffPetitionNoted(matter=appeal_id))
    if not late:
        window = clocks.latest(charges, period, whose)
        if side == "staff" and window and window.is_open and "party" in window.sides:
            # Staff's petition meets the window that both sides share, and must not use up the respondent's.
            why = f"Staff's petition leaves the respondent its own time to appeal. {window.count.explanation}"
            clocks.start(act, charges, "cross_appeal", on=window.started_on, until=window.due, why=why)
        clocks.meet(act, charges, period, whose)
        _take_up(act, charges, act.file.matter(appeal_id, Appeal))


@action(
    "Allow the late petition",
    on=Appeal,
    by=BOARD,
    input=fields.ReasonsInput,
    cite="VI §11(b)",
    states=("late",),
    unless=lambda appeal: _beyond_review(appeal.root),
    tells_apart=_appellant,
    confirm="The decision goes before the Board, and its sanctions stop being in effect.",
)
def allow_late_appeal(act: Act, appeal: Appeal, form: Form) -> None:
    act.record(LateAppealAllowed(matter=appeal.id, reasons=form["reasons"]))
    _take_up(act, act.file.matter(appeal.parent_id, Charges), appeal)


def _needs_no_permission(appeal: Appeal) -> str | None:
    if appeal.facts.appellant == "staff" or appeal.state == "late":
        return None
    return "The respondent appeals as of right. Only staff's petition needs permission (VI §9(a),(d))."


@action(
    "Permit staff to appeal",
    on=Appeal,
    by=BOARD,
    input=fields.ReasonsInput,
    cite="VI §9(d)",
    states=("petitioned",),
    refusals={"late": "The petition came late, so the Board must first allow it (allow_late_appeal; VI §11(b))."},
    unless=_needs_no_permission,
    tells_apart=_appellant,
)
def permit_appeal(act: Act, appeal: Appeal, form: Form) -> None:
    act.record(AppealPermitted(matter=appeal.id, reasons=form["reasons"]))
    clocks.start(act, appeal, "petition_service")
    if act.rulebook.readings["response_to_staff"].value == "permission":
        clocks.start(act, appeal, "appeal_response", whose=["party"])


@action(
    "Refuse to hear the petition",
    on=Appeal,
    by=BOARD,
    input=fields.ReasonsInput,
    cite="VI §9(d)",
    states=("petitioned", "late"),
    unless=_needs_no_permission,
    tells_apart=_appellant,
    confirm="If nothing else is pending and the time to challenge it has ended, the decision becomes final.",
)
def refuse_appeal(act: Act, appeal: Appeal, form: Form) -> None:
    charges = act.file.matter(appeal.parent_id, Charges)
    act.record(AppealRefused(matter=appeal.id, reasons=form["reasons"]))
    if (
        charges.state != "on_appeal"
        or charges.facts.board_decision
        or any(a.state in PENDING for a in charges.live(Appeal))
    ):
        return
    act.record(ReviewEnded(matter=charges.id))
    window, own = clocks.latest(charges, "appeal", "party"), clocks.latest(charges, "cross_appeal")
    if window and own and own.is_open:
        clocks.cancel(act, charges, "cross_appeal")
        clocks.move(
            act, window, own.count if own.due > window.due else window.count, "The respondent can still appeal."
        )
        clocks.release(act, charges, "appeal", "staff")
    finalise_if_unchallenged(act, charges)


@paper("petition", "Staff's petition")
def staff_petition(act: Act, appeal: Appeal, served: Served) -> None:
    if appeal.state == "permitted" and not appeal.facts.served:
        act.record(PetitionServed(matter=appeal.id))
        clocks.meet(act, appeal, "petition_service")
        if not clocks.latest(appeal, "appeal_response"):
            clocks.start(act, appeal, "appeal_response", on=served.on, method=served.method, whose=["party"])


@action(
    "Serve staff's petition",
    on=Appeal,
    by=CLERKS,
    input=ExcusedServiceInput,
    cite="VI §9(d)",
    states=("permitted",),
    unless=lambda appeal: "The petition has been served." if appeal.facts.served else None,
    meets=("petition_service",),
    confirm="The respondent's time to respond begins.",
    not_now=lambda act, matter: under_seal(matter, staff_petition.name),
)
def serve_petition(act: Act, appeal: Appeal, form: Form) -> None:
    serve(act, appeal, staff_petition, form)


class ResolutionInput(fields.Input):
    resolution = fields.text("The Board's resolution", long=True)


def _too_late_to_review(act: Act, charges: Charges) -> str | None:
    """The Secretary can still enter a resolution that was passed in time."""
    return None if Role.SECRETARY in act.roles(charges) else _review_lapsed(charges)


def _review_lapsed(charges: Charges) -> str | None:
    window = clocks.latest(charges, "board_review")
    if window and window.is_open:
        return None
    return f"The Board's time to order review ended on {readable(window and window.due)} (VI §9(c))."


def _reviewing(charges: Charges) -> str | None:
    ordered = any(appeal.facts.appellant == "board" for appeal in charges.live(Appeal))
    return "The Board has ordered review already." if ordered else _beyond_review(charges)


@action(
    "Order review by the Board",
    on=Charges,
    by=BOARD,
    input=ResolutionInput,
    cite="VI §9(c)",
    states=REVIEWABLE,
    refusals=UNREVIEWABLE,
    unless=_reviewing,
    not_now=_too_late_to_review,
    meets=("board_review",),
    prompts=lambda charges: charges.state == "decided",
    confirm="The decision will not be final until the Board has decided.",
)
def order_board_review(act: Act, charges: Charges, form: Form) -> None:
    check_begun(act, charges, "board_review")
    if reason := _review_lapsed(charges):
        raise Refusal(reason)
    act.record(BoardReviewOrdered(matter=uuid4(), parent=charges.id, appellant="board", objections=form["resolution"]))
    clocks.meet(act, charges, "board_review")
    _put_before_board(act, charges)
