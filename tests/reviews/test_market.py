"""Emergency action and trading restrictions, and deadlines with a time of day. 10 June 2025 is a Tuesday."""

from datetime import UTC, date, datetime, time

from cases.actions.perform import Command, perform
from cases.deadlines.closures import change_day
from cases.deadlines.models import Deadline
from cases.deadlines.sweep import sweep
from cases.notifications.models import Mail
from cases.refusals import Forbidden
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, clocks, june, parts, refused, state, states, wait_until
from tests.who import CLERKS

# Checked by the access matrix.
WHO_MAY = {
    "file_emergency_action": f"{CLERKS} executive",
    "lift_trading_restriction": "secretary executive",
    "record_emergency_action": f"{CLERKS} executive",
    "report_emergency_to_board": f"{CLERKS} executive",
    "restrict_trading": "secretary executive",
    "rule_on_trading_restriction": "secretary board_chair",
}

FILING, APPROVAL = "emergency_filing", "restriction_approval"


def emergency(exchange, **more):
    told = {"measure": "Liquidation only.", "reasons": "A squeeze.", "deciders": "The committee.", "conflicts": "None."}
    return exchange.open(
        "executive", "record_emergency_action", **{"choice": "market", "until": june(30), **told, **more}
    )[0]


def on_friday_afternoon(exchange):
    return emergency(exchange.on(june(13), time(18)), occurred_at="2025-06-13 14:30")


def restriction(exchange, **more):
    told = {"subject": "Crude", "choice": "suspend", "reasons": "No index.", "process": "Talked to Dana.", **more}
    return exchange.open("executive", "restrict_trading", **told)[0]


def test_the_filing_is_due_24_hours_after_the_action_took_effect_even_on_a_saturday(exchange):
    matter = on_friday_afternoon(exchange)
    deadline, staff = Deadline.objects.get(name=FILING), Visitor(exchange, "secretary")
    assert deadline.count.due_at == datetime(2025, 6, 14, 18, 30, tzinfo=UTC)
    page = staff.get(f"/matters/{matter.id}/")
    assert "14 Jun 2025, 14:30" in page
    assert "File the emergency rule: by 14 June 2025, 14:30" in page
    assert "14:30 File the emergency rule" in staff.get("/venues/nfx/calendar/")


def test_the_24_hours_are_elapsed_time_and_a_closed_day_does_not_move_them(exchange):
    emergency(exchange.on(date(2025, 11, 1), time(15)), occurred_at="2025-11-01 14:30", until="2025-11-20")
    assert change_day(exchange.venue, date(2025, 11, 3), closed=True, reason="Storm", by=None, now=exchange.now) == 0
    assert Deadline.objects.get(name=FILING).count.iso == "2025-11-02T13:30:00-05:00"


def test_staff_are_reminded_four_hours_before_a_time_of_day(exchange):
    on_friday_afternoon(exchange)
    sweep(exchange.on(june(14), time(10, 29)).now)
    assert not Mail.objects.filter(kind="reminder").exists()
    sweep(exchange.on(june(14), time(10, 30)).now)
    assert Mail.objects.filter(kind="reminder", to="officer@nfx.example").count() == 1


def test_a_filing_at_the_last_instant_is_in_time_though_entered_on_monday(exchange):
    matter = on_friday_afternoon(exchange)
    wait_until(exchange, matter, june(16))
    assert clocks(matter, FILING) == [(june(14), "missed")]
    with refused("give the time of day too"):
        exchange.do("officer", "file_emergency_action", matter, submission="SR-1", occurred_at="2025-06-14")
    exchange.do("officer", "file_emergency_action", matter, submission="SR-1", occurred_at="2025-06-14 14:30")
    assert clocks(matter, FILING) == [(june(14), "met")]


def test_a_filing_a_minute_later_stays_missed(exchange):
    matter = on_friday_afternoon(exchange)
    done = exchange.on(june(16)).do(
        "officer", "file_emergency_action", matter, submission="SR-1", occurred_at="2025-06-14 14:31"
    )
    assert "the time ended on 14 June 2025, 14:30" in done.warnings[0]
    assert (state(matter), clocks(matter, FILING)) == ("filed", [(june(14), "missed")])


def test_the_board_reads_an_emergency_action_once_it_is_reported(exchange):
    matter, director = emergency(exchange, submission="SR-1"), Visitor(exchange, "director2")
    assert clocks(matter, FILING) == [(june(11), "met")]
    assert director.get(f"/matters/{matter.id}/").status == 404
    exchange.on(june(30)).do("secretary", "report_emergency_to_board", matter, report="It worked.")
    assert "It worked." in director.get(f"/matters/{matter.id}/")
    assert (state(matter), clocks(matter, "emergency_report")) == ("completed", [(june(30), "met")])


def test_an_emergency_action_needs_its_time_and_a_meeting_that_is_ahead(exchange):
    with refused("Give the time of day"):
        emergency(exchange, occurred_at="2025-06-09")
    with refused(r"I §3\(f\)"):
        emergency(exchange, until=june(9))


def test_a_docket_row_with_no_time_is_in_time_on_its_day(exchange):
    row = {"reader": None, "venue": "nfx", "reference": "E-1"}
    opening = Command(
        action="record_emergency_action",
        data={"choice": "market"},
        when=datetime.fromisoformat("2025-06-02 09:00"),
        **row,
    )
    matter = perform(opening, exchange.now).main.event.matter
    perform(Command(action="file_emergency_action", data={}, matter=matter, when=june(3), **row), exchange.now)
    assert Deadline.objects.get(name=FILING).status == "met"


def test_a_restriction_is_public_from_its_order_to_its_end(exchange):
    matter = restriction(exchange.on(june(18)))
    assert clocks(matter, APPROVAL) == [(june(23), "open")]
    exchange.on(june(23)).rule("rule_on_trading_restriction", matter, choice="approve")
    assert (state(matter), clocks(matter, APPROVAL)) == ("approved", [(june(23), "met")])
    exchange.on(june(25)).do("executive", "lift_trading_restriction", matter, reasons="The index is back.")
    page = Visitor(exchange).get("/public/nfx/")
    assert all(
        words in page for words in ("Trading is suspended: Crude", "No index.", "The Board approved", "It was lifted.")
    )
    assert "Dana" not in page


def test_a_restriction_that_the_board_has_not_reached_stands_with_an_alert_until_it_rules(exchange):
    matter = restriction(exchange)
    wait_until(exchange, matter, june(13))
    assert state(matter) == "ordered"
    assert not parts(matter, "alert")[0].closed
    with refused("majority of the Board"):
        exchange.do("board_chair", "rule_on_trading_restriction", matter, choice="refuse")
    for director in ("board_chair", "director2"):
        exchange.do(director, "vote", matter, choice="refuse", no_conflict=True)
    exchange.do("board_chair", "rule_on_trading_restriction", matter, choice="refuse")
    assert (state(matter), clocks(matter, APPROVAL)) == ("ended", [(june(12), "missed")])
    assert parts(matter, "alert")[0].closed


def test_a_restriction_lifted_in_time_needs_no_approval_though_entered_late(exchange):
    matter = restriction(exchange)
    exchange.on(june(16)).do("secretary", "lift_trading_restriction", matter, reasons="Calm.", occurred_at="2025-06-11")
    assert (clocks(matter, APPROVAL), states(matter, "alert")) == ([(june(12), "cancelled")], ["overtaken"])


def test_only_the_president_restricts_trading_and_must_say_how(exchange):
    exchange.firm(ALDER)
    with refused("V §19", Forbidden):
        exchange.open("alder", "restrict_trading")
    with refused(r"V §19\(e\)"):
        restriction(exchange, choice="restrict")
