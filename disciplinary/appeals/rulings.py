"""The Board's decision, alone or on the report of three directors (VI §9(b))."""

from cases.access.roles import SECRETARY, Role, speaking_for
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, Group, action
from cases.bodies import voting
from cases.bodies.seating import member
from cases.deadlines import clocks
from cases.documents.letters import letter
from cases.documents.wording import Standing
from cases.log.events import readable
from cases.matters.endings import overtake
from cases.refusals import Refusal
from cases.sanctions.history import history
from cases.sanctions.paying import how_to_pay
from cases.sanctions.terms import Terms
from cases.service.serving import Served
from disciplinary.appeals.briefs import REPLY, RESPONSE, close_briefing
from disciplinary.appeals.events import AdvisoryCommitteeAppointed, AdvisoryReportFiled, AppealDecided, BoardDecided
from disciplinary.appeals.models import PENDING, Appeal
from disciplinary.appeals.outcomes import check_outcome
from disciplinary.charges.models import BEFORE_REVIEW, UNADVISED, Charges
from disciplinary.charges.papers import Decision
from disciplinary.decisions.actions import NO_PROPOSAL, not_carried, proposal
from disciplinary.decisions.drafting import SixPartsInput, six_parts, starting_point
from disciplinary.decisions.events import DecisionProposed
from disciplinary.decisions.finality import board_decision

CITE = "VI §9(b)"
BOARD = speaking_for(Role.BOARD)
DIRECTORS = SECRETARY | {Role.BOARD}
ON_APPEAL = ("on_appeal",)
UNBRIEFED = ("petitioned", "permitted")
ADVISERS = 3
OUTCOMES = {"affirm": "Affirm", "modify": "Modify", "reverse": "Reverse"}
FLAWS = {
    "evidence": "Its factual conclusions lack substantial evidence",
    "arbitrary": "It is arbitrary, capricious or an abuse of discretion",
}


def _decided(charges: Charges) -> str | None:
    return "The Board has decided. Its decision awaits service." if charges.facts.board_decision else None


def _step_awaited(charges: Charges) -> str | None:
    briefing = {window.matter_id for window in charges.open_windows(BEFORE_REVIEW)}
    if any(appeal.state in UNBRIEFED and appeal.id not in briefing for appeal in charges.live(Appeal)):
        return (
            "The Board decides once briefing has closed (VI §9), and a petition or brief awaits permission or service."
        )
    if charges.facts.advisers and not charges.facts.advice:
        return UNADVISED
    return _decided(charges)


def _not_briefed(charges: Charges) -> str | None:
    return charges.briefing_runs() or _step_awaited(charges)


class AdvisersInput(fields.Input):
    people = fields.several("Directors", fields.PersonField(Role.BOARD))


@action(
    "Appoint an advisory committee",
    on=Charges,
    by=BOARD,
    input=AdvisersInput,
    cite=f"{CITE}(i)",
    states=ON_APPEAL,
    unless=lambda charges: "The advisory committee has reported." if charges.facts.advice else _decided(charges),
    group=Group.PEOPLE,
)
def appoint_advisers(act: Act, charges: Charges, form: Form) -> None:
    """Three directors, one of them public, review the case and report. The Board then decides on their report."""
    people = list(dict.fromkeys(form["people"]))
    if len(people) != ADVISERS or not any(person.public for person in people):
        raise Refusal(
            f"An advisory committee is three directors, at least one of them public ({CITE}(i)).", field="people"
        )
    sitting = {seat.person_id for seat in charges.seats(Role.BOARD)}
    if not act.imported and (absent := [person for person in people if person.id not in sitting]):
        raise Refusal(
            f"{absent[0]} does not sit on this review: a director who took part at the committee, "
            f"or has a conflict, may not ({CITE}(i)).",
            field="people",
        )
    act.record(AdvisoryCommitteeAppointed(matter=charges.id, members=tuple(map(member, people))))


def _not_an_adviser(act: Act, charges: Charges) -> str | None:
    if act.reader and Role.SECRETARY not in act.roles(charges) and not act.reader.people & {*charges.facts.advisers}:
        return "A member of the advisory committee, or the Secretary, files its report."
    return None


class ReportInput(fields.Input):
    choice = fields.choice("Recommendation", OUTCOMES)
    report = fields.text("Report", long=True)


@action(
    "File the advisory committee's report",
    on=Charges,
    by=DIRECTORS,
    input=ReportInput,
    cite=f"{CITE}(iii)",
    states=ON_APPEAL,
    unless=lambda charges: None if charges.facts.advisers and not charges.facts.advice else "No report is awaited.",
    not_now=_not_an_adviser,
)
def file_advisory_report(act: Act, charges: Charges, form: Form) -> None:
    act.record(AdvisoryReportFiled(matter=charges.id, advice=form["choice"], report=form["report"]))


def _before_the_board(act: Act, charges: Charges) -> list[tuple[str, object]]:
    appeals = [(str(appeal), appeal.facts.objections) for appeal in charges.live(Appeal) if appeal.state in PENDING]
    advice = ("The advisory committee's report", charges.facts.advice)
    return [("Sanctions under review", charges.facts.terms), *appeals, advice, *history(act, charges)]


@action(
    "Propose to affirm",
    on=Charges,
    by=DIRECTORS,
    input=fields.ReasonsInput,
    cite=CITE,
    states=ON_APPEAL,
    unless=_not_briefed,
    briefing=_before_the_board,
    prompts=lambda charges: not charges.facts.draft,
)
def propose_affirmance(act: Act, charges: Charges, form: Form) -> None:
    """A new proposal replaces the last, and clears its votes."""
    decision = Decision(outcome="affirm", grounds=form["reasons"], terms=charges.facts.terms or Terms())
    act.record(DecisionProposed(matter=charges.id, body=Role.BOARD, decision=decision))


class GroundsInput(fields.Input):
    choice = fields.choice("Outcome", {"modify": "Modify, up or down", "reverse": "Reverse"})
    flaw = fields.choice("Why the decision cannot stand", FLAWS)
    grounds = fields.text("Explain that", long=True)


class RevisionInput(GroundsInput, SixPartsInput):
    pass


@action(
    "Propose to modify or reverse",
    on=Charges,
    by=DIRECTORS,
    input=RevisionInput,
    cite=f"{CITE}(ii)",
    states=ON_APPEAL,
    unless=_not_briefed,
    initial=starting_point,
    briefing=_before_the_board,
    prompts=lambda charges: not charges.facts.draft,
)
def propose_revision(act: Act, charges: Charges, form: Form) -> None:
    """The Board must say why the decision cannot stand, and give all six parts again.

    The form starts from the decision under review. To reverse a finding against the respondent, mark every allegation
    “No violation” and remove the sanctions.
    """
    grounds = "" if act.imported else f"{FLAWS[form['flaw']]}. {form['grounds']}"
    decision = six_parts(act, charges, form, outcome=form["choice"], grounds=grounds)
    check_outcome(act, charges.facts.decision, decision)
    act.record(DecisionProposed(matter=charges.id, body=Role.BOARD, decision=decision))


class DocketOutcomeInput(fields.Input):
    choice = fields.choice("Outcome", OUTCOMES, only="docket")
    amount = fields.money("Fine", optional=True, only="docket")


def _from_docket(charges: Charges, form: Form) -> Decision:
    outcome, amount, terms = form["choice"], form["amount"], charges.facts.terms or Terms()
    if outcome == "affirm" and amount is not None and amount != (terms.fine or 0):
        raise Refusal(
            f"Affirming leaves the fine at {readable(terms.fine) or 'nothing'}. To change it, use modify ({CITE})."
        )
    if outcome == "modify" and amount is None:
        raise Refusal(f"To modify, give the fine as it now stands in the amount column, or 0 for none ({CITE}).")
    if outcome != "affirm":
        terms = (terms if outcome == "modify" else Terms()).model_copy(update={"fine": amount or None})
    return Decision(outcome=outcome, terms=terms)


@action(
    "Issue the Board's decision",
    on=Charges,
    by=BOARD,
    input=DocketOutcomeInput,
    cite=CITE,
    states=ON_APPEAL,
    unless=_step_awaited,
    not_now=lambda act, charges: None if act.imported else _not_briefed(charges) or not_carried(act, charges),
    briefing=proposal,
    prompts=lambda charges: voting.has_majority(charges, "for"),
    confirm="The Board's decision is final once it is served.",
)
def decide_appeal(act: Act, charges: Charges, form: Form) -> None:
    """This issues the proposed decision, once a majority of the directors who sit has voted for it."""
    if act.imported:
        # A docket need not show that a brief was waived.
        for appeal in charges.live(Appeal):
            clocks.cancel(act, appeal, RESPONSE, REPLY)
            close_briefing(act, appeal)
    if reason := _not_briefed(charges):
        raise Refusal(reason)
    decision = _from_docket(charges, form) if act.imported else charges.facts.draft
    if decision is None:
        raise Refusal(NO_PROPOSAL)
    check_outcome(act, charges.facts.decision, decision)
    briefed = [appeal for appeal in charges.live(Appeal) if appeal.state == "briefed"]
    if any((appeal.reached_on("briefed") or act.today) > act.today for appeal in briefed):
        raise Refusal("This is dated before briefing closed (VI §9). Check the date.")
    votes = voting.majority(act, charges, "for", f"{CITE}(ii)")
    final = Standing("board_decision", cite=CITE)
    pdf = letter(
        act,
        charges,
        "decision",
        "Decision of the Board",
        body="Board",
        parts=[*decision.parts(), how_to_pay(act, charges.owed_under(decision.terms))],
        votes=votes,
        next=final,
    )
    act.record(BoardDecided(matter=charges.id, body=Role.BOARD, decision=decision, votes=votes, documents=pdf))
    for appeal in briefed:
        act.record(AppealDecided(matter=appeal.id))
    overtake(act, charges.live(Appeal), "the Board has decided")
    clocks.cancel(act, charges)
    if act.imported:
        board_decision.on_service(act, charges, Served(act.today, ""))
