"""Typing a confidential source's name warns. Going on takes a reason, which only the investigation file keeps."""

import pytest

from cases.matters.secrecy import names
from cases.refusals import Refusal
from disciplinary import staging
from tests.cases.access.test_hidden_sources import accuse, take_up
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import BIRCH


def charged(exchange, accuser):
    inquiry = take_up(exchange, accuse(exchange, accuser))
    staging.notify_subject(exchange, inquiry)
    staging.report(exchange.on(staging.in_days(exchange, 15)), inquiry)
    exchange.rule("rule_on_report", inquiry, choice="authorise")
    charges = exchange.linked(inquiry)
    exchange.do("officer", "serve_charges", charges, method="mail")
    return charges


def test_a_reason_overrides_the_guard_and_stays_in_the_file(exchange):
    charges = charged(exchange, "Wanda Whistle")
    typed = {"reasons": "Wanda Whistle took it back."}
    with pytest.raises(Refusal) as refused:
        exchange.do("officer", "withdraw_charges", charges, **typed)
    assert list(refused.value.fields) == ["override_reason"]
    outcome = exchange.do("officer", "withdraw_charges", charges, **typed, override_reason="She agreed in writing.")
    assert "confidential source" in outcome.warnings[0]
    for who, kept in (("officer", True), ("secretary", False), ("alder", False)):
        assert ("She agreed in writing" in Visitor(exchange, who).get(f"/matters/{charges.id}/")) is kept


def test_an_ordinary_word_only_warns(exchange):
    charges = charged(exchange, "Mark")
    with pytest.raises(Refusal, match="confidential source"):
        exchange.do("officer", "withdraw_charges", charges, reasons="Mark took it back.")
    assert exchange.do("officer", "withdraw_charges", charges, reasons="It had not failed to mark them.").warnings


def test_a_partys_paper_is_entered_whatever_it_says(exchange):
    charges = charged(exchange, "Wanda Whistle")
    exchange.do("officer", "file_answer", charges, choice="hearing", defence="Wanda Whistle approved the orders.")
    assert "approved the orders" in Visitor(exchange, "alder").get(f"/matters/{charges.id}/")


def test_a_request_can_go_to_the_accuser_itself(exchange):
    firm = exchange.firm(BIRCH)
    inquiry = take_up(exchange, accuse(exchange, BIRCH))
    typed = {"party": firm.name, "what": f"The order records of {BIRCH}.", "until": staging.in_days(exchange, 14)}
    assert exchange.do("officer", "ask_for_information", inquiry, choice="examination", **typed).warnings == []


@pytest.mark.parametrize(
    ("name", "text", "named"),
    [
        ("Alder Trading LLC", "orders from alder trading", True),
        ("Alder Trading LLC", "a trading firm", False),
        ("José O’Brien", "JOSE OBRIEN said", True),
        ("Wanda Whistle", "W. Whistlé", True),
        ("Wanda Whistle", ["Ask Wanda", "Whistle while you work"], False),
    ],
)
def test_what_counts_as_naming(name, text, named):
    assert names(name, text) is named
