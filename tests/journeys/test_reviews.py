import pytest

from cases.demo.exchange import Exchange
from cases.log.verification import verify
from disciplinary import staging
from tests.disciplinary.stories import ALDER, BIRCH, july, june


@pytest.fixture
def exchange(exchange):
    return Exchange(exchange.now, "cbl")


def test_from_a_determination_to_the_register_of_decisions(visitor, exchange):
    matter = staging.open_matter(exchange, ALDER)
    exchange.do("officer", "refer_matter", matter, choice="lesser", report="Three offers had no credits behind them.")
    finding = {"There was a breach": True, "Reasons": "None was held.", "Fine": "10,000"}
    dates = {"Last day to object": june(24), "Last day to pay": july(10)}
    visitor.be("executive").follow("Queue").act("Determine the matter", finding | dates)
    visitor.be("secretary").open_case().act("Serve the paper", {"Portal": True})
    visitor.be("alder").act("Ask a Review Committee", {"Why you object": "The registry was a day behind."})

    exchange.do("officer", "respond_to_review", exchange.linked(matter), statement="The registry was up to date.")
    members = {"Rhea Notional": True, "Ravi Supposed": True, "Rosa Simulated": True}
    visitor.be("secretary").open_case("?kind=review").act("Convene the Review Committee", members)
    notice = {"Date of the hearing": june(17), "Time": "10:00", "Place": "Room 1", "Portal": True}
    visitor.be("review_chair").follow("Queue").sees("Notice of determination").act("Schedule the hearing", notice)
    visitor.on(june(17)).be("review_chair").open_case().act("Record the hearing", {"What each side": "Its papers."})
    for member in ("reviewer2", "reviewer3", "review_chair"):
        visitor.be(member).follow("Queue").act("Vote", {"There was a breach": True, "No conflict": True})
    decision = {"Reasons": "It was careless.", "Fine": "4000", "Last day to pay": july(17)}
    direction = {"In the register of decisions, without": True, "The text that may": "A firm was fined $4,000."}
    visitor.act("Enter the committee's decision", decision | direction).sees("binding, and cannot be appealed")
    visitor.be("alder").sees("Pay the amount due", "Thursday 17 July 2025").follow("Read the papers").sees("$4,000.00")

    exchange.add_party(BIRCH)
    visitor.be("birch").start("Apply to read the register").send()
    visitor.be("secretary").open_case("?kind=register_access").act("Rule on access", {"Open the register": True})
    visitor.be("birch").follow("Registers").follow("Register of decisions").sees("A firm was fined").misses("Alder")
    assert verify().problems == []
