"""Proposing, voting on, issuing and serving a decision (VI §8)."""

from datetime import date

from cases.access.roles import BODY_NAMES, CLERKS, Role, Roles
from cases.actions import fields
from cases.actions.act import Act
from cases.actions.definition import Form, action, body_in_charge
from cases.bodies import voting
from cases.deadlines import clocks
from cases.documents.letters import letter
from cases.documents.wording import Standing
from cases.matters.endings import overtake
from cases.refusals import Refusal
from cases.requests.models import ExtensionRequest
from cases.sanctions.history import history
from cases.sanctions.paying import how_to_pay
from cases.sanctions.terms import Terms
from cases.service.serving import PAPERS, ServiceInput, serve, under_seal
from disciplinary.charges.models import Charges
from disciplinary.charges.papers import Decision
from disciplinary.decisions import finality as finality
from disciplinary.decisions import sanctions_hearing as sanctions_hearing
from disciplinary.decisions.drafting import SixPartsInput, six_parts, starting_point
from disciplinary.decisions.events import DecisionIssued, DecisionNoted, DecisionProposed
from disciplinary.hearings.models import HELD, Hearing
from disciplinary.hearings.panels import check_full, without_majority
from disciplinary.hearings.requesting import pending_hearing
from rulebooks.wording import long_date

CITE = "VI §8"
NO_PROPOSAL = f"No decision has been proposed. Propose one, then vote on it ({CITE}(b))."
RIPE = ("answered", "defaulted")
UNRIPE = dict.fromkeys(
    ("issued", "served"), "There can be no decision until the respondent has answered or is in default (VI §4, §8)."
)


def _hearing_awaited(charges: Charges) -> str | None:
    hearing = pending_hearing(charges)
    if hearing is None:
        return None
    if not hearing.facts.written or hearing.state in ("scheduled", "open"):
        return "A hearing was asked for, so the decision waits until that hearing is closed (VI §5, §8(a))."
    if hearing.state == "requested":
        return "Written submissions were asked for, so a panel must be named to decide (VI §4(a), §5(a)2)."
    return charges.not_yet() or None


def _ruling_awaited(charges: Charges) -> str | None:
    if (hearing := pending_hearing(charges)) and hearing.state == "panel_named":
        return "The panel must first rule on the request for written submissions (VI §4(a))."
    return None


def _drafters(charges: Charges) -> Roles:
    return voting.members_in_charge(charges) | ({Role.ATTORNEY} if charges.in_charge() is Role.PANELIST else set())


def _rests_on_admission(charges: Charges) -> bool:
    """VI §4(b) gives a hearing on sanctions wherever a charge is admitted, not only on default."""
    if any(hearing.state in HELD for hearing in charges.parts(Hearing)):
        return False
    answer = charges.facts.answer
    return answer is None or any(not response.denied for response in answer.responses)


def _check_stated_day(act: Act, day: date | None) -> None:
    if day and day <= act.today:
        raise Refusal(
            f"The last day to ask for a hearing on the sanctions must be after {long_date(act.today)} (VI §4(b)). "
            "Propose the decision with a later one.",
            field="until",
        )


def _last_proposal(act: Act, charges: Charges) -> dict[str, object]:
    draft = charges.facts.draft
    return starting_point(act, charges) | ({"until": str(draft.sanctions_hearing_by or "")} if draft else {})


def _warn_about_admissions(act: Act, charges: Charges, decision: Decision) -> None:
    answer = charges.facts.answer
    cleared = [finding.allegation for finding in decision.findings if not finding.violated]
    admitted = [response.allegation for response in answer.responses if not response.denied] if answer else cleared
    for number in cleared:
        if number in admitted:
            act.warn(f"Allegation {number} stands admitted (VI §4(b)), yet this finds no violation on it.")


class ProposalInput(SixPartsInput):
    until = fields.day(
        "Last day to ask for a hearing on the sanctions",
        optional=True,
        lies="future",
        help="Needed where a charge was admitted or defaulted and no hearing was held (VI §4(b)).",
    )


@action(
    "Propose a decision",
    on=Charges,
    by=_drafters,
    input=ProposalInput,
    cite=CITE,
    states=RIPE,
    refusals=UNRIPE,
    unless=lambda charges: _hearing_awaited(charges) or _ruling_awaited(charges),
    initial=_last_proposal,
    briefing=history,
    prompts=lambda charges: not charges.facts.draft,
)
def propose_decision(act: Act, charges: Charges, form: Form) -> None:
    """Only the members and the Secretary see a proposal. A new one replaces the last, and clears its votes."""
    decision = six_parts(act, charges, form, sanctions_hearing_by=form["until"])
    if _rests_on_admission(charges) and decision.terms.imposes_any and not form["until"]:
        raise Refusal("The decision must offer a hearing on the sanctions, by a stated day (VI §4(b)).", field="until")
    if form["until"] and decision.findings and not decision.terms.imposes_any:
        raise Refusal("There is no sanction, so there can be no hearing on one. Leave this day empty.", field="until")
    _check_stated_day(act, form["until"])
    _warn_about_admissions(act, charges, decision)
    act.record(DecisionProposed(matter=charges.id, body=charges.in_charge(), decision=decision))


def proposal(act: Act, charges: Charges) -> list[tuple[str, object]]:
    draft = charges.facts.draft
    votes = ("Votes", charges.tally(voting.FOR_OR_AGAINST))
    return [*(draft.parts() if draft else ()), votes, *history(act, charges)]


def not_carried(act: Act, charges: Charges) -> str | None:
    """A docket's row stands for the proposal, the votes and the decision together."""
    if act.imported:
        return None
    if charges.facts.draft is None:
        return NO_PROPOSAL
    return without_majority(act, charges, "for", f"{CITE}(a)" if charges.state in RIPE else "VI §9(b)(ii)")


@action(
    "Vote on the proposed decision",
    on=Charges,
    by=voting.members_in_charge,
    input=voting.VoteInput,
    cite="VI §8(a), §9(b)",
    unless=lambda charges: None if charges.facts.draft else "No decision has been proposed.",
    briefing=proposal,
)
def vote_on_decision(act: Act, charges: Charges, form: Form) -> None:
    voting.cast_vote(act, charges, form, voting.FOR_OR_AGAINST)


class DocketDecisionInput(fields.Input):
    amount = fields.money("Fine", optional=True, only="docket")
    until = fields.day("Last day to ask for a hearing on the sanctions", optional=True, only="docket", lies="future")


@action(
    "Issue the decision",
    on=Charges,
    by=body_in_charge,
    input=DocketDecisionInput,
    cite=CITE,
    states=RIPE,
    refusals=UNRIPE,
    unless=_hearing_awaited,
    not_now=not_carried,
    meets=("decision",),
    briefing=proposal,
    prompts=lambda charges: voting.has_majority(charges, "for"),
    confirm="The decision cannot be changed afterwards, except on appeal. The respondent sees it once it is served.",
)
def issue_decision(act: Act, charges: Charges, form: Form) -> None:
    """This issues the proposed decision, once a majority has voted for it."""
    decision = charges.facts.draft
    if act.imported:
        decision = Decision(terms=Terms(fine=form["amount"] or None), sanctions_hearing_by=form["until"])
    if decision is None:
        raise Refusal(NO_PROPOSAL)
    if any((closed := hearing.reached_on("closed")) and closed > act.today for hearing in charges.parts(Hearing)):
        raise Refusal(f"This is dated before the hearing closed ({CITE}(a)). Check the date.")
    _check_stated_day(act, decision.sanctions_hearing_by)
    body = charges.in_charge()
    if body is Role.PANELIST:
        check_full(act, charges)
    votes = voting.majority(act, charges, "for", f"{CITE}(a)")
    appeal = act.rulebook.period("appeal")
    rights = Standing("decision_cleared" if decision.clears else "decision", within=appeal.length, cite=appeal.cite)
    heading, directions = how_to_pay(act, charges.owed_under(decision.terms))
    parts = [*decision.parts(), (f"{heading}, once this decision is final", directions)]
    pdf = letter(act, charges, "decision", "Decision", body=BODY_NAMES[body], parts=parts, votes=votes, next=rights)
    act.record(DecisionIssued(matter=charges.id, body=body, decision=decision, votes=votes, documents=pdf))
    act.record(DecisionNoted(matter=charges.id))
    clocks.meet(act, charges, "decision")
    clocks.cancel(act, charges)
    on_papers = [hearing for hearing in charges.live(Hearing) if hearing.state not in HELD]
    overtake(act, [*on_papers, *charges.live(ExtensionRequest)], "the case was decided")


@action(
    "Serve the decision",
    on=Charges,
    by=CLERKS,
    input=ServiceInput,
    cite="VI §8(b), §11(a)",
    unless=lambda charges: None if charges.facts.unserved else "No decision awaits service (VI §8(b)).",
    confirm="The respondent can read the decision from now on, and any period that runs from its service begins.",
    not_now=lambda act, matter: under_seal(matter, matter.facts.unserved),
)
def serve_decision(act: Act, charges: Charges, form: Form) -> None:
    serve(act, charges, PAPERS[charges.facts.unserved], form)
