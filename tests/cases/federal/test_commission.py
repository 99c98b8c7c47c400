from disciplinary import staging
from tests.cases.sanctions.stories import TEN_DAYS, noticed, november, register, restrained, suspended_for_arrears
from tests.cases.sanctions.test_ledger import owed, pay
from tests.disciplinary.stories import ALDER, clocks, october, parts, refused, september, states


def order(exchange, matter, choice, **more):
    exchange.do("secretary", "record_commission_decision", matter, choice=choice, terms="So ordered.", **more)


def test_an_appeal_and_a_petition_stay_nothing(exchange):
    matter = noticed(exchange, TEN_DAYS)
    exchange.on(september(25)).do("alder", "record_commission_appeal", matter)
    exchange.do("alder", "record_commission_stay", matter)
    assert clocks(matter, "commission_record") == [(october(27), "open")]
    assert restrained(exchange.on(october(2))) == ["suspension"]
    with refused("has the matter already"):
        exchange.do("alder", "record_commission_appeal", matter)


def test_a_sanction_stayed_before_its_day_is_not_published_or_reported_until_the_stay_ends(exchange):
    matter = noticed(exchange, TEN_DAYS)
    exchange.on(september(25)).do("alder", "record_commission_appeal", matter)
    with refused("No stay is in force"):
        exchange.do("secretary", "record_commission_stay", matter, choice="ended")
    exchange.do("secretary", "record_commission_stay", matter, choice="granted")
    assert (restrained(exchange.on(october(3))), register(exchange.on(november(3)))) == ([], [])
    assert states(matter, "arrears") == []
    order(exchange, matter, "affirm")
    assert register(exchange) == [("Disciplinary decision", ["The Commission's decision: affirmed. So ordered."])]
    assert states(matter, "arrears") == ["reported"]
    exchange.do(
        "secretary", "resume_restraint", matter, on=november(10), length="10 business days", reasons="Affirmed."
    )
    assert [alert.closed for alert in parts(matter, "alert")] == [True]
    assert [restrained(exchange.on(november(day))) for day in (9, 10, 21, 22)] == [
        [],
        ["suspension"],
        ["suspension"],
        [],
    ]


def test_a_fine_that_is_lowered_or_set_aside_is_owed_back(exchange):
    matter = noticed(exchange, TEN_DAYS)
    pay(exchange, matter, "20000")
    exchange.on(october(3)).do("alder", "record_commission_appeal", matter)
    with refused("only where the Commission lowered"):
        order(exchange, matter, "modify", amount="20000.01")
    order(exchange, matter, "modify", amount="15000")
    exchange.do("secretary", "record_refund", matter, amount="5000")
    exchange.do("secretary", "record_commission_appeal", matter, choice="review")
    order(exchange, matter, "set_aside")
    assert (owed(exchange, matter), restrained(exchange)) == ("-15000.00", [])
    assert "not in effect" in register(exchange)[0][1][-1]


def test_setting_aside_a_suspension_for_arrears_leaves_the_fine(exchange):
    matter = suspended_for_arrears(exchange)
    exchange.on(november(19)).do("alder", "record_commission_appeal", matter)
    order(exchange, matter, "set_aside")
    assert (owed(exchange, matter), restrained(exchange)) == ("20000.00", [])
    assert register(exchange)[1] == ("Disciplinary decision", [])


def test_a_summary_fine_is_published_but_cannot_be_appealed(exchange):
    matter = staging.fine(exchange, ALDER)
    pay(exchange, matter, "1000")
    staging.give_federal_notice(exchange, matter, choice="minor")
    assert register(exchange) == [("Summary fine", [])]
    with refused(r"§9.1\(b\)"):
        exchange.do("alder", "record_commission_appeal", matter)
