"""Arbitrability, and unpaid awards."""

import pytest

from cases.access.roles import Role
from cases.refusals import Unseen
from cases.sanctions.standing import in_force
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    august,
    clocks,
    july,
    june,
    names,
    refused,
    september,
    state,
    states,
    wait_until,
)
from tests.who import BOARD_CHAIR, CLERKS, EXECUTIVE, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "challenge_arbitrability": CLERKS,
    "decide_arbitrability": "secretary board",
    "name_arbitrability_panel": BOARD_CHAIR,
    "request_arbitrability_review": FILERS,
    "rule_on_arbitrability": EXECUTIVE,
    "end_award_motion": CLERKS,
    "notice_award_suspension": EXECUTIVE,
    "record_award_satisfied": CLERKS,
    "record_unpaid_award": CLERKS,
    "report_award_motion": FILERS,
    "suspend_for_award": EXECUTIVE,
}

WHY = {"reasons": "It is not exchange business."}


@pytest.fixture
def sides(exchange):
    """Alder can ask until 20 June, and Birch until 26 June."""
    parties = {"party": exchange.firm(ALDER).name, "others": [exchange.firm(BIRCH).name]}
    alder, birch = exchange.open("secretary", "challenge_arbitrability", dispute="Fees.", challenge="No.", **parties)
    exchange.do("executive", "rule_on_arbitrability", alder, choice="accept", reasons="It is exchange business.")
    exchange.do("secretary", "serve_paper", alder, method="email")
    exchange.do("secretary", "serve_paper", birch, method="mail")
    exchange.on(june(16)).do("secretary", "record_mail_receipt", birch)
    return alder, birch


def test_the_ruling_stands_once_every_partys_time_has_passed(exchange, sides):
    alder, birch = sides
    wait_until(exchange, alder, june(26))
    assert (state(alder), clocks(alder, "arbitrability_review")) == ("ruled", [(june(20), "lapsed")])
    wait_until(exchange, alder, june(27))
    assert (state(alder), state(birch)) == ("stands", "stands")
    exchange.do("secretary", "request_arbitrability_review", alder, occurred_at="2025-06-20", **WHY)
    assert (state(alder), state(birch)) == ("under_review", "under_review")


def test_a_late_request_needs_the_boards_leave(exchange, sides):
    alder, birch = sides
    assert exchange.on(june(30)).do("alder", "request_arbitrability_review", alder, **WHY).late
    exchange.do("board_chair", "allow_late_filing", alder, reasons="Good cause.")
    assert state(birch) == "under_review"


def test_either_party_can_take_it_to_a_panel_of_three_directors(exchange, sides):
    alder, birch = sides
    exchange.add_person("director4", "Dora Fourth", Role.BOARD)
    exchange.do("birch", "request_arbitrability_review", birch, **WHY)
    with refused(r"at least 3 directors \(VII §1\(c\)\)"):
        exchange.do("board_chair", "name_arbitrability_panel", birch, people=names(exchange, "director2", "director3"))
    panel = names(exchange, "director2", "director3", "director4")
    exchange.do("board_chair", "name_arbitrability_panel", birch, people=panel)
    with pytest.raises(Unseen):
        exchange.do("board_chair", "vote", birch, choice="accept", no_conflict=True)
    exchange.do("director4", "recuse", birch, reason="A client.")
    with refused("at least 3 directors"):
        exchange.rule("decide_arbitrability", birch, choice="reject", **WHY)
    exchange.do("secretary", "seat_members", birch, choice="board")
    exchange.rule("decide_arbitrability", birch, choice="reject", **WHY)
    assert (state(alder), state(birch)) == ("decided", "decided")


@pytest.fixture
def award(exchange):
    """Served on 5 June. The thirtieth day is a Saturday after a holiday, so it is due on 3 July."""
    owed = {"choice": "award", "amount": "48000", "creditor": "A customer", "on": june(5)}
    return exchange.open("officer", "record_unpaid_award", party=exchange.firm(ALDER).name, **owed)[0]


def test_an_award_unpaid_after_notice_suspends_the_firm_until_it_is_satisfied(exchange, award):
    with refused(r"VII §2\(b\)"):
        exchange.on(july(3)).do("executive", "notice_award_suspension", award)
    exchange.on(july(7)).do("executive", "notice_award_suspension", award)
    exchange.on(july(8)).do("secretary", "serve_paper", award, method="mail")
    with refused("earliest date is 7 August 2025"):
        exchange.on(august(6)).do("executive", "suspend_for_award", award, reasons="Unpaid.")
    exchange.on(august(7)).do("executive", "suspend_for_award", award, reasons="Unpaid.")
    notice = {"subject": "None", "rules": "VII §2", "reasons": "Unpaid.", "findings": "Unpaid.", "method": "mail"}
    exchange.do("officer", "give_federal_notice", award, **notice)
    assert len(in_force(exchange.venue, exchange.on(september(2)).now)) == 1
    with refused("until what is owed is satisfied"):
        exchange.do("secretary", "lift_restraint", award, reasons="It asked.")
    exchange.do("officer", "record_award_satisfied", award, proof="A wire.")
    assert (state(award), states(award, "restraint")) == ("satisfied", ["ended"])


@pytest.mark.parametrize(("outcome", "then"), [("denied", "overdue"), ("vacated", "vacated")])
def test_a_pending_motion_holds_off_suspension(exchange, award, outcome, then):
    exchange.do("alder", "report_award_motion", award, forum="A court", attachments=[exchange.upload("alder", "M")])
    with refused("motion to modify or vacate"):
        exchange.on(july(7)).do("executive", "notice_award_suspension", award)
    exchange.do("officer", "end_award_motion", award, choice=outcome)
    assert state(award) == then


def test_payment_in_time_that_is_entered_late_meets_the_clock(exchange, award):
    exchange.on(july(9)).do("officer", "record_award_satisfied", award, proof="A wire.", occurred_at="2025-07-03")
    assert clocks(award, "award_payment") == [(july(3), "met")]
