"""A confidential accuser, and a warning, by every exit."""

import pytest

from disciplinary import staging
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, june, refused
from tests.exits import everything


def accuse(exchange, accuser="Wanda Whistlé", contact="tipster@mail.example"):
    typed = {"accused": exchange.firm(ALDER).name, "account": "I overheard it.", "confidential": True}
    return exchange.open("officer", "accuse", accuser=accuser, contact=contact, **typed)[0]


def take_up(exchange, accusation, why="Orders that vanish."):
    exchange.do("officer", "investigate_accusation", accusation, subjects=[ALDER], why=why)
    return exchange.linked(accusation)


def test_the_accuser_stays_hidden_through_charges_and_disclosure(exchange):
    accusation = accuse(exchange)
    inquiry = take_up(exchange, accusation)
    staging.notify_subject(exchange, inquiry)
    staging.report(exchange.on(june(25)), inquiry)
    exchange.rule("rule_on_report", inquiry, choice="authorise")
    charges = exchange.linked(inquiry)
    exchange.do("officer", "serve_charges", charges, method="mail")
    exchange.do("alder", "request_file", charges)
    exchange.do("officer", "disclose_file", charges)
    with refused("confidential source"):
        exchange.do("officer", "withdraw_charges", charges, reasons="Wanda Whistle took it back.")
    assert "Whistl" in Visitor(exchange, "officer").get(f"/matters/{accusation.id}/").content.decode()
    for who in ("alder", "chair", "secretary"):
        haul = everything(exchange, who)
        assert haul.showing("cancelled")
        for marker in ("Whistl", "tipster", "overheard", accusation.case.reference):
            assert haul.showing(marker) == [], (who, marker)


def test_staff_cannot_type_the_name_in_any_usual_form(exchange):
    accusation = accuse(exchange)
    for name in ("WANDA_WHISTLE", "Whistle, Wanda", "Ms. Whistle", "W. Whistlé", "tipster@mail.example"):
        with refused("confidential source"):
            take_up(exchange, accusation, f"As {name} says.")
    take_up(exchange, accusation, "Someone blew the whistle.")


@pytest.mark.parametrize(("accuser", "contact"), [("Anonymous", "none"), ("A", "n/a"), ("Alder", "")])
def test_what_names_no_one_does_not_hold_up_the_case(exchange, accuser, contact):
    take_up(exchange, accuse(exchange, accuser, contact), f"An anonymous tip: none of {ALDER}'s orders, a N/A.")


def test_a_warning_is_for_its_party_and_never_published(exchange):
    typed = {"subject": "order_data", "on": june(2), "acts": "Mislabelled orders."}
    [warning] = exchange.open("officer", "issue_warning", party=exchange.firm(ALDER).name, **typed)
    exchange.do("officer", "serve_paper", warning, method="email")
    fine = staging.fine(exchange, BIRCH)
    exchange.do("secretary", "record_payment", fine, amount="1000")
    staging.give_federal_notice(exchange, fine)
    exchange.on(june(30))
    assert "Mislabelled" in Visitor(exchange, "alder").get(f"/matters/{warning.id}/").content.decode()
    haul = everything(exchange, "birch")
    assert haul.showing("Mislabelled") == haul.showing("Alder") == []
    register = Visitor(exchange).get("/public/nfx/").content.decode()
    assert BIRCH in register
    assert "Alder" not in register
    assert "Mislabelled" not in Visitor(exchange).get("/public/nfx/", q="Alder").content.decode()
