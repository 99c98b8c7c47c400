import pytest

from cases.matters.models import Matter
from tests.disciplinary.stories import ALDER, BIRCH, clocks, june, pdf_text, readable_by, refused, state, states
from tests.who import FILERS

# Checked by the access matrix.
WHO_MAY = {
    "close_position_order": "enforcement",
    "give_position_information": FILERS,
    "open_position_order": "enforcement",
    "order_position": "enforcement",
    "report_position_reduced": FILERS,
    "request_position_information": "enforcement",
}

ORDER = {"choice": "reduce", "level": 4000, "until": june(20), "clearing": BIRCH, "reasons": "A secret strategy."}


@pytest.fixture
def asked(exchange):
    exchange.firm(BIRCH)
    about = {"party": exchange.firm(ALDER).name, "contract": "Gas", "asks": "Your strategy.", "until": june(13)}
    [matter] = exchange.open("officer", "request_position_information", **about)
    exchange.do("officer", "serve_paper", matter, method="email")
    return matter


def test_a_timely_answer_leaves_no_ground_of_silence(exchange, asked):
    exchange.on(june(13)).do("alder", "give_position_information", asked, position="Long.", strategy="A hedge.")
    with refused(r"No request for information has been missed \(V §13\(e\)\(i\)\)"):
        exchange.on(june(16)).do("officer", "order_position", asked, ground="unanswered", **ORDER)


def test_silence_allows_an_order_that_the_clearing_firm_reads_without_its_reasons(exchange, asked):
    exchange.on(june(16)).do("officer", "order_position", asked, ground="unanswered", **ORDER)
    copy = Matter.objects.get(party=exchange.firm(BIRCH), parent=None)
    assert readable_by(exchange, "birch") == {"Copy of an order on a position"}
    text = pdf_text(copy, "Copy of an order on a position")
    assert "4,000 contracts" in text
    assert "secret" not in text
    exchange.do("officer", "serve_paper", asked, method="portal")
    assert exchange.on(june(23)).do("alder", "report_position_reduced", asked, position="3,900 long.").late
    assert clocks(asked, "position_reduction") == [(june(20), "missed")]
    exchange.do("officer", "close_position_order", asked, reasons="The contract expired.")
    assert (state(asked), state(copy), states(asked, "alert")) == ("closed", "closed", ["resolved", "resolved"])


def test_an_order_needs_no_request_and_can_be_replaced(exchange):
    hold = {**ORDER, "choice": "hold", "until": None, "clearing": exchange.firm(BIRCH).name}
    about = {"party": exchange.firm(ALDER).name, "contract": "Gas"}
    with refused("the order is to reduce"):
        exchange.open("officer", "open_position_order", ground="orderly", **about, **hold)
    holder, copy = exchange.open("officer", "open_position_order", ground="exempt", **about, **hold)
    exchange.do("officer", "order_position", holder, ground="orderly", **ORDER)
    assert (state(holder), state(copy)) == ("ordered", "copied")
