from datetime import date, time
from decimal import Decimal

from cases.matters.models import Matter
from reviews.trades.staging import challenge, record_sides
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, clocks, fresh, june, refused, state, wait_until

CEDAR = "Cedar Metals LLC"


def gold_error(liffe, firm=ALDER, **more):
    review = challenge(liffe, firm, "ZG", "1260.40", side="buy", **more)
    liffe.do("operations", "take_up_trade", review, reference="1250.00")
    return review


def adjust(liffe, review):
    record_sides(liffe, review, ALDER, BIRCH, responsible=ALDER)
    liffe.do("operations", "decide_trade", review, choice="adjust", correct_by=liffe.now.date())
    return review


def of_kind(kind):
    return list(Matter.objects.filter(kind=kind).order_by("opened_at", "party__name"))


def test_the_policys_spread_example(liffe):
    """A buys June and sells September as a spread. B sells June. C bids for September by mistake."""
    a, b, c = ALDER, liffe.firm(BIRCH).name, CEDAR
    review = gold_error(liffe, c)
    record_sides(liffe, review, buyer=c, seller=a, responsible=c, spread_trader=a, good_leg="June Gold")
    liffe.do("operations", "decide_trade", review, choice="bust", ground="A spread's bad leg.", correct_by=june(11))
    required = {matter.party.name: matter.facts.required for matter in of_kind("trade_correction")}
    assert state(review) == "busted"
    assert "Reverse your purchase of June Gold" in required[a]
    assert "Claim the purchase of June Gold" in required[c]
    assert b not in required
    assert [fee.party.name for fee in of_kind("trade_fee")] == [c]


def test_metals_are_adjusted_and_busted_only_by_two_parties_agreement(liffe):
    review = gold_error(liffe)
    with refused("adjusted, not cancelled"):
        liffe.do("operations", "decide_trade", review, choice="bust", ground="Any ground.")
    sides = [{"party": liffe.firm(f).name, "side": s} for f, s in ((ALDER, "buy"), (BIRCH, "sell"), (CEDAR, "sell"))]
    liffe.do("operations", "record_trade_parties", review, sides=sides, responsible=ALDER)
    with refused("exactly two parties"):
        liffe.do("operations", "decide_trade", review, choice="bust", agreed=True, correct_by=june(11))
    record_sides(liffe, review, ALDER, BIRCH, responsible=ALDER)
    liffe.do("operations", "decide_trade", review, choice="bust", agreed=True, correct_by=june(11))
    assert state(review) == "busted"


def test_a_trade_beyond_a_daily_limit_is_busted_even_inside_the_range(liffe):
    review = challenge(liffe, ALDER, "ZG", "1251.00", side="buy")
    liffe.do("operations", "take_up_trade", review, reference="1250.00", upper_limit="1250.50")
    with refused("must be cancelled"):
        liffe.do("operations", "decide_trade", review, choice="stand", ground="Any ground.")


def test_an_option_is_adjusted_from_its_book_and_never_busted(liffe):
    review = challenge(liffe, ALDER, "ZG", "13.00", side="buy", quantity=50, sort="option")
    with refused("book"):
        liffe.do("operations", "assess_trade", review, reference="12", tick="0.10")
    liffe.do("operations", "take_up_trade", review, book="12.00@28;12.10@36", tick="0.10")
    with refused("never cancelled"):
        liffe.do("operations", "decide_trade", review, choice="bust", ground="Any ground.")
    assert fresh(adjust(liffe, review)).facts.adjusted == Decimal("12.20")  # 12.044, up to 12.10, and one tick.


def test_whoever_confirmed_an_order_cannot_challenge_it_but_a_third_party_can(liffe):
    with refused("only a third party"):
        liffe.do("operations", "take_up_trade", challenge(liffe, ALDER, "ZG", "1260"), confirmed=True)
    review = challenge(liffe, BIRCH, "ZG", "1260", asker="third_party")
    liffe.do("operations", "take_up_trade", review, confirmed=True)
    assert state(review) == "under_review"


def test_an_error_of_quantity_is_not_reviewed_as_a_rule(liffe):
    with refused("quantity alone"):
        gold_error(liffe, error="quantity")


def test_fees_step_up_through_a_calendar_year_and_start_again(liffe):
    for number, day in enumerate([june(10)] * 5 + [date(2026, 1, 2)]):
        adjust(liffe, gold_error(liffe.on(day, time(10, number)), trade=f"M-{number}"))
    assert [fee.amount for fee in of_kind("trade_fee")] == [1000, 1000, 3000, 5000, 5000, 1000]


def test_a_fee_is_paid_through_the_ledger(liffe):
    adjust(liffe, gold_error(liffe))
    [fee] = of_kind("trade_fee")
    liffe.do("secretary", "record_payment", fee, amount="1000")
    assert state(fee) == "paid"


def test_a_failure_to_reverse_is_referred_as_a_linked_case(liffe):
    adjust(liffe, gold_error(liffe))
    made, unmade = of_kind("trade_correction")
    assert "clear it at 1254.00" in unmade.facts.required
    liffe.do("alder", "report_correction", made)
    liffe.do("operations", "confirm_correction", made)
    with refused("still has time"):
        liffe.do("operations", "refer_correction", unmade, reasons="No answer.")
    liffe.on(june(11)).do("operations", "refer_correction", unmade, reasons="No answer.")
    referral = liffe.linked(unmade)
    assert (state(made), referral.kind, referral.party.name) == ("done", "market_referral", BIRCH)
    assert Visitor(liffe, "birch").send("get", f"/matters/{referral.id}/").status == 404


def test_the_decision_is_due_fifteen_minutes_from_the_alert(liffe):
    review = gold_error(liffe)
    liffe.on(june(10), time(10, 15, 2))
    assert 'data-left="0"' in Visitor(liffe, "operations").get("/venues/liffe/desk/").content.decode()
    wait_until(liffe, review, june(11))
    assert clocks(review, "trade_decision") == [(june(10), "missed")]


def test_a_cash_adjustment_is_recorded_and_arbitration_has_ten_business_days(liffe):
    review = adjust(liffe, gold_error(liffe))
    liffe.do("alder", "report_cash_adjustment", review, amount="320", terms="Paid to the seller.")
    assert clocks(review, "arbitration_notice") == [(june(25), "open")]  # 19 June is a holiday.
    assert "marked late" in liffe.on(june(26)).do("alder", "notice_arbitration", review, claim="Our loss.").warnings[0]
    assert "$320.00" in Visitor(liffe, "operations").get(f"/matters/{review.id}/")


def test_amending_the_parties_starts_from_the_spread_as_recorded(liffe):
    review = gold_error(liffe)
    record_sides(liffe, review, ALDER, BIRCH, responsible=ALDER, spread_trader=BIRCH, good_leg="June Gold")
    page = Visitor(liffe, "operations").get(f"/matters/{review.id}/actions/record_trade_parties/")
    assert 'value="June Gold"' in page.content.decode()


def test_another_partys_notice_is_kept_from_the_firm_that_asked(liffe):
    review = adjust(liffe, gold_error(liffe))
    liffe.do("operations", "notice_arbitration", review, claim="Quince's loss.", another=True)
    liffe.do("operations", "report_cash_adjustment", review, amount="320", terms="Paid to Quince.", another=True)
    assert clocks(review, "arbitration_notice") == [(june(25), "open")]
    assert "Quince" not in Visitor(liffe, "alder").get(f"/matters/{review.id}/")
    assert "Paid to Quince" in Visitor(liffe, "operations").get(f"/matters/{review.id}/")
