from datetime import UTC, datetime

import pytest

from cases.demo.exchange import Exchange
from cases.log.verification import verify
from cases.notifications.models import Mail
from reviews.trades.staging import challenge
from tests.disciplinary.stories import ALDER, BIRCH, june


@pytest.fixture
def exchange(transactional_db):
    nodal = Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC), "nodal").on(june(10))
    for firm in (ALDER, BIRCH):
        nodal.add_party(firm)
    return nodal


def test_from_a_request_to_the_second_alert(visitor, exchange):
    visitor.be("alder").follow("Challenge a trade")
    trade = {"Contract": "NZA", "Trade id": "G-48213", "Price traded": "36.40", "Time": "09:58:30"}
    visitor.fill(trade).send().sees("Receipt")
    visitor.be("operations").follow("Desk").sees("Trade G-48213", "In time")
    visitor.act("Take it up", {"Fair value": "30.89"})
    visitor.be("birch").follow("Notices").sees("Trade G-48213 is under review").misses(ALDER)

    visitor.be("operations").follow("Desk").sees("Finding: bust")
    visitor.page.evaluate("window.neverReloaded = true")
    challenge(exchange, BIRCH, "NJA", "48.43", trade="G-49004", after=600)
    visitor.sees("Trade G-49004", "Late").audit()
    assert visitor.page.evaluate("window.neverReloaded")
    visitor.act("Decide, and alert")

    visitor.be("birch").follow("Notices").sees("Trade G-48213 is cancelled").misses(ALDER)
    assert Mail.objects.filter(to="birch@nodal.example", subject__contains="G-48213").count() == 2
    visitor.follow("Registers").follow("Cancelled and adjusted trades")
    assert "36.40" in visitor.download("CSV").read_text()
    assert verify().problems == []
