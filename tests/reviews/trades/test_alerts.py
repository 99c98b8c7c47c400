"""What goes to the market about a trade: only what market operations have seen, and one decision."""

from datetime import timedelta

import pytest

from cases.notifications.models import Mail
from cases.people.models import Party
from reviews.trades.earlier import trade_key
from reviews.trades.staging import challenge
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, fresh, june, refused, state

NOTICE = {"account": "We meant 9.25.", "remedy": "Cancel it.", "fairness": "No one believed it."}
RULING = {"ground": "A slipped point.", "until": june(24)}
ACCUSING = "Credits that Birch Advisors dumped on us"


def market_reads(exchange):
    reader, venue = Visitor(exchange, "cedar"), exchange.venue.id
    pages = (reader.get(f"/venues/{venue}/{page}/") for page in ("notices", "reports/trades"))
    mail = Mail.objects.filter(to=exchange.account("cedar").email).values_list("subject", "body")
    return " ".join([*(page.response.content.decode() for page in pages), *map(" ".join, mail)])


@pytest.fixture
def accusing(cbl):
    cbl.firm(BIRCH), cbl.firm("Cedar LLC")
    return challenge(cbl, ALDER, ACCUSING, "92.50", trade="C-7 the usual cheats", **NOTICE)


def test_a_traders_words_are_not_broadcast_unseen_and_the_alerts_still_go(cbl, accusing):
    taken = cbl.do("operations", "take_up_trade", accusing)
    cbl.do("operations", "decide_trade", accusing, choice="bust", **RULING)

    told = market_reads(cbl)
    assert "Trade C-7 is under review" in told and "Trade C-7 is cancelled" in told
    assert not any(word in told for word in ("Birch", "dumped", "cheats"))
    assert "names no contract" in " ".join(taken.warnings)


def test_market_operations_see_the_alert_and_reword_it(cbl, accusing):
    desk = Visitor(cbl, "operations")
    form = desk.form(accusing, "take_up_trade")
    assert (form.value("contract"), form.value("trade")) == (ACCUSING, "C-7 the usual cheats")
    assert f"it names {BIRCH}" in desk.press(form, "Save draft", {"trade": "C-7", "step": "send"})

    cbl.do("operations", "take_up_trade", accusing, trade="C-7", contract="Forest credits")
    cbl.do("operations", "decide_trade", accusing, choice="bust", **RULING)

    assert "Forest credits" in market_reads(cbl) and "Birch" not in market_reads(cbl)
    assert fresh(accusing).facts.contract_name == ACCUSING


def test_a_firms_first_word_in_an_alert_is_warned_of(cbl, accusing):
    taken = cbl.do("operations", "take_up_trade", accusing, trade="C-7", contract="Birch's credits")
    assert taken.warnings == [f"Every participant will read the alert, and a word in it could point to {BIRCH}."]


@pytest.mark.parametrize("typed", ["e-50", "E 50", "e50", "#E-050", "E–50"])
def test_a_trade_is_taken_up_once_however_its_id_is_typed(exchange, typed):
    first = challenge(exchange, ALDER, "BFQ", "82.35", trade="E-50")
    second = challenge(exchange, BIRCH, "BFQ", "82.35", trade=typed)
    exchange.do("operations", "take_up_trade", first)
    with refused(f"taken up already, as E-50 in case {first.case}"):
        exchange.do("operations", "take_up_trade", second)


def test_ids_with_their_digits_grouped_otherwise_are_two_trades():
    assert len({trade_key(trade) for trade in ("1-23", "12-3", "123", "E-123")}) == 4


def test_two_sides_that_word_the_contract_differently_still_share_one_review(cbl):
    first = challenge(cbl, ALDER, "Forest credits", "92.50", **NOTICE)
    second = challenge(cbl, BIRCH, "forest 2024", "92.50", **NOTICE)
    cbl.do("operations", "take_up_trade", first)
    with refused("taken up already"):
        cbl.do("operations", "take_up_trade", second)


def test_the_same_id_in_another_listed_contract_is_warned_of(exchange):
    first, second = challenge(exchange, ALDER, "BFQ", "82.35"), challenge(exchange, BIRCH, "HHQ", "3.10")
    exchange.do("operations", "take_up_trade", first)
    assert "under the wrong contract" in exchange.do("operations", "take_up_trade", second).warnings[0]


@pytest.fixture
def oil(exchange):
    review = challenge(exchange, ALDER, "BFQ", "82.35")
    exchange.do("operations", "take_up_trade", review, reference="80.00")
    return review


@pytest.mark.parametrize(("price", "doubted"), [("810", True), ("8.10", True), ("83", True), ("81.0", False)])
def test_an_adjustment_away_from_fair_value_is_warned_of(exchange, oil, price, doubted):
    done = exchange.do("operations", "decide_trade", oil, choice="adjust", adjusted=price, factors=["last"])
    assert any("Check the adjusted price" in warning for warning in done.warnings) is doubted


def test_the_check_page_gives_the_adjusted_price_beside_the_factors(exchange, oil):
    desk = Visitor(exchange, "operations")
    typed = {"choice": "adjust", "adjusted": "81.07", "factors": "last", "step": "send"}
    page = desk.press(desk.form(oil, "decide_trade"), "Save draft", typed)
    assert "adjusted to 81.07" in page and "The last traded price" in page
    assert state(oil) == "under_review"


def test_a_trade_that_stands_takes_no_new_price(exchange, oil):
    with refused("Only an adjusted trade"):
        exchange.do("operations", "decide_trade", oil, choice="stand", adjusted="81.00")


def test_a_request_shows_its_type_its_quantity_and_its_time_as_understood(nodal):
    nodal.firm(ALDER)
    trader = Visitor(nodal, "alder")
    html = trader.get("/venues/nodal/actions/request_trade_review/").response.content.decode()
    in_view = html[html.index('name="executed"') :].partition("<details")[0]
    assert 'name="zone"' in in_view and 'name="sort"' in in_view and "New York, the exchange" in in_view

    nodal.now += timedelta(minutes=1)
    typed = {"executed": "2025-06-10 15:00:00", "zone": "Europe/London", "sort": "spread", "quantity": "5,000"}
    review = challenge(nodal, ALDER, "NZA", "33.90", **typed)

    page = trader.get(f"/matters/{review.id}/")
    assert all(words in page for words in ("10:00:00 EDT", "15:00:00 BST (London)", "Spread"))
    assert review.facts.quantity == 5000


def test_a_firm_that_is_no_participant_cannot_challenge_a_trade_or_read_the_record(exchange, oil):
    exchange.do("operations", "decide_trade", oil, choice="bust", factors=["obvious"])
    Party.objects.filter(id=exchange.firm(BIRCH).id).update(participant=False)
    applicant = Visitor(exchange, "birch")

    with refused("Only a participant"):
        challenge(exchange, BIRCH, "BFQ", "82.35")
    assert "Challenge a trade" not in applicant.get("/")
    assert "T-1" not in applicant.get("/venues/nfx/reports/trades/")


def test_what_the_price_test_was_given_stays_in_view_at_the_desk_alone(exchange):
    review = challenge(exchange, ALDER, "BFQ", "82.35")
    exchange.do("operations", "take_up_trade", review, reference="80.00", range="7.77")
    pages = {who: Visitor(exchange, who).get(f"/matters/{review.id}/") for who in ("operations", "alder")}
    assert "if the table has none: 7.77" in pages["operations"] and "7.77" not in pages["alder"]
