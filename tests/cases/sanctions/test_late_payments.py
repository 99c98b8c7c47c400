"""A payment that is entered late, or taken back, changes the balance and nothing that was published."""

from cases.log.models import StoredEvent
from disciplinary import staging
from tests.cases.sanctions.stories import noticed, november, register
from tests.cases.sanctions.test_ledger import owed, pay
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, august, clocks, july, june, state, states, wait_until


def published_fine(exchange):
    """1,000, served on 10 June, final in June, and published on 21 July."""
    matter = staging.fine(exchange, ALDER)
    staging.give_federal_notice(exchange.on(july(21)), matter, choice="minor")
    return matter


def pay_on(exchange, matter, amount, day):
    return exchange.do("secretary", "record_payment", matter, amount=amount, occurred_at=str(day))


def published_once(exchange, matter):
    return (register(exchange), states(matter, "federal_notice")) == ([("Summary fine", [])], ["in_effect"])


def test_a_part_payment_dated_before_finality_changes_only_the_balance(exchange):
    matter = published_fine(exchange)
    outcome = pay_on(exchange, matter, "400", june(12))
    assert [type(recorded.event).__name__ for recorded in outcome.recorded] == ["PaymentRecorded"]
    assert (state(matter), owed(exchange, matter)) == ("final", "600.00")
    assert published_once(exchange, matter)


def test_payment_in_full_dated_before_finality_keeps_the_one_notice(exchange):
    matter = published_fine(exchange)
    pay_on(exchange, matter, "1000", june(12))
    assert (state(matter), clocks(matter, "fine_contest")[0][1]) == ("paid", "met")
    assert published_once(exchange, matter)


def test_reversing_an_early_payment_after_the_time_to_contest_changes_only_the_balance(exchange):
    matter = staging.fine(exchange, ALDER)
    pay(exchange.on(june(12)), matter, "1000")
    staging.give_federal_notice(exchange, matter, choice="minor")
    exchange.on(july(21)).do(
        "secretary", "reverse_payment", matter, subject="$1,000.00 on 12 June 2025", reasons="Returned."
    )
    assert (state(matter), owed(exchange, matter)) == ("final", "1000.00")
    assert "Reversed" in Visitor(exchange, "secretary").get(f"/matters/{matter.id}/")
    assert published_once(exchange, matter)


def test_a_fine_that_can_be_contested_again_is_published_once_and_says_when_it_is_in_effect(exchange):
    matter = staging.fine(exchange, ALDER)
    pay(exchange.on(june(12)), matter, "1000")
    staging.give_federal_notice(exchange, matter, choice="minor")
    exchange.do("secretary", "reverse_payment", matter, subject="$1,000.00 on 12 June 2025", reasons="Returned.")
    wait_until(exchange, matter, july(21))
    [(_, later)] = register(exchange)
    assert [line.split(":")[0] for line in later] == ["This is not in effect", "This is in effect again."]
    assert states(matter, "federal_notice") == ["in_effect"]


def test_money_that_came_before_a_decision_was_final_is_taken_with_a_warning(exchange):
    matter = noticed(exchange)
    outcome = pay_on(exchange.on(november(3)), matter, "5000", august(20))
    assert "nothing was payable until 16 September 2025" in outcome.warnings[0]
    assert (owed(exchange, matter), register(exchange)) == ("15000.00", [("Disciplinary decision", [])])


def test_a_debt_is_cleared_on_the_day_of_its_last_payment_whichever_is_entered_last(exchange):
    matter = noticed(exchange)
    pay(exchange.on(november(3)), matter, "15000")
    pay_on(exchange, matter, "5000", "2025-10-01")
    assert [status for _, status in clocks(matter, "payment")] == ["missed"]
    assert owed(exchange, matter) == "0.00"
    assert not StoredEvent.objects.filter(type="ExpiryVacated").exists()
