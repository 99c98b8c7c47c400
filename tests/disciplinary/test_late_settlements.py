"""An offer can be made, and accepted, until the decision is final."""

from disciplinary import staging
from tests.disciplinary.stories import (
    answered,
    august,
    awaited,
    clocks,
    decided,
    fresh,
    mailing,
    pdf_text,
    refused,
    scheduled,
    september,
    state,
    states,
    wait_until,
)

NOTICE = ("enforcement", "Notice that the offer was not accepted awaits service.", "")


def test_a_settlement_replaces_a_decision_that_is_on_appeal(exchange):
    matter = decided(exchange)
    staging.appeal(exchange.on(august(20)), matter)
    staging.offer(exchange, matter)
    staging.rule_on_offer(exchange.on(august(22)), matter, "accept")
    wait_until(exchange, matter, september(16))
    assert (state(matter), fresh(matter).amount, states(matter, "appeal")) == ("settled", 12500, ["overtaken"])
    assert clocks(matter, "payment") == [(september(19), "open")]
    letter = pdf_text(matter, "Decision on settlement")
    assert "takes the place of any decision" in letter and "How to pay" in letter


def test_an_offer_outlives_the_decision_and_lapses_with_notice_when_that_is_final(exchange):
    matter = answered(exchange, "none")
    staging.offer(exchange, matter)
    staging.decide(exchange.on(august(13)), matter)
    exchange.on(august(15)).do("secretary", "serve_decision", matter, method="mail")
    assert states(matter, "offer") == ["offered"]
    with mailing(exchange) as told:
        wait_until(exchange, matter, september(16))
    assert (state(matter), states(matter, "offer"), "alder" in told) == ("final", ["lapsed"], True)
    assert NOTICE in awaited(matter)
    exchange.do("secretary", "serve_rejection", matter, method="mail")
    assert NOTICE not in awaited(matter)
    assert "admits nothing" in pdf_text(matter, "Notice that the offer was not accepted")
    with refused("can no longer be settled"):
        staging.offer(exchange, matter)


def test_a_rejection_awaits_service(exchange):
    matter = scheduled(exchange)
    staging.offer(exchange, matter)
    staging.rule_on_offer(exchange, matter, "reject")
    assert NOTICE in awaited(matter)


def test_the_panel_is_told_when_a_settlement_cancels_its_hearing(exchange):
    matter = scheduled(exchange)
    staging.offer(exchange, matter)
    with mailing(exchange) as told:
        staging.rule_on_offer(exchange, matter, "accept")
    assert told >= {*staging.PANEL, "attorney"}


def test_an_offer_stands_again_when_a_timely_appeal_is_entered_after_finality(exchange):
    matter = decided(exchange)
    staging.offer(exchange, matter)
    petition = {"choice": "respondent", "objections": [{"objection": "The fine.", "reasons": "Too high."}]}
    exchange.on(september(17)).do("secretary", "file_appeal", matter, occurred_at="2025-08-29", **petition)
    assert (state(matter), states(matter, "offer"), NOTICE in awaited(matter)) == ("on_appeal", ["offered"], False)
