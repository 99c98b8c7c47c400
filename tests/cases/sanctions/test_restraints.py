from datetime import time

from cases.matters.reports import as_of, noon
from tests.cases.sanctions.stories import (
    TEN_DAYS,
    noticed,
    november,
    register,
    report,
    restrained,
    sanctioned,
    suspended_for_arrears,
)
from tests.cases.sanctions.test_ledger import pay, reverse_last_payment
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, october, refused, september, state, states
from tests.exits import everything

LIMIT = {"kind": "limitation", "terms": "No new positions"}


def shown_outside(exchange, matter):
    """The exits that show the sanction, of those meant for the public and for market operations."""
    public, operations = Visitor(exchange), Visitor(exchange, "operations")
    pages = [
        *map(public.get, ("/public/nfx/", "/api/public/nfx/")),
        *map(operations.get, (f"/api/parties/{matter.party_id}/standing/", "/api/venues/nfx/reports/restraints/")),
    ]
    assert {page.status for page in pages} == {200}
    return [b"Zugzwang" in page.content for page in pages]


def test_a_suspension_begins_and_ends_by_itself_and_its_entry_stays(exchange):
    matter = noticed(exchange, TEN_DAYS, LIMIT)
    assert shown_outside(exchange.on(october(1), time(23, 59)), matter) == [False] * 4
    assert shown_outside(exchange.on(october(2), time(0)), matter) == [True] * 4
    assert [row[2] for row in report(exchange, "operations", "restraints")] == ["No", "No"]
    address, operations = f"/api/parties/{matter.party_id}/standing/", Visitor(exchange, "operations")
    exchange.on(october(15), time(23, 59))
    assert operations.get(address).response.json()["may_trade"] is False
    page = Visitor(exchange, "officer").get(f"/venues/nfx/parties/{matter.party_id}/").content.decode()
    assert "In force until 15 October 2025" in page
    assert "It owes $20,000" in page
    assert Visitor(exchange, "alder").get(address).status == 404
    assert shown_outside(exchange.on(october(16), time(0)), matter) == [True, True, False, False]
    assert operations.get(address).response.json()["may_trade"] is True


def test_a_sanction_that_awaits_its_day_shows_to_no_one_outside_the_case(exchange):
    exchange.firm(BIRCH)
    noticed(exchange, TEN_DAYS)
    for who in ("operations", "birch"):
        assert everything(exchange.on(october(1)), who).showing("Zugzwang") == []


def test_a_timely_appeal_entered_after_finality_stops_the_sanction_unseen(exchange):
    matter = noticed(exchange, TEN_DAYS)
    objections = [{"objection": "The suspension.", "reasons": "It is too long."}]
    exchange.on(september(22)).do(
        "secretary", "file_appeal", matter, choice="respondent", objections=objections, occurred_at="2025-08-28"
    )
    assert shown_outside(exchange.on(october(3)), matter) == [False] * 4
    assert everything(exchange, "operations").showing("Zugzwang") == []
    assert (state(matter), states(matter, "restraint"), register(exchange)) == ("on_appeal", ["ended"], [])
    for day in (september(2), september(18), october(3)):
        assert as_of(matter.case_id, exchange.venue, noon(day, exchange.venue.rulebook)).roots[0].state == "on_appeal"


def test_a_limit_lifted_before_it_began_is_published_as_lifted(exchange):
    matter = noticed(exchange, LIMIT)
    exchange.do("secretary", "lift_restraint", matter, reasons="The condition was met.")
    assert restrained(exchange.on(october(2))) == []
    assert register(exchange)[0][1] == ["Lifted before it began: Limitation: No new positions."]


def test_a_fine_is_not_reported_as_unpaid_before_its_federal_notice_takes_effect(exchange):
    matter = sanctioned(exchange)
    notice = {"subject": "None", "rules": "III §24", "reasons": "Spoofing.", "findings": "Proved.", "method": "email"}
    exchange.on(october(10)).do("officer", "give_federal_notice", matter, **notice)
    assert report(exchange.on(october(24)), "secretary", "overdue") == []
    [row] = report(exchange.on(october(25)), "director2", "overdue")
    assert row[1:] == (ALDER, october(16), 9, 0, 20000, "Reported")
    with refused("only after the party has had notice"):
        exchange.rule("rule_on_arrears", matter, choice="suspend", reasons="Unpaid.")


def test_a_suspension_for_arrears_ends_on_payment_and_a_bounce_goes_back_to_the_board(exchange):
    matter = suspended_for_arrears(exchange)
    assert restrained(exchange.on(november(18))) == ["suspension"]
    pay(exchange.on(november(19)), matter, "20000")
    assert restrained(exchange) == []
    assert register(exchange) == [
        ("Action for arrears", ["The arrears were paid, and the suspension has ended."]),
        ("Disciplinary decision", []),
    ]
    reverse_last_payment(exchange.on(november(21)), matter)
    assert states(matter, "arrears") == ["ruled_on", "reported"]


def test_a_suspension_for_arrears_paid_before_it_began_is_never_published(exchange):
    matter = suspended_for_arrears(exchange)
    pay(exchange.on(november(10)), matter, "20000")
    assert register(exchange.on(november(19))) == [("Disciplinary decision", [])]


def test_lifting_what_is_not_public_yet_adds_nothing_to_an_earlier_entry(exchange):
    matter = suspended_for_arrears(exchange)
    exchange.do("secretary", "lift_restraint", matter, reasons="The Board relented.")
    assert register(exchange) == [("Disciplinary decision", [])]
