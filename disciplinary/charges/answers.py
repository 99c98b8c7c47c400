"""The answer, default, and setting a default aside (VI §4)."""

from typing import Any

from cases.access.roles import FILERS, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.documents.letters import letter
from cases.matters.endings import overtake
from cases.refusals import Refusal
from cases.sanctions.effects import lift
from disciplinary.appeals.models import Appeal
from disciplinary.charges.events import AnswerFiled, DefaultEntered, DefaultSetAside
from disciplinary.charges.models import Charges
from disciplinary.charges.papers import ROUTES, Answer, Response
from disciplinary.charges.resuming import resume_offers
from disciplinary.decisions.models import LateHearingRequest
from disciplinary.hearings.requesting import begin_hearing
from rulebooks.wording import listed, long_date


def allegation_caption(charges: Charges, row: dict[str, Any]) -> str:
    return next((str(a) for a in charges.facts.allegations if str(a.number) == str(row.get("allegation"))), "")


def by_allegation(charges: Charges, rows: list[dict[str, Any]], field: str) -> dict[int, dict[str, Any]]:
    given = {row["allegation"]: row for row in rows}
    numbers = [allegation.number for allegation in charges.facts.allegations]
    if len(given) < len(rows) or given.keys() - set(numbers):
        raise Refusal(f"Give each allegation once. This respondent's are numbered {listed(numbers)}.", field=field)
    return given


class ResponseRow(fields.Input):
    allegation = fields.number("Allegation", hidden=True)
    plea = fields.choice("Your answer to it", {"deny": "Deny", "admit": "Admit"}, optional=True)
    explanation = fields.text("Explanation", long=True, optional=True)


class AnswerInput(fields.Input):
    responses = fields.rows(
        "The allegations",
        ResponseRow,
        optional=True,
        caption=allegation_caption,
        help="An allegation that you do not deny is admitted (VI §4(a)).",
    )
    defence = fields.text("Any other defence", long=True, optional=True)
    choice = fields.choice("What you ask for", ROUTES)


def _cannot_answer(charges: Charges) -> str | None:
    if charges.state == "issued":
        return "The charges have not been served, so the time to answer has not begun (VI §4(a))."
    if charges.facts.answer or charges.facts.held_answer:
        return "An answer is on file already. To add to it, file a document."
    return None if charges.state == "served" or charges.in_default else "The case has moved past the answer."


def _responses(act: Act, charges: Charges, form: Form) -> tuple[Response, ...]:
    if act.imported:
        return ()
    given = by_allegation(charges, form["responses"], "responses")
    rows = [(a.number, given.get(a.number, {"plea": "", "explanation": ""})) for a in charges.facts.allegations]
    if silent := [number for number, row in rows if not row["plea"]]:
        which = f"Allegations {listed(silent)} are" if len(silent) > 1 else f"Allegation {silent[0]} is"
        act.warn(f"{which} not denied, and so will stand admitted (VI §4(a)).")
    return tuple(
        Response(
            allegation=number, denied=row["plea"] == "deny", express=bool(row["plea"]), explanation=row["explanation"]
        )
        for number, row in rows
    )


@action(
    "Answer the charges",
    on=Charges,
    by=FILERS,
    input=AnswerInput,
    cite="VI §4(a)",
    unless=_cannot_answer,
    meets=("answer",),
    filing=True,
    confirm="An answer cannot be changed once it is filed.",
    initial=lambda act, charges: {"responses": [{"allegation": a.number} for a in charges.facts.allegations]},
)
def file_answer(act: Act, charges: Charges, form: Form) -> None:
    """Admit or deny each allegation, and say whether you want a hearing. You can attach documents in support."""
    answer = Answer(route=form["choice"], responses=_responses(act, charges, form), defence=form["defence"])
    late = clocks.warn_late(act, charges, "answer", "It is kept, but counts only if the default is set aside.")
    held = charges.state != "served"
    if answer.route == "none":
        act.warn("This answer waives both a hearing and written submissions (VI §4(a)).")
    copy = letter(act, charges, "filing", "Answer", parts=[("Answer to the statement of charges", str(answer))])
    act.record(AnswerFiled(matter=charges.id, answer=answer, held=held, late=late, documents=copy))
    if not late or not held:
        clocks.meet(act, charges, "answer")
    if not held:
        begin_hearing(act, charges, answer.route)


@when_passed(Charges, "answer")
def enter_default(act: Act, charges: Charges) -> None:
    if charges.state == "served":
        act.record(DefaultEntered(matter=charges.id))


class SetAsideInput(fields.Input):
    until = fields.day(
        "New last day to answer", optional=True, lies="future", help="Leave it empty to accept the answer on file."
    )
    reasons = fields.text("Good cause", long=True)


def _no_default(charges: Charges) -> str | None:
    if not charges.in_default:
        return "There is no default to set aside (VI §4(b))."
    if charges.state == "on_appeal":
        return "The decision is before the Board, which alone can change it now (VI §9)."
    # A default that a timely answer proves wrong can be undone however far it has gone.
    if charges.state == "final" and (not charges.facts.held_in_time or charges.facts.board_decision):
        return "The decision on default is final. The Board may still allow a late appeal (VI §9)."
    return None


@action(
    "Set the default aside",
    on=Charges,
    by=speaking_for(Role.COMMITTEE),
    input=SetAsideInput,
    cite="VI §3(b), §4(b)",
    unless=_no_default,
    confirm="Any decision made on the default falls with it.",
)
def set_aside_default(act: Act, charges: Charges, form: Form) -> None:
    """This accepts a late answer on file, as received today, or sets a new date to answer."""
    until, held = form["until"], charges.facts.held_answer
    if not until and not held:
        raise Refusal("No answer is on file, so give a new last day to answer (VI §4(b)).", field="until")
    if until and held:
        act.warn("With a new last day, the answer on file is not accepted, and the respondent must answer again.")
    if charges.has_paid:
        act.warn("Money has been paid under the decision that falls. It stays as a credit until you record its refund.")
    act.record(DefaultSetAside(matter=charges.id, until=until, reasons=form["reasons"]))
    clocks.cancel(act, charges, "answer", "appeal", "board_review", "sanctions_hearing")
    lift(act, charges, "the default was set aside")
    overtake(act, [*charges.live(Appeal), *charges.live(LateHearingRequest)], "the default was set aside")
    resume_offers(act, charges)
    if until:
        why = (
            f"Answer the charges: a new date, set on {long_date(act.today)} when the default was set aside (VI §4(b))."
        )
        clocks.start(act, charges, "answer", until=until, why=why)
    elif held:
        begin_hearing(act, charges, held.route)
