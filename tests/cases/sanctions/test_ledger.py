from datetime import date
from decimal import Decimal

import pytest

from cases.demo.exchange import Exchange
from cases.matters.reading import open_matter
from disciplinary import staging
from tests.cases.sanctions.stories import sanctioned
from tests.disciplinary.stories import ALDER, august, clocks, july, october, pdf_text, refused, september, wait_until


@pytest.fixture
def cbl(exchange):
    """A determination served on 10 June is final on 25 June, and is to be paid by 10 July."""
    return Exchange(exchange.now, "cbl")


def ledger(exchange, matter):
    return open_matter(exchange.reader("secretary"), matter.id, exchange.now).root.ledger


def owed(exchange, matter):
    return str(ledger(exchange, matter).owed(exchange.now.date()))


def pay(exchange, matter, amount, **more):
    exchange.do("secretary", "record_payment", matter, amount=amount, **more)


def reverse_last_payment(exchange, matter):
    payment = [posting for posting in ledger(exchange, matter).standing if posting.sort == "payment"][-1]
    exchange.do("secretary", "reverse_payment", matter, subject=str(payment.id), reasons="The bank returned it.")


def test_fine_restitution_and_costs_are_paid_in_parts_and_never_overpaid(exchange):
    matter = sanctioned(exchange, customer_harm=True, restitution="1234.56", costs="300.10")
    pay(exchange.on(september(17)), matter, "20000.01")
    with refused(r"\$1,534.66 is more than the balance of \$1,534.65"):
        pay(exchange, matter, "1534.66")
    for amount in ("0", "-1", "0.001", "NaN", "1e30", "lots"):
        with refused("Amount received"):
            pay(exchange, matter, amount)
    pay(exchange, matter, "1534.65")
    assert clocks(matter, "payment") == [(october(16), "met")]
    with refused(r"balance is \$0"):
        pay(exchange, matter, "1")
    reverse_last_payment(exchange.on(october(20)), matter)
    assert (owed(exchange, matter), clocks(matter, "payment")) == ("1534.65", [(october(16), "missed")])


def test_costs_charged_after_payment_have_their_own_time_to_pay(exchange):
    matter = sanctioned(exchange)
    costs = {"amount": "412.50", "subject": "Half of the transcript"}
    with refused("once the matter is final"):
        exchange.do("secretary", "charge_costs", matter, **costs)
    pay(exchange.on(september(17)), matter, "20000")
    with refused("before the matter became final"):
        exchange.do("secretary", "charge_costs", matter, **costs, occurred_at="2025-09-02")
    exchange.on(october(1)).do("secretary", "charge_costs", matter, **costs)
    assert clocks(matter, "payment") == [(october(16), "met"), (october(31), "open")]


def test_what_was_paid_on_a_withdrawn_fine_is_refunded(exchange):
    matter = staging.fine(exchange, ALDER)
    pay(exchange, matter, "400")
    with refused(r"balance is \$600"):
        exchange.do("secretary", "record_refund", matter, amount="400")
    exchange.do("officer", "withdraw_fine", matter, reasons="It was another firm.")
    with refused(r"credit of \$400"):
        exchange.do("secretary", "record_refund", matter, amount="400.01")
    exchange.do("secretary", "record_refund", matter, amount="400")
    assert owed(exchange, matter) == "0.00"


def test_interest_is_exact_through_a_part_payment_and_a_reversal(cbl):
    matter = staging.determine(cbl, ALDER)
    assert owed(cbl.on(july(10)), matter) == "10000.00"
    pay(cbl.on(july(30)), matter, "4000")
    # 20 days on 10,000 and 30 on 6,000 are 380,000 dollar-days: 104.1096 at 10%.
    with refused(r"balance of \$6,104.11"):
        pay(cbl.on(august(29)), matter, "6104.12")
    pay(cbl, matter, "6104.11")
    assert owed(cbl.on(september(8)), matter) == "0.00"
    reverse_last_payment(cbl, matter)
    assert owed(cbl, matter) == "6120.55"  # Ten more days on 6,000: 440,000 in all.


def test_a_payment_entered_after_a_later_one_leaves_no_interest_behind(cbl):
    matter = staging.determine(cbl, ALDER)
    pay(cbl.on(august(29)), matter, "4000")
    # 20 days on 10,000, and 30 on 4,000: 320,000 dollar-days, or 87.67.
    pay(cbl, matter, "6000", occurred_at="2025-07-30")
    assert (ledger(cbl, matter).balance, owed(cbl.on(october(1)), matter)) == (Decimal("87.67"), "87.67")


def test_one_monthly_statement_covers_all_that_a_firm_owes(cbl):
    first, second = staging.determine(cbl, ALDER), staging.determine(cbl, ALDER, "3650")
    with refused("No statement is due"):
        cbl.on(date(2025, 6, 30)).do("secretary", "send_statement", first)
    pay(cbl.on(july(1)), first, "2700")
    cbl.on(july(15)).do("secretary", "send_statement", first)
    assert "Paid $2,700" in pdf_text(first, "Monthly statement")
    assert "Owed in all $10,965" in pdf_text(first, "Monthly statement")  # Five days at $2 and at $1.
    assert clocks(first, "statement") == clocks(second, "statement") == [(july(15), "met")]


def test_statements_go_on_after_a_timely_part_payment_is_entered_late(cbl):
    matter = staging.determine(cbl, ALDER)
    pay(cbl.on(august(5)), matter, "4000", occurred_at="2025-07-09")
    wait_until(cbl, matter, september(2))
    assert clocks(matter, "statement")[-1] == (september(15), "open")


def test_interest_is_taken_back_when_a_timely_objection_is_entered_late(cbl):
    matter = staging.determine(cbl, ALDER)
    cbl.on(august(5)).do("secretary", "send_statement", matter)
    cbl.do("secretary", "object_to_decision", matter, grounds="We held the credits.", occurred_at="2025-06-20")
    assert ledger(cbl, matter).balance == 0
