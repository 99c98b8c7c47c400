"""Service of a decision, and the day on which it becomes final (VI §8(b), §9, §10(b))."""

from dataclasses import replace

from cases.access.roles import Role
from cases.actions.act import Act
from cases.bodies.seating import seat_body
from cases.deadlines import clocks
from cases.deadlines.expiry import when_passed
from cases.matters.endings import wind_up
from cases.sanctions.effects import demand_payment, take_effect
from cases.sanctions.terms import Measure
from cases.service.serving import Served, paper
from disciplinary.charges.clearing import end_inquiries_behind
from disciplinary.charges.models import Charges
from disciplinary.decisions.events import DecisionBecameFinal, DecisionServed
from disciplinary.settlements.endings import end_offers
from rulebooks.wording import long_date


@paper("decision", "Decision")
def first_decision(act: Act, charges: Charges, served: Served) -> None:
    decision = charges.facts.decision
    if charges.facts.unserved != "decision" or decision is None:
        return
    act.record(DecisionServed(matter=charges.id))
    for window in ("appeal", "board_review"):
        clocks.start(act, charges, window, on=served.on, method=served.method)
    if stated := decision.sanctions_hearing_by:
        why = (
            f"The decision states {long_date(stated)} as the last day to ask for a hearing on the sanctions (VI §4(b))."
        )
        if stated <= served.on:
            # A respondent cannot lose a right before being told of it.
            stated = clocks.count(act, "appeal", served.on, served.method).due
            why += " It was not served before that day, so the time to appeal is allowed instead."
            act.warn(why)
        clocks.start(act, charges, "sanctions_hearing", until=stated, why=why)
    seat_body(act, charges, Role.BOARD)
    if charges.cleared:
        end_inquiries_behind(act, charges)


@paper("settlement", "Decision on settlement")
def settlement_decision(act: Act, charges: Charges, served: Served) -> None:
    if charges.facts.unserved == "settlement":
        act.record(DecisionServed(matter=charges.id))


@paper("board_decision", "Decision of the Board")
def board_decision(act: Act, charges: Charges, served: Served) -> None:
    if charges.facts.unserved == "board_decision":
        act.record(DecisionServed(matter=charges.id))
        end_offers(act, charges)
        wind_up(act, charges, "the Board has decided")
        _make_final(act, charges, "The Board's decision was served (VI §9(b)).")
        if charges.cleared:
            end_inquiries_behind(act, charges)


def _make_final(act: Act, charges: Charges, why: str) -> None:
    act.record(DecisionBecameFinal(matter=charges.id, why=why))
    end_offers(act, charges)
    decision = charges.standing_decision
    if decision and charges.facts.terms:
        measure = Measure(
            what="Disciplinary decision",
            rules=decision.rules_violated if decision.findings else "",
            reasons="\n".join(filter(None, [decision.charges, decision.basis])),
            findings="\n".join(map(str, decision.findings)),
            terms=charges.facts.terms,
        )
        demand_payment(act, charges)
        take_effect(act, charges, measure)


@when_passed(Charges, "appeal", "board_review", "sanctions_hearing")
def finalise_if_unchallenged(act: Act, charges: Charges) -> None:
    reading = act.rulebook.readings["final_after"]
    windows = [window for name in reading.value for window in clocks.each_sides(charges, name)]
    if charges.state == "decided" and not charges.facts.unserved and not any(window.is_open for window in windows):
        last = max([act.at, *(window.passes_at for window in windows if window.has_passed)])
        _make_final(replace(act, at=last), charges, f"Reading: {reading.text}")
