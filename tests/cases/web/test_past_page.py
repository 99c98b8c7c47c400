from datetime import date

from disciplinary import staging
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor


def past(exchange, matter, day):
    return Visitor(exchange, "officer").get(f"/matters/{matter.id}/past/", day=day)


def test_a_warning_is_shown_as_it_stood(exchange):
    typed = {"subject": "order_data", "on": date(2025, 6, 2), "acts": "Mislabelled orders."}
    [warning] = exchange.open("officer", "issue_warning", party=exchange.firm("Alder LLC").name, **typed)
    exchange.on(date(2025, 6, 20))
    assert "Mislabelled orders" in past(exchange, warning, "2025-06-12")
    assert "had not begun" in past(exchange, warning, "2025-06-09")


def test_the_ledger_is_that_of_the_day(exchange):
    fine = staging.fine(exchange, "Alder LLC")
    exchange.on(date(2025, 6, 12)).do("secretary", "record_payment", fine, amount="123")
    exchange.on(date(2025, 6, 16)).do("secretary", "record_payment", fine, amount="456")
    page = past(exchange, fine, "2025-06-13")
    assert ("Ledger then" in page, "123.00" in page, "456.00" in page) == (True, True, False)


def test_a_default_to_come_is_not_shown_as_history(exchange):
    page = past(exchange, served(exchange), "2025-07-10")
    assert "That day has not come yet" in page
    assert "It was" not in page
