"""Ending one of two halts, restrictions, orders or reports never says that all is clear."""

from datetime import time, timedelta

import pytest

from cases.demo.exchange import Exchange
from cases.notifications.models import Mail
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, fresh, june, refused, state
from tests.reviews.test_market import emergency, restriction


@pytest.fixture
def liffe(exchange):
    liffe = Exchange(exchange.now, "liffe")
    liffe.firm(ALDER)
    return liffe


def halt(exchange, market, **more):
    return exchange.open("operations", "halt_market", market=market, reasons="No prices.", **more)[0]


def notices(exchange):
    return Visitor(exchange, "alder").get(f"/venues/{exchange.venue.id}/notices/")


def mailed():
    return "\n".join(mail.subject + mail.body for mail in Mail.objects.filter(kind="announcement"))


@pytest.mark.parametrize("again", ["ZG", "zg", "100 oz. Gold"])
def test_a_market_has_one_halt_at_a_time(liffe, again):
    first = halt(liffe, "ZG")
    with refused(f"halted already, in case {first.case}"):
        halt(liffe, again)
    liffe.do("operations", "lift_halt", first)
    assert "Trading has resumed in ZG" in notices(liffe)
    assert state(halt(liffe, again)) == "halted"


@pytest.mark.parametrize("wider", ["All markets", "Gold"])
def test_lifting_a_halt_within_a_wider_one_does_not_say_that_trading_has_resumed(liffe, wider):
    own = halt(liffe, "ZG")
    halt(liffe, wider)
    liffe.do("operations", "lift_halt", own)
    assert "has resumed" not in notices(liffe) and "has resumed" not in fresh(own).meaning
    assert f"Still halted, under another order: {wider}" in mailed()


def test_a_halts_notice_runs_from_when_participants_are_told(cbl):
    halted = halt(cbl, "Forest credits")
    cbl.on(june(10), time(11)).do("operations", "notice_halt_lifting", halted, occurred_at="2025-06-10 10:30")
    with refused("earliest time is 10 June 2025, 11:10"):
        cbl.do("operations", "lift_halt", halted)


def test_a_halt_that_is_kept_after_its_notice_needs_a_new_one(cbl):
    cbl.firm(ALDER)
    halted = halt(cbl, "Forest credits")
    cbl.do("operations", "notice_halt_lifting", halted)
    cbl.do("operations", "prolong_halt", halted, reasons="It went down again.")
    cbl.now += timedelta(hours=1)
    with refused("first have notice"):
        cbl.do("operations", "lift_halt", halted)
    assert "The halt in Forest credits goes on" in notices(cbl)


def test_a_halts_reasons_are_warned_of_if_they_name_a_firm(liffe):
    done = liffe.do("operations", "halt_market", market="ZG", reasons="An order from alder trading ran away.")
    assert f"it names {ALDER}" in done.warnings[0]


def test_participants_are_told_of_a_suspended_contract_and_of_what_outlasts_its_end(exchange):
    exchange.firm(ALDER)
    suspension = restriction(exchange)
    restriction(exchange, subject="crude futures", choice="restrict", terms="Closing only.")
    exchange.do("executive", "lift_trading_restriction", suspension, reasons="Calm.")

    for told in (notices(exchange), mailed(), Visitor(exchange).get("/public/nfx/")):
        assert "Trading is suspended: Crude" in told and "Another order, on crude futures, remained in force" in told
        assert "Dana" not in told
    assert fresh(suspension).meaning == "This order was lifted."


def test_participants_are_told_of_an_emergency_action_but_not_whom_it_is_aimed_at(exchange):
    exchange.firm(ALDER)
    emergency(exchange)
    emergency(exchange, measure=f"{ALDER} must liquidate.")
    assert "Liquidation only." in notices(exchange)
    assert "must liquidate" not in mailed() and "A squeeze" not in mailed()


def test_a_report_of_codes_stays_open_until_all_of_them_are_dealt_with(cbl):
    told = {"party": cbl.firm(ALDER).name, "subject": "Robin and Casey", "circumstances": "Stolen."}
    [report] = cbl.open("alder", "report_compromised_codes", **told)
    cbl.do("officer", "deal_with_codes", report, choice="suspend")
    cbl.do("officer", "deal_with_codes", report, choice="clear", subject="Robin")
    assert state(report) == "suspended"

    cbl.do("officer", "deal_with_codes", report, choice="cancel", subject="Casey", last=True)

    page = Visitor(cbl, "alder").get(f"/matters/{report.id}/")
    assert "All the codes reported have been dealt with" in page
    assert ("Codes of Robin", "Found safe to use", "") in fresh(report).facts.pinned


def test_closing_one_position_order_warns_of_another(exchange):
    order = {"party": exchange.firm(ALDER).name, "clearing": ALDER, "choice": "hold", "ground": "exempt"}
    first, second = (
        exchange.open("officer", "open_position_order", contract=contract, level="5,000", reasons="Large.", **order)[0]
        for contract in ("HHQ", "hhq")
    )
    closed = exchange.do("officer", "close_position_order", first, reasons="Entered twice.")
    assert f"in case {second.case}, stays in force" in closed.warnings[0]
