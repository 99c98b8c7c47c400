import pytest

from cases.people.models import Party
from tests.disciplinary.stories import ALDER, decided_on_default, pdf_text, scheduled, served


def charge(exchange, name, acts):
    party = Party.objects.create(venue=exchange.venue, name=name)
    allegations = [{"rule": "III §24", "acts": acts}]
    return exchange.open("officer", "issue_charges", respondents=[party.name], allegations=allegations)[0]


def test_the_statement_of_charges_says_what_the_rules_require(exchange):
    text = pdf_text(served(exchange), "Statement of charges")
    for required in (
        ALDER,
        "III §24",
        "eleven trading days",
        "within 15 business days",
        "right to a hearing",
        "ask for it in your answer",
        "you waive it",
        "you admit it",
    ):
        assert required in text


def test_markup_that_a_user_types_stays_literal(exchange):
    typed = "#pagebreak() *bold* _slanted_ $x^2$ <b>tag</b> [box] // remark"
    assert typed in pdf_text(charge(exchange, ALDER, typed), "Statement of charges")


@pytest.mark.parametrize("name", ["Ольха Трейдинг", "桤木贸易有限公司", "شركة الحور", "Zoë 🌳 \ue000 Ltd"])
def test_a_name_in_any_script_gets_a_statement(exchange, name):
    assert "No records." in pdf_text(charge(exchange, name, "No records."), "Statement of charges")


def test_the_notice_of_hearing_gives_the_time_place_and_panel(exchange):
    text = pdf_text(scheduled(exchange), "Notice of hearing")
    for required in ("22 July 2025", "10:00", "Hearing Room 2", "Petra Pretend (public)", "10 July 2025"):
        assert required in text


def test_a_decision_on_default_has_six_parts_and_offers_a_hearing(exchange):
    text = pdf_text(decided_on_default(exchange), "Decision")
    for required in (
        "The charges",
        "The answer",
        "The evidence",
        "Findings and conclusions",
        "Rules violated III §24",
        "20,000.00",
        "Basis:",
        "Effective:",
        "received by 25 August 2025",
        "within 10 business days",
    ):
        assert required in text
