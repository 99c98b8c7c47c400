"""Nodal allows eight minutes, in New York."""

from datetime import UTC, datetime, time

import pytest

from reviews.trades.staging import challenge
from tests.disciplinary.stories import ALDER, BIRCH, fresh, june, refused, state


@pytest.mark.parametrize(("after", "timely"), [(0, True), (480, True), (481, False)])
def test_a_request_is_timely_to_its_last_second(nodal, after, timely):
    assert challenge(nodal, ALDER, "NZA", "33.90", after=after).facts.timely is timely


@pytest.mark.parametrize(
    ("typed", "last_second"),
    [
        (
            {"executed": "2025-03-09 01:56:00"},
            datetime(2025, 3, 9, 7, 4, tzinfo=UTC),
        ),  # 03:04, the clocks having jumped.
        ({"executed": "2025-11-02 01:56:00"}, datetime(2025, 11, 2, 6, 4, tzinfo=UTC)),  # The second 01:04.
        ({"executed": "2025-11-02 01:10:00"}, datetime(2025, 11, 2, 6, 18, tzinfo=UTC)),  # In the repeated hour.
        ({"executed": "2025-03-12 14:15:00", "zone": "Europe/London"}, datetime(2025, 3, 12, 14, 23, tzinfo=UTC)),
        ({"executed": "2025-03-13T01:15:00+11:00"}, datetime(2025, 3, 12, 14, 23, tzinfo=UTC)),
    ],
)
def test_the_last_second_holds_across_a_change_of_clocks_and_from_another_zone(nodal, typed, last_second):
    found = []
    for wait in (-1, 0):  # Each action comes a second after `now`.
        nodal.now = datetime.fromtimestamp(last_second.timestamp() + wait, UTC)
        found.append(challenge(nodal, ALDER, "NZA", "33.90", **typed).facts.timely)
    assert found == [True, False]


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ({"executed": "2025-06-10 10:30:00"}, "is before the trade"),
        ({"executed": "2025-06-10"}, "time of day"),
        ({"executed": "2025-03-09 02:30:00"}, "clocks went forward"),
    ],
)
def test_an_impossible_time_is_refused(nodal, typed, told):
    with refused(told):
        challenge(nodal, ALDER, "NZA", "33.90", **typed)


def test_an_unknown_contract_is_refused_by_name(nodal):
    with refused("ZZZZ"):
        challenge(nodal, ALDER, "ZZZZ", "33.90")


def test_a_telephone_request_counts_from_the_call(nodal):
    asked = {"party": nodal.firm(ALDER).name, "contract": "NZA", "trade": "G-1", "price": "33.90"}
    asked["executed"] = "2025-06-10 10:00:00"
    nodal.on(june(10), time(10, 20))
    [called] = nodal.open("operations", "request_trade_review", **asked, occurred_at="2025-06-10 10:07:59")
    [typed_in] = nodal.open("operations", "request_trade_review", **asked)
    assert (called.facts.timely, typed_in.facts.timely) == (True, False)


def test_a_firm_cannot_backdate_its_own_request(nodal):
    with refused("not a field that you can give"):
        challenge(nodal, ALDER, "NZA", "33.90", after=600, occurred_at="2025-06-10 09:51:00")


def test_a_late_request_is_taken_up_only_on_a_ground(nodal):
    review = challenge(nodal, ALDER, "NZA", "33.90", after=600)
    with refused("late, so give the ground"):
        nodal.do("operations", "take_up_trade", review, reference="30.89")
    nodal.do("operations", "take_up_trade", review, reference="30.89", ground="It is far out of line.")
    assert state(review) == "under_review"


def test_one_trade_is_taken_up_once(nodal):
    first, second = (challenge(nodal, firm, "NZA", "33.90") for firm in (ALDER, BIRCH))
    nodal.do("operations", "take_up_trade", first)
    with refused("taken up already"):
        nodal.do("operations", "take_up_trade", second)
    nodal.do("operations", "decline_trade", second, reasons="It is under review already.")
    assert state(second) == "declined"


def test_the_exchange_can_question_a_trade_itself(nodal):
    trade = {"contract": "NZA", "trade": "G-1", "price": "40", "executed": "2025-06-10 09:00:00", "reference": "30.89"}
    [review] = nodal.open("operations", "open_trade_review", **trade)
    nodal.do("operations", "take_up_trade", review)
    nodal.do("operations", "decide_trade", review, choice="bust")
    assert (state(review), fresh(review).facts.asker) == ("busted", "exchange")


def test_a_trade_id_used_on_an_earlier_day_does_not_hide_or_block_a_review(nodal):
    old = challenge(nodal, ALDER, "NZA", "33.90", executed="2025-06-09 10:00:00")
    nodal.do("operations", "take_up_trade", old, trade="T-9", ground="Found in an audit.")
    new = challenge(nodal, ALDER, "NZA", "33.90")
    nodal.do("operations", "take_up_trade", new, trade="T-9")
    again = challenge(nodal.on(june(11)), BIRCH, "NZA", "33.90", executed="2025-06-09 10:00:00")
    with refused("taken up already"):
        nodal.do("operations", "take_up_trade", again, trade="T-9", ground="Found in an audit.")
