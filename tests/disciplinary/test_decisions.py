from disciplinary import staging
from tests.disciplinary.stories import (
    answered,
    august,
    clocks,
    decided,
    decided_on_default,
    fresh,
    july,
    october,
    readable_by,
    refused,
    september,
    served,
    state,
    states,
    wait_until,
)
from tests.who import ANY_BODY, CLERKS, FILERS, VOTERS

# Checked by the access matrix.
WHO_MAY = {
    "allow_sanctions_hearing": ANY_BODY,
    "issue_decision": ANY_BODY,
    "propose_decision": f"{VOTERS} attorney",
    "request_sanctions_hearing": FILERS,
    "serve_decision": CLERKS,
    "vote_on_decision": VOTERS,
}


def test_there_is_no_decision_before_an_answer_or_default(exchange):
    with refused("has answered or is in default"):
        staging.decide(exchange, served(exchange))


def test_a_decision_needs_all_six_parts(exchange):
    matter = answered(exchange, "none")
    cleared = [{"allegation": n, "finding": "none", "reasons": "Not shown."} for n in (1, 2)]
    for change, why in [
        ({"evidence": ""}, "Summary of the evidence"),
        ({"findings": cleared[:1]}, "none on 2"),
        ({"findings": cleared}, "no sanction can be imposed"),
        ({"basis": ""}, "basis for the sanctions"),
        ({"customer_harm": True}, "order restitution"),
        ({"sanctions": [{"kind": "suspension"}]}, "terms of each sanction"),
    ]:
        with refused(why):
            exchange.do("chair", "propose_decision", matter, **staging.six_parts(**change))


def test_the_respondent_learns_of_a_decision_by_its_service(exchange):
    matter = answered(exchange, "none")
    staging.decide(exchange, matter)
    assert "Decision" not in readable_by(exchange, "alder")
    assert fresh(matter).amount_for(outsider=True) is None
    with refused("has not been served"):
        staging.appeal(exchange, matter)
    with refused("Only a hearing panel"):
        exchange.do("chair", "set_interim_conditions", matter, conditions="None.", reasons="None.")
    exchange.do("secretary", "serve_decision", matter, method="personal")
    assert "Decision" in readable_by(exchange, "alder")


def test_a_fine_falls_due_on_the_first_day_that_the_decision_is_final(exchange):
    matter = decided(exchange)
    with refused("nothing is due yet"):
        exchange.on(september(15)).do("secretary", "record_payment", matter, amount="20000")
    exchange.on(september(16)).do("secretary", "record_payment", matter, amount="5000")
    assert (state(matter), clocks(matter, "payment")) == ("final", [(october(16), "open")])
    with refused("more than the balance"):
        exchange.do("secretary", "record_payment", matter, amount="15000.01")
    exchange.on(october(16)).do("secretary", "record_payment", matter, amount="15000")
    assert clocks(matter, "payment") == [(october(16), "met")]
    with refused("Nothing is owed"):
        exchange.do("secretary", "record_payment", matter, amount="1")


def test_an_unpaid_fine_is_raised_for_the_board_and_stays_missed(exchange):
    matter = decided(exchange)
    staging.give_federal_notice(exchange.on(september(17)), matter)
    exchange.on(october(17)).do("secretary", "record_payment", matter, amount="20000")
    assert clocks(matter, "payment") == [(october(16), "missed")]
    assert states(matter, "arrears") == ["overtaken"]


def test_a_decision_on_default_must_offer_a_hearing_on_the_sanctions(exchange):
    matter = served(exchange)
    with refused("must offer a hearing on the sanctions"):
        staging.decide(exchange.on(july(3)), matter)
    with refused("must be after 3 July"):
        staging.decide(exchange, matter, until=july(3))
    outcome = exchange.do("chair", "propose_decision", matter, **staging.six_parts(until=july(25)))
    assert "Allegation 2 stands admitted" in outcome.warnings[0]


def test_a_decision_on_default_is_not_final_before_the_day_it_states(exchange):
    matter = decided_on_default(exchange, until=september(30))
    wait_until(exchange, matter, september(30))
    assert state(matter) == "decided"
    wait_until(exchange, matter, october(1))
    assert (state(matter), clocks(matter, "payment")) == ("final", [(october(31), "open")])


def test_a_decision_served_after_its_stated_day_allows_the_time_to_appeal_instead(exchange):
    matter = decided_on_default(exchange, until=august(14))
    assert clocks(matter, "sanctions_hearing") == [(august(29), "open")]


def test_a_panel_hears_the_sanctions_afresh(exchange):
    matter = decided_on_default(exchange)
    exchange.on(august(25)).do("alder", "request_sanctions_hearing", matter, reasons="We cannot pay that.")
    assert (state(matter), fresh(matter).amount) == ("answered", None)
    assert clocks(matter, "panel_request") == [(september(2), "open")]
    staging.name_panel(exchange, matter)
    staging.schedule(exchange, matter, september(23))
    exchange.on(september(23)).do("attorney", "open_hearing", matter)
    exchange.do("attorney", "close_hearing", matter)
    staging.decide(exchange, matter, staging.PANEL, amount="8000")
    exchange.do("secretary", "serve_decision", matter, method="mail")
    assert clocks(matter, "appeal") == [(august(29), "cancelled"), (october(7), "open")]
    wait_until(exchange, matter, october(22))
    assert (state(matter), fresh(matter).amount) == ("final", 8000)


def test_a_petition_by_staff_does_not_take_away_the_hearing_on_the_sanctions(exchange):
    matter = decided_on_default(exchange)
    objections = [{"objection": "The fine.", "reasons": "Too low."}]
    exchange.do("officer", "file_appeal", matter, choice="staff", objections=objections)
    exchange.on(august(22)).do("alder", "request_sanctions_hearing", matter, reasons="Too high.")
    assert (state(matter), states(matter, "appeal")) == ("answered", ["overtaken"])


def test_a_late_request_to_be_heard_changes_nothing_until_it_is_allowed(exchange):
    matter = decided_on_default(exchange)
    assert exchange.on(august(26)).do("alder", "request_sanctions_hearing", matter, reasons="We were away.").late
    with refused("awaits a ruling"):
        exchange.do("alder", "request_sanctions_hearing", matter, reasons="Please.")
    wait_until(exchange, matter, september(16))
    assert state(matter) == "final"
    exchange.do("chair", "allow_sanctions_hearing", matter, reasons="Good cause.")
    assert (state(matter), clocks(matter, "payment")) == ("answered", [(october(16), "cancelled")])
