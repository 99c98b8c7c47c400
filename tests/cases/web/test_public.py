import pytest

from cases.matters.models import Matter
from cases.people.throttle import caller_of
from tests.cases.web.visitor import Visitor

FORM = "/public/nfx/accuse/"
TYPED = {"accused": "Alder Trading LLC", "account": "Their orders vanish.", "accuser": "Wanda Whistle"}


def send(visitor, **more):
    return visitor.post(FORM, {**TYPED, **more})


def test_a_stranger_gets_a_reference_and_no_one_is_recorded_as_the_sender(exchange):
    exchange.firm("Birch Advisors LLC")
    visitor = Visitor(exchange, "birch")
    page = visitor.press(visitor.get(FORM), "Send it", {**TYPED, "confidential": "on"})
    accusation = Matter.objects.get()
    assert accusation.case.reference in page.content.decode()
    assert accusation.facts.confidential
    assert "Robin" not in Visitor(exchange, "officer").get(f"/matters/{accusation.id}/").content.decode()


def test_five_an_hour_are_taken_and_neither_a_mistake_nor_a_double_click_uses_a_turn(exchange):
    visitor = Visitor(exchange)
    assert send(visitor, account="").status == 422
    assert [send(visitor, key=key).status for key in "aabcdee"] == [200] * 7
    page = send(visitor, key="f")
    assert (page.status, Matter.objects.count()) == (429, 5)
    assert "Their orders vanish." in page.content.decode()
    exchange.now = exchange.now.replace(hour=11)
    assert send(visitor, key="f").status == 200


def test_other_words_under_an_old_key_are_not_lost(exchange):
    send(Visitor(exchange), key="a")
    send(Visitor(exchange), key="a", account="And they trade ahead.")
    assert Matter.objects.count() == 2


@pytest.mark.parametrize(
    ("typed", "status"),
    [({"accused": "x" * 201}, 422), ({"account": "\0"}, 422), ({"account": "#panic() \u202e 😀", "key": "\0"}, 200)],
)
def test_odd_input_gets_an_answer(exchange, typed, status):
    assert send(Visitor(exchange), **typed).status == status


def test_nothing_else_is_public(exchange):
    visitor = Visitor(exchange)
    assert {visitor.post(path, TYPED).status for path in ("/public/nfx/issue_fine/", "/public/none/accuse/")} == {404}
    assert visitor.get("/public/nfx/", page="-1", q="\0%").status == 200


def test_a_subscriber_is_one_caller_whatever_address_it_uses():
    assert caller_of("2001:db8::1") == caller_of("2001:db8::2") != caller_of("2001:db8:0:1::1")
    assert caller_of("::ffff:192.0.2.1") == caller_of("192.0.2.1") != caller_of("192.0.2.2")
