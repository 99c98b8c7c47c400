from datetime import time

import pytest

from cases.notifications.models import Mail
from reviews import staging
from reviews.trades.staging import challenge, record_sides
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, fresh, june, refused, state
from tests.exits import everything
from tests.who import PARTY

# Checked by the access matrix.
WHO_MAY = {
    "assess_trade": "operations",
    "cancel_trade_fee": "operations secretary",
    "conclude_referral": "enforcement",
    "confirm_correction": "operations",
    "decide_dispute": "operations",
    "decide_trade": "operations",
    "decline_trade": "operations",
    "disclose_counterparty": "operations",
    "halt_market": "operations",
    "lift_halt": "operations",
    "notice_arbitration": f"operations {PARTY}",
    "notice_halt_lifting": "operations",
    "notify_dispute": "operations respondent",
    "open_trade_review": "operations",
    "prolong_halt": "operations",
    "record_trade_parties": "operations",
    "refer_correction": "operations",
    "report_cash_adjustment": f"operations {PARTY}",
    "report_correction": f"operations {PARTY}",
    "request_trade_review": "operations respondent",
    "take_up_trade": "operations",
}

NOTICE = {"account": "We meant 9.25.", "remedy": "Cancel it.", "fairness": "No one believed it."}


def taken_up(exchange, contract, price, reference=None, **more):
    review = challenge(exchange, ALDER, contract, price, **more)
    exchange.do("operations", "take_up_trade", review, **{"reference": reference} if reference else {})
    return review


def alerts(exchange, who):
    sent = Mail.objects.filter(to=exchange.account(who).email).values_list("subject", flat=True)
    return sorted(subject.rpartition("Trade ")[2] for subject in sent if "Trade T-1" in subject)


def test_every_participant_is_alerted_twice(nodal):
    nodal.firm(BIRCH)
    review = taken_up(nodal, "NZA", "33.90", "30.89")
    assert alerts(nodal, "birch") == ["T-1 is under review"]
    nodal.do("operations", "decide_trade", review, choice="bust")
    assert alerts(nodal, "birch") == ["T-1 is cancelled", "T-1 is under review"]
    assert "Trade T-1 is cancelled" in Visitor(nodal, "birch").get("/venues/nodal/notices/")


def test_nodal_never_adjusts_and_departs_from_a_finding_only_on_a_ground(nodal):
    review = taken_up(nodal, "NZA", "33.89", "30.89")
    with refused("not a choice here. Use stand or bust"):
        nodal.do("operations", "decide_trade", review, choice="adjust", ground="Fairer.")
    with refused("departs from the finding"):
        nodal.do("operations", "decide_trade", review, choice="bust")
    nodal.do("operations", "decide_trade", review, choice="bust", ground="Market integrity.")
    with refused("final"):
        nodal.do("operations", "decide_trade", review, choice="stand")


def test_a_trade_older_than_the_table_waits_for_staff_to_supply_a_range(nodal):
    review = challenge(nodal, ALDER, "NZA", "33.90", executed="2024-01-10 10:00:00")
    nodal.do("operations", "take_up_trade", review, reference="30.89", ground="Found in an audit.")
    with refused("no range"):
        nodal.do("operations", "decide_trade", review, choice="bust")
    nodal.do("operations", "assess_trade", review, reference="30.89", range="2.00")
    nodal.do("operations", "decide_trade", review, choice="bust")
    assert state(review) == "busted"


def test_at_nodal_neither_party_learns_who_the_other_is(nodal):
    review, other = challenge(nodal, ALDER, "NZA", "33.90"), challenge(nodal, BIRCH, "NZA", "33.90")
    with refused("names a firm"):
        nodal.do("operations", "take_up_trade", review, trade=f"T-1 {BIRCH}")
    nodal.do("operations", "take_up_trade", review, reference="30.89", ground="Birch rang too.")
    record_sides(nodal, review, ALDER, BIRCH)
    nodal.do("operations", "add_note", review, note="Birch has been rung.")
    with refused("does not tell a party"):
        nodal.do("operations", "disclose_counterparty", review, reasons="It asked.")
    nodal.do("operations", "decline_trade", other, reasons="Alder asked first.")
    nodal.do("operations", "decide_trade", review, choice="bust", ground="Birch agrees.")
    for who, hidden in (("alder", "birch"), ("birch", "alder")):
        haul = everything(nodal, who)
        assert [exit for exit in haul.showing("T-1") if "as=csv" in exit]
        assert haul.showing(hidden) + haul.showing(str(nodal.parties[hidden].id)) == []
    assert "Birch" in Visitor(nodal, "operations").get(f"/matters/{review.id}/")


def test_the_record_holds_changed_trades_alone_and_no_formula(nodal):
    for trade, price, choice in (("=1+1", "-33.905", "bust"), ("G-2", "30.90", "stand")):
        nodal.do("operations", "decide_trade", taken_up(nodal, "NZA", price, "30.89", trade=trade), choice=choice)
    sheet = Visitor(nodal, "alder").send("get", "/venues/nodal/reports/trades/?as=csv").content.decode("utf-8-sig")
    [row] = [line.split(",") for line in sheet.splitlines()[1:]]
    assert (row[0], row[3], row[5]) == ("'=1+1", "-33.905", "Cancelled")


@pytest.mark.parametrize(("price", "error"), [("81.00", "price"), ("85.00", "quantity")])
def test_at_nfx_only_agreement_undoes_a_trade_inside_its_range_or_an_error_of_quantity(exchange, price, error):
    review = taken_up(exchange, "BFQ", price, "80.00", error=error)
    with refused(r"never cancelled.*V §5"):
        exchange.do("operations", "decide_trade", review, choice="bust", ground="Any ground.", factors=["obvious"])
    record_sides(exchange, review, ALDER, BIRCH)
    exchange.do("operations", "decide_trade", review, choice="bust", agreed=True)
    assert state(review) == "busted"


def test_at_nfx_an_adjustment_needs_a_price_and_the_factors_weighed(exchange):
    review = taken_up(exchange, "BFQ", "81.01", "80.00")
    with refused("adjusted price"):
        exchange.do("operations", "decide_trade", review, choice="adjust", factors=["last"])
    with refused("factors"):
        exchange.do("operations", "decide_trade", review, choice="adjust", adjusted="81.00")
    exchange.do("operations", "decide_trade", review, choice="adjust", adjusted="81.00", factors=["last"])
    assert str(fresh(review).facts.adjusted) == "81.00"


def test_a_cbl_notice_must_give_the_remedy(cbl):
    with refused("remedy"):
        challenge(cbl, ALDER, "Forest credits", "92.50", account="We meant 9.25.")


def test_a_cbl_ruling_to_do_nothing_goes_to_a_review_committee(cbl):
    review = taken_up(cbl, "Forest credits", "92.50", **NOTICE)
    record_sides(cbl, review, ALDER, BIRCH)
    assert BIRCH not in Visitor(cbl, "alder").get(f"/matters/{review.id}/")
    cbl.do("operations", "disclose_counterparty", review, reasons="So that they can talk.")
    assert BIRCH in Visitor(cbl, "alder").get(f"/matters/{review.id}/")
    cbl.do("operations", "decide_trade", review, choice="stand", ground="It rested an hour.", until=june(24))
    cbl.do("secretary", "serve_paper", review, method="personal")
    before_committee = staging.object_to(cbl.on(june(12)), review)
    staging.convene(cbl, before_committee)
    staging.hear(cbl, before_committee)
    staging.decide(cbl, before_committee, "vacate", replacement="The trade is cancelled.")
    assert "ended: vacated" in Visitor(cbl, "operations").get(f"/matters/{review.id}/")


def test_another_dispute_is_due_by_six_that_evening(cbl):
    notice = {"party": cbl.firm(ALDER).name, "on": june(10), **NOTICE}
    [timely] = cbl.on(june(10), time(17, 59, 59)).open("alder", "notify_dispute", **notice)
    [late] = cbl.open("alder", "notify_dispute", **notice)
    assert (timely.facts.timely, late.facts.timely) == (True, False)
    with refused("late, so give the ground"):
        cbl.do("operations", "decide_dispute", late, choice="act", ruling="Restored.", until=june(24))


def test_a_cbl_halt_lifts_only_after_ten_minutes_of_notice(cbl):
    [halt] = cbl.open("operations", "halt_market", market="Forest credits", reasons="The registry is down.")
    with refused("first have notice"):
        cbl.do("operations", "lift_halt", halt)
    cbl.on(june(10), time(10, 59, 59)).do("operations", "notice_halt_lifting", halt)
    with refused("10 minutes"):
        cbl.on(june(10), time(11, 9, 58)).do("operations", "lift_halt", halt)
    cbl.do("operations", "lift_halt", halt)
    assert state(halt) == "lifted"


def test_cbl_can_disclose_a_counterparty_after_its_ruling(cbl):
    review = taken_up(cbl, "Forest credits", "92.50", **NOTICE)
    cbl.do("operations", "decide_trade", review, choice="stand", ground="It rested an hour.", until=june(24))
    record_sides(cbl, review, ALDER, BIRCH)
    cbl.do("operations", "disclose_counterparty", review, reasons="So that they can talk.")
    assert BIRCH in Visitor(cbl, "alder").get(f"/matters/{review.id}/")


def test_a_declined_request_does_not_say_that_a_cancelled_trade_stands(nodal):
    review, other = taken_up(nodal, "NZA", "33.90", "30.89"), challenge(nodal, BIRCH, "NZA", "33.90")
    nodal.do("operations", "decline_trade", other, reasons="It is under review already.")
    nodal.do("operations", "decide_trade", review, choice="bust")
    assert "unless an alert says otherwise" in Visitor(nodal, "birch").get(f"/matters/{other.id}/")


def test_a_halt_gives_its_times_in_the_venues_zone(cbl):
    [halt] = cbl.open("operations", "halt_market", market="Forest credits", reasons="The registry is down.")
    cbl.do("operations", "notice_halt_lifting", halt)
    with refused("EDT"):
        cbl.do("operations", "lift_halt", halt)
    assert "UTC-" not in Visitor(cbl, "operations").get(f"/matters/{halt.id}/")


@pytest.mark.parametrize("typed", ["T-1 birchadvisorsllc", "T-1 Bírch-Advisórs-ĹLC", "LLC Birch 7"])
def test_a_trade_id_cannot_name_a_firm_however_it_is_spelt(nodal, typed):
    nodal.firm(BIRCH)
    review = challenge(nodal, ALDER, "NZA", "33.90")
    with refused("names a firm"):
        nodal.do("operations", "take_up_trade", review, trade=typed)
