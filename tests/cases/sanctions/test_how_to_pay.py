from cases.sanctions.payee import Payee
from disciplinary import staging
from tests.cases.sanctions.stories import noticed
from tests.cases.sanctions.test_ledger import pay
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, october, pdf_text

PAGE = "/venues/nfx/how-to-pay/"
DETAILS = {"name": "Zebulon Exchange Inc.", "method": "Wire to <Bank>, account 42.", "reference": "FINE/{case}"}
SHOWN = ("Zebulon Exchange Inc.", "Wire to <Bank>, account 42.", "FINE/2025-001")


def test_the_card_the_case_and_the_letter_give_the_balance_and_what_the_administrator_set(exchange):
    administrator = Visitor(exchange, "administrator")
    assert "Saved" in administrator.press(administrator.get(PAGE), "Save", DETAILS)
    matter = noticed(exchange)
    pay(exchange, matter, "7500")
    exchange.on(october(20)).do("secretary", "give_arrears_notice", matter, until=october(31))
    alder = Visitor(exchange, "alder")
    for text in (alder.get("/"), alder.get(f"/matters/{matter.id}/"), pdf_text(matter, "Notice of arrears")):
        assert [part for part in (*SHOWN, "$12,500.00") if part not in text] == []
    assert "How to pay was changed" in administrator.get("/venues/nfx/changes/")
    pay(exchange, matter, "12500")
    assert SHOWN[0] not in alder.get(f"/matters/{matter.id}/")


def test_a_reference_must_name_the_case(exchange):
    administrator = Visitor(exchange, "administrator")
    assert "Put {case} in it" in administrator.press(administrator.get(PAGE), "Save", DETAILS | {"reference": "{firm}"})
    assert Payee.objects.get().name == exchange.venue.name


def test_until_the_details_are_set_a_party_is_told_whom_to_ask(exchange):
    Payee.objects.all().delete()
    staging.fine(exchange, ALDER)
    home = Visitor(exchange, "alder").get("/")
    assert "Ask the Secretary's office" in home
    assert "$1,000.00" in home


def test_a_stale_copy_of_the_page_does_not_put_old_details_back(exchange):
    administrator = Visitor(exchange, "administrator")
    stale = administrator.get(PAGE)
    administrator.press(administrator.get(PAGE), "Save", DETAILS)
    assert "Nothing was saved" in administrator.press(stale, "Save", {"reference": "Old {case}"})
    assert Payee.objects.get().method == DETAILS["method"]
