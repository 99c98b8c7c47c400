"""An outcome, its findings, its sanctions and the sentence that describes them all agree."""

from decimal import Decimal

import pytest

from cases.actions.perform import Command, perform
from cases.matters.reading import open_matter
from disciplinary import staging
from disciplinary.decisions.drafting import starting_point
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import (
    ALDER,
    answered,
    august,
    awaited,
    clocks,
    decided,
    decided_on_default,
    fresh,
    june,
    obstacle,
    parts,
    pdf_text,
    refused,
    september,
    served,
    state,
    states,
    wait_until,
)
from tests.disciplinary.test_appeals import briefed, carry, staff_appeal

CLEARED = {
    "findings": [{"allegation": n, "finding": "none", "reasons": "Not shown."} for n in (1, 2)],
    "amount": "0",
    "sanctions": [],
}
GROUNDS = {"flaw": "evidence", "grounds": "The record does not bear it out."}


def revise(exchange, matter, choice, **more):
    return exchange.do("board_chair", "propose_revision", matter, choice=choice, **GROUNDS, **staging.six_parts(**more))


def docket_row(exchange, matter, action, **cells):
    return perform(Command(action=action, data=cells, reader=None, matter=matter.id), exchange.now)


def cleared(exchange):
    matter = answered(exchange, "none")
    staging.decide(exchange.on(august(13)), matter, **CLEARED)
    exchange.on(august(15)).do("secretary", "serve_decision", matter, method="mail")
    return matter


def test_a_reversal_cannot_keep_the_findings_that_the_form_starts_with(exchange):
    matter = briefed(exchange)
    reading = open_matter(exchange.reader("board_chair"), matter.id, exchange.now)
    assert starting_point(reading.act, reading.root)["findings"][0]["finding"] == "violation"
    for left in ({}, {"amount": "0", "sanctions": []}):
        with refused("To reverse is to find no violation and impose no sanction"):
            revise(exchange, matter, "reverse", **left)
    with refused("it is a reversal"):
        revise(exchange, matter, "modify", **CLEARED)
    assert "modifies no finding and no sanction" in revise(exchange, matter, "modify").warnings[0]
    revise(exchange, matter, "reverse", **CLEARED)
    carry(exchange, matter)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    assert fresh(matter).meaning == "The decision is final. No violation was found, and there is no sanction."
    assert parts(matter, "federal_notice") == []


def test_a_dockets_reversal_cannot_carry_a_fine(exchange):
    matter = briefed(exchange)
    for action in ("propose_revision", "decide_appeal"):
        with refused("yet this imposes a sanction"):
            docket_row(exchange, matter, action, choice="reverse", amount="20000")
    docket_row(exchange, matter, "decide_appeal", choice="reverse")
    assert (fresh(matter).amount, fresh(matter).meaning) == (None, "The decision is final. There is no sanction.")


def test_to_reverse_a_decision_that_cleared_the_firm_is_to_find_a_violation(exchange):
    matter = cleared(exchange)
    exchange.do("board_chair", "order_board_review", matter, resolution="Review it.")
    with refused("reverses nothing"):
        revise(exchange.on(september(2)), matter, "reverse", **CLEARED)
    revise(exchange, matter, "reverse")
    carry(exchange, matter)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    assert (fresh(matter).amount, "Payment is due" in fresh(matter).meaning) == (20000, True)


@pytest.mark.parametrize(
    ("more", "why"),
    [
        ({"costs": "500"}, "no sanction can be imposed"),
        ({"customer_harm": True, "no_restitution": "Unknown."}, "none can have harmed"),
        ({"minor": "minor"}, "whether it was minor"),
        ({"until": september(1)}, "no hearing on one"),
    ],
)
def test_nothing_follows_from_no_violation(exchange, more, why):
    matter = answered(exchange, "none")
    with refused(why):
        exchange.do("chair", "propose_decision", matter, **staging.six_parts(**CLEARED, **more))


def test_a_firm_that_is_cleared_is_never_told_that_a_fine_is_due(exchange):
    matter = cleared(exchange)
    assert fresh(matter).meaning.startswith("No violation was found.")
    letter = pdf_text(matter, "Decision")
    assert "you owe nothing" in letter and "How to pay" not in letter
    wait_until(exchange, matter, september(16))
    assert fresh(matter).meaning == "The decision is final. No violation was found, and there is no sanction."


def test_the_sentence_follows_the_ledger_and_the_letter_says_how_to_pay(exchange):
    matter = decided(exchange)
    assert "How to pay" in pdf_text(matter, "Decision")
    wait_until(exchange, matter, september(16))
    assert "Payment is due." in fresh(matter).meaning
    exchange.do("secretary", "record_payment", matter, amount="20000")
    assert "Nothing more is owed." in fresh(matter).meaning


def test_a_firm_that_never_answered_is_not_said_to_have(exchange):
    matter = decided_on_default(exchange)
    exchange.do("alder", "request_sanctions_hearing", matter, reasons="It is too high.")
    assert fresh(matter).meaning.startswith("The charges stand admitted.")


def test_a_dismissal_with_an_amount_warns_and_bills_nothing(exchange):
    fine = staging.fine(exchange.on(june(10)), ALDER)
    assert "How to pay" in pdf_text(fine, "Statement of summary fine")
    exchange.do("alder", "contest_fine", fine, response="It was sent.")
    outcome = exchange.rule("decide_contest", fine, choice="dismiss", amount=Decimal(1000), reasons="It was.")
    assert ("will not be owed" in outcome.warnings[0], fresh(fine).amount) == (True, None)
    assert "You owe nothing" in pdf_text(fine, "Ruling on the contest")


def test_an_appeal_is_offered_only_to_a_side_that_has_not_appealed(exchange):
    matter = decided(exchange)
    staging.appeal(exchange, matter)
    assert "on file already" in obstacle(exchange, "alder", matter, "file_appeal")
    assert obstacle(exchange, "officer", matter, "file_appeal") is None
    staff_appeal(exchange, matter)
    assert "on file already" in obstacle(exchange, "officer", matter, "file_appeal")


def test_the_board_is_told_why_it_cannot_act_yet(exchange):
    matter = decided(exchange)
    exchange.do("board_chair", "order_board_review", matter, resolution="Review it.")
    [(role, _, not_yet)] = awaited(matter)
    assert (role, "runs until 29 August 2025" in not_yet) == ("board", True)
    wait_until(exchange, matter, september(2))
    assert awaited(matter) == [("board", "", "")]
    assert "No decision has been proposed" in obstacle(exchange, "board_chair", matter, "decide_appeal")


def test_a_docket_says_whose_petition_the_board_refuses(exchange):
    matter = decided(exchange)
    staff_appeal(exchange, matter)
    staging.appeal(exchange.on(september(2)), matter)
    with refused("Say whose this is"):
        docket_row(exchange, matter, "refuse_appeal")
    docket_row(exchange, matter, "refuse_appeal", choice="staff")
    assert (state(matter), states(matter, "appeal")) == ("decided", ["refused", "late"])
    assert clocks(matter, "payment") == []


def test_a_late_answer_is_not_overdue_and_the_default_is_marked_once_set_aside(exchange):
    matter = served(exchange)
    staging.answer(exchange.on(august(1)), matter, "none")
    assert (fresh(matter).overdue, clocks(matter, "answer")[0][1]) == (False, "missed")
    assert fresh(matter).meaning.startswith("A late answer is on file.") and ("committee", "", "") in awaited(matter)
    exchange.do("chair", "set_aside_default", matter, reasons="The mail was slow.")
    assert "Set aside" in Visitor(exchange, "alder").get(f"/matters/{matter.id}/")


def test_a_paid_fine_with_costs_outstanding_says_that_a_balance_is_owed(exchange):
    fine = staging.fine(exchange.on(june(10)), ALDER)
    exchange.do("secretary", "record_payment", fine, amount="1000")
    assert "has been paid" in fresh(fine).meaning
    exchange.do("secretary", "charge_costs", fine, amount="200", subject="Copies")
    assert "a balance is still owed" in fresh(fine).meaning
