from disciplinary import staging
from tests.disciplinary.stories import before_a_panel, clocks, july, october, refused, state


def test_the_panel_decides_on_written_submissions_once_their_dates_have_passed(exchange):
    matter = before_a_panel(exchange, "written")
    assert (clocks(matter, "panel_naming"), clocks(matter, "hearing_start")) == ([(july(1), "met")], [])
    with refused("must first rule"):
        staging.decide(exchange, matter, staging.PANEL)
    with refused("rule on that first"):
        staging.schedule(exchange, matter, july(22))
    with refused("each side's last day"):
        exchange.do("panelist1", "rule_on_submissions", matter, choice="grant", on=july(8))
    exchange.do("panelist1", "rule_on_submissions", matter, choice="grant", on=july(8), until=july(15))
    exchange.on(july(8)).do("officer", "file_submission", matter, choice="staff", text="The pattern is plain.")
    with refused("until 15 July 2025"):
        staging.decide(exchange, matter, staging.PANEL)
    assert exchange.on(july(16)).do("alder", "file_submission", matter, text="It is chance.").late
    staging.decide(exchange, matter, staging.PANEL)
    assert (state(matter), clocks(matter, "party_submission")) == ("decided", [(july(15), "lapsed")])


def test_the_panel_may_decide_on_the_answer_alone(exchange):
    matter = before_a_panel(exchange, "written")
    exchange.do("panelist1", "rule_on_submissions", matter, choice="refuse")
    with refused("taking no submissions"):
        exchange.do("alder", "file_submission", matter, text="More.")
    staging.decide(exchange, matter, staging.PANEL)


def test_the_panel_may_hold_a_hearing_instead(exchange):
    matter = before_a_panel(exchange, "written")
    exchange.do("panelist1", "rule_on_submissions", matter, choice="hearing")
    staging.schedule(exchange, matter, july(22))
    assert clocks(matter, "hearing_start") == [(october(14), "open")]


def test_a_motion_for_a_hearing_overrides_written_submissions(exchange):
    matter = before_a_panel(exchange, "written")
    exchange.do("panelist1", "rule_on_submissions", matter, choice="grant", on=july(8), until=july(15))
    exchange.do("chair", "order_hearing", matter, choice="committee")
    with refused("has a hearing already"):
        exchange.do("officer", "order_hearing", matter, choice="staff")
    staging.schedule(exchange, matter, july(22))
    assert clocks(matter, "party_submission") == [(july(15), "cancelled")]
    assert clocks(matter, "hearing_start") == [(october(21), "open")]
