"""A matter reads the version of its rulebook that is in force on the day in hand."""

from datetime import UTC, date, datetime

import pytest

from cases.demo.exchange import Exchange
from cases.matters.reading import open_matter
from cases.refusals import Refusal
from tests.cases.web.test_own_rulebook import install  # noqa: F401

BOOK = """id: example
name: Example Exchange
extends: liffe
versions:
  - from: 2025-07-01
    periods:
      halt_notice: {length: 15 minutes, sort: timer, whose: [], cite: Rule 9}
"""


def halted(day):
    exchange = Exchange(datetime(2025, 6, 10, 14, tzinfo=UTC), "example").on(day)
    return exchange, exchange.open("operations", "halt_market", market="Power futures", reasons="A fault.")[0]


def test_a_period_added_by_amendment_binds_from_its_day(db, install):  # noqa: F811
    install(BOOK)
    exchange, halt = halted(date(2025, 6, 30))
    for day, known in ((date(2025, 6, 30), False), (date(2025, 7, 1), True)):
        root = open_matter(exchange.reader("operations"), halt.id, exchange.on(day).now).root
        assert ("halt_notice" in root.rulebook.periods) is known
    with pytest.raises(Refusal, match="notice"):
        exchange.do("operations", "lift_halt", halt)
