from cases.reports.definition import REPORTS, Asking
from disciplinary import staging
from tests.disciplinary.stories import answered, before_a_panel, july, june, opened, refused

PETRA = "Petra Pretend"


def sit(exchange, matter, choice, hours, **more):
    return exchange.do(
        "secretary", "record_sitting", matter, **{"choice": choice, "on": june(23), "hours": hours, **more}
    )


def owed(exchange, who):
    table = REPORTS["sittings"].table(Asking(exchange.reader(who), exchange.venue, exchange.now))
    return {name: tuple(figures) for name, _, *figures in table.rows}


def test_each_four_hours_and_one_deliberation_are_paid(exchange):
    matter = before_a_panel(exchange)
    sit(exchange, matter, "conference", "4", rate="300")
    sit(exchange, matter, "hearing", "4.25")
    sit(exchange, matter, "deliberation", "9")
    assert "Only one deliberation" in sit(exchange, matter, "deliberation", "1").warnings[-1]
    with refused(r"more than the \$1,200.*VI §5\(a\)6"):
        exchange.do("secretary", "pay_panelist", matter, member=PETRA, amount="1200.01")
    exchange.do("secretary", "pay_panelist", matter, member=PETRA, amount="500")
    assert owed(exchange, "panelist1") == {PETRA: (4, 1200, 500, 700)}
    assert len(owed(exchange, "secretary")) == 3
    assert owed(exchange, "panelist4") == {}


def test_a_sitting_needs_a_panel_and_a_day_on_which_it_could_have_sat(exchange):
    matter = answered(exchange)
    with refused(r"No panel has been named \(VI §5\(a\)6"):
        sit(exchange, matter, "hearing", "1")
    staging.name_panel(exchange.on(june(23)), matter)
    for hours, day, why in [
        ("1", june(20), "sit sooner"),
        ("1", june(24), "in the future"),
        ("25", june(23), "24 hours"),
    ]:
        with refused(why):
            sit(exchange, matter, "hearing", hours, on=day)


def test_a_sitting_is_still_paid_when_the_case_has_ended(exchange):
    matter = opened(exchange)
    staging.offer(exchange, matter)
    staging.rule_on_offer(exchange, matter, "accept", staging.PANEL)
    sit(exchange, matter, "hearing", "2", on=july(22), rate="300")
    assert owed(exchange, "panelist1") == {PETRA: (1, 300, 0, 300)}


def test_a_rate_that_was_struck_is_not_used_again(exchange):
    matter = before_a_panel(exchange)
    sit(exchange, matter, "hearing", "1", rate="300")
    slip = sit(exchange, matter, "hearing", "1", rate="3000").main.row
    exchange.do("secretary", "strike_entry", matter, subject=slip.hash, reason="One nought too many.")
    sit(exchange, matter, "hearing", "1")
    assert owed(exchange, "panelist1") == {PETRA: (2, 600, 0, 600)}


def test_what_two_people_each_enter_warns_the_second(exchange):
    matter = before_a_panel(exchange)
    first = exchange.do("attorney", "record_sitting", matter, choice="conference", on=june(23), hours="3", rate="300")
    assert first.warnings == sit(exchange, matter, "hearing", "3").warnings == []
    [warning] = sit(exchange, matter, "conference", "3.5").warnings
    assert "Ada Hypothetical has already recorded a conference of 3 hours on 23 June 2025" in warning
    for action, typed in [
        ("pay_panelist", {"member": PETRA, "amount": "300"}),
        ("request_admission", {"name": "Wendy Witness", "choice": "attend", "reasons": "She traded."}),
    ]:
        once, twice = (exchange.do("secretary", action, matter, **typed).warnings for _ in range(2))
        assert (once, "already" in twice[0]) == ([], True)
