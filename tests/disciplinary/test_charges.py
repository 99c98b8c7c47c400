from cases.refusals import Forbidden
from disciplinary import staging
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    august,
    clocks,
    decided_on_default,
    fresh,
    july,
    june,
    october,
    parts,
    refused,
    scheduled,
    september,
    served,
    state,
    states,
    wait_until,
)
from tests.who import CLERKS, COMMITTEE_CHAIR, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "file_answer": FILERS,
    "issue_charges": "enforcement",
    "serve_charges": CLERKS,
    "set_aside_default": COMMITTEE_CHAIR,
    "withdraw_charges": CLERKS,
}


def test_each_respondent_has_its_own_clock_and_outcome(exchange):
    alder, birch = staging.charge(exchange, ALDER, BIRCH)
    exchange.on(june(13)).do("officer", "serve_charges", alder, method="mail")
    exchange.on(june(24)).do("officer", "serve_charges", birch, method="personal")
    wait_until(exchange, alder, july(9))
    assert (state(alder), clocks(alder, "answer")) == ("defaulted", [(july(8), "missed")])
    assert (state(birch), clocks(birch, "answer")) == ("served", [(july(16), "open")])
    assert clocks(birch, "settlement_offer") == [(october(8), "open")]


def test_every_respondent_needs_an_allegation_and_no_one_else_may_be_named(exchange):
    exchange.add_party(ALDER), exchange.add_party(BIRCH)
    against_alder = [{"rule": "III §1", "acts": "No records.", "respondents": [ALDER]}]
    with refused("No allegation names Birch"):
        exchange.do("officer", "issue_charges", respondents=[ALDER, BIRCH], allegations=against_alder)
    with refused("not a respondent"):
        exchange.do("officer", "issue_charges", respondents=[BIRCH], allegations=against_alder)


def test_an_allegation_that_is_not_denied_is_admitted(exchange):
    matter = served(exchange)
    with refused("Give each allegation once"):
        exchange.do("alder", "file_answer", matter, responses=[{"allegation": 3, "plea": "deny"}], choice="none")
    outcome = exchange.do("alder", "file_answer", matter, responses=[{"allegation": 1, "plea": "deny"}], choice="none")
    assert "Allegation 2 is not denied" in outcome.warnings[0]
    assert [response.denied for response in fresh(matter).facts.answer.responses] == [True, False]
    assert clocks(matter, "answer") == [(july(2), "met")]
    with refused("on file already"):
        staging.answer(exchange, matter)


def test_asking_for_time_does_not_stop_the_clock(exchange):
    matter = served(exchange)
    exchange.do("alder", "request_extension", matter, subject="answer", until=july(22), reasons="Records are away.")
    with refused("obtained in time"):
        exchange.on(july(3)).do("chair", "grant_extension", matter, subject="answer", until=july(22))
    wait_until(exchange, matter, july(3))
    assert state(matter) == "defaulted"


def test_the_committee_extends_the_time_to_answer(exchange):
    matter = served(exchange)
    exchange.do("alder", "request_extension", matter, subject="answer", until=july(22), reasons="Records are away.")
    with refused("not yours", Forbidden):
        exchange.do("officer", "grant_extension", matter, subject="answer", until=july(22))
    exchange.do("chair", "grant_extension", matter, subject="answer", until=july(22))
    staging.answer(exchange.on(july(22)), matter)
    assert (clocks(matter, "answer"), states(matter, "extension_request")) == ([(july(22), "met")], ["granted"])


def test_a_late_answer_counts_from_the_day_the_default_is_set_aside(exchange):
    matter = served(exchange)
    assert exchange.on(july(3)).do("alder", "file_answer", matter, choice="hearing").late
    assert (state(matter), parts(matter, "hearing")) == ("defaulted", [])
    exchange.on(july(11)).do("chair", "set_aside_default", matter, reasons="Counsel was ill.")
    assert (state(matter), clocks(matter, "answer")) == ("answered", [(july(2), "missed")])
    assert clocks(matter, "panel_request") == [(july(18), "open")]


def test_with_no_answer_on_file_setting_aside_needs_a_new_date(exchange):
    matter = served(exchange)
    with refused("no default"):
        exchange.do("chair", "set_aside_default", matter, until=july(25), reasons="Too soon.")
    with refused("give a new last day"):
        exchange.on(july(7)).do("chair", "set_aside_default", matter, reasons="Wrong address.")
    exchange.do("chair", "set_aside_default", matter, until=july(25), reasons="Wrong address.")
    wait_until(exchange, matter, july(26))
    assert (state(matter), clocks(matter, "answer")) == ("defaulted", [(july(2), "missed"), (july(25), "missed")])


def test_a_decision_on_default_falls_with_the_default(exchange):
    matter = decided_on_default(exchange)
    exchange.on(august(26)).do("alder", "request_sanctions_hearing", matter, reasons="We only just heard.")
    exchange.do("chair", "set_aside_default", matter, until=september(30), reasons="Wrong address.")
    wait_until(exchange, matter, september(20))
    assert (state(matter), fresh(matter).amount) == ("served", None)
    assert clocks(matter, "board_review") == [(september(15), "cancelled")]
    assert clocks(matter, "settlement_offer") == [(october(8), "open")]
    assert states(matter, "late_hearing_request") == ["overtaken"]


def test_a_final_decision_on_default_cannot_be_set_aside(exchange):
    matter = decided_on_default(exchange)
    with refused("is final"):
        exchange.on(september(16)).do("chair", "set_aside_default", matter, until=october(1), reasons="Sorry.")


def test_timely_paper_entered_late_vacates_the_default(exchange):
    matter = served(exchange)
    wait_until(exchange, matter, july(7))
    exchange.do("officer", "file_answer", matter, choice="hearing", occurred_at="2025-07-02")
    assert (state(matter), clocks(matter, "answer")) == ("answered", [(july(2), "met")])
    assert clocks(matter, "panel_request") == [(july(10), "open")]


def test_a_timely_answer_found_after_payment_undoes_the_decision_and_the_payment(exchange):
    matter = decided_on_default(exchange)
    exchange.on(september(18)).do("secretary", "record_payment", matter, amount="20000")
    exchange.do("officer", "file_answer", matter, choice="none", occurred_at="2025-07-01")
    assert (state(matter), states(matter, "alert")) == ("final", ["open"])
    outcome = exchange.do("chair", "set_aside_default", matter, reasons="The answer was misfiled.")
    assert "stays as a credit" in outcome.warnings[0]
    exchange.do("secretary", "record_refund", matter, amount="20000")
    staging.decide(exchange, matter, amount="5000", until=october(1))
    exchange.do("secretary", "serve_decision", matter, method="mail")
    staging.appeal(exchange, matter)
    assert (state(matter), fresh(matter).amount) == ("on_appeal", 5000)


def test_withdrawal_stops_every_clock(exchange):
    matter = scheduled(exchange)
    exchange.do("officer", "withdraw_charges", matter, reasons="Another firm's orders.")
    assert (state(matter), states(matter, "hearing")) == ("withdrawn", ["overtaken"])
    assert clocks(matter, "evidence_exchange") == [(july(10), "cancelled")]
    with refused("not possible now"):
        staging.offer(exchange, matter)
