"""Whose time an extension is, and dates that cannot be meant."""

from datetime import date

from cases.log.events import decode
from disciplinary import staging
from disciplinary.charges.events import ChargesIssued
from disciplinary.charges.papers import Allegation
from tests.disciplinary.stories import (
    ALDER,
    august,
    awaited,
    clocks,
    decided,
    fresh,
    july,
    june,
    obstacle,
    pdf_text,
    refused,
    scheduled,
    september,
    served,
    state,
    states,
    wait_until,
)
from tests.disciplinary.test_appeals import staff_appeal


def charge(exchange, on):
    rows = [{"rule": "III §24", "acts": "Spoofing.", "on": on}]
    return exchange.open("officer", "issue_charges", respondents=[exchange.firm(ALDER).name], allegations=rows)[0]


def test_the_date_of_the_conduct_is_stored_shown_and_printed(exchange):
    with refused("in the future"):
        charge(exchange.on(june(10)), date(2031, 3, 4))
    matter = charge(exchange, date(2025, 3, 4))
    assert str(fresh(matter).facts.allegations[0]) == "1. III §24, on 4 March 2025: Spoofing."
    assert "Date of the conduct: 4 March 2025" in pdf_text(matter, "Statement of charges")


def test_charges_stored_without_dates_still_open(exchange):
    allegation = Allegation(number=1, rule="III §24", acts="Spoofing.", respondents=(ALDER,))
    event = ChargesIssued(party=exchange.firm(ALDER).id, name=ALDER, allegations=(allegation,))
    assert decode("ChargesIssued", 1, event.model_dump_json(exclude={"allegations": {0: {"on"}}})) == event


def test_an_answer_demanded_by_a_day_already_past_is_refused_or_warned_of(exchange):
    asked = {"party": exchange.on(june(10)).firm(ALDER).name, "what": "Positions."}
    with refused("already past"):
        exchange.do("officer", "request_information", choice="inquiry", until=june(9), **asked)
    assert (
        "by 3 June 2025"
        in exchange.do("officer", "request_information", choice="position", on=june(2), **asked).warnings[0]
    )
    asked["what"] = "The order log."
    late = exchange.do("officer", "request_information", choice="examination", occurred_at="2025-06-02", **asked)
    assert "already past: it ended on 4 June 2025" in late.warnings[0]


def test_an_extension_is_for_the_side_that_asked(exchange):
    matter = decided(exchange)
    more = {"subject": "appeal", "until": september(19), "reasons": "New counsel."}
    exchange.do("alder", "request_extension", matter, **more)
    exchange.do("board_chair", "grant_extension", matter, **more)
    staff_appeal(exchange.on(september(2)), matter)
    wait_until(exchange, matter, september(17))
    assert (state(matter), clocks(matter, "appeal")) == ("decided", [(august(29), "lapsed"), (september(19), "open")])
    staging.appeal(exchange, matter)
    assert states(matter, "appeal") == ["late", "petitioned"]


def test_staffs_extension_leaves_the_respondent_its_day_and_holds_off_finality(exchange):
    matter = decided(exchange)
    exchange.do("board_chair", "grant_extension", matter, subject="appeal", choice="staff", until=september(19))
    assert (
        exchange.on(september(2))
        .do("alder", "file_appeal", matter, objections=[{"objection": "It.", "reasons": "No."}])
        .late
    )
    wait_until(exchange, matter, september(19))
    assert state(matter) == "decided"
    wait_until(exchange, matter, september(20))
    assert state(matter) == "final"


def test_an_extension_that_names_no_side_is_for_both_and_says_so(exchange):
    matter = decided(exchange)
    outcome = exchange.do("board_chair", "grant_extension", matter, subject="appeal", until=september(5))
    assert ("both sides" in outcome.warnings[0], clocks(matter, "appeal")) == (True, [(september(5), "open")])


def test_staff_gain_nothing_from_the_respondents_extension_when_they_are_refused(exchange):
    matter = decided(exchange)
    staff_appeal(exchange, matter)
    exchange.do("board_chair", "grant_extension", matter, subject="cross_appeal", until=september(5))
    exchange.do("board_chair", "refuse_appeal", matter, reasons="Not arguable.")
    with refused("has refused to hear staff's petition"):
        staff_appeal(exchange.on(september(3)), matter)
    staging.appeal(exchange, matter)
    assert states(matter, "appeal") == ["refused", "petitioned"]


def test_each_side_has_its_own_day_for_evidence_once_one_has_more_time(exchange):
    matter = scheduled(exchange)
    more = {"subject": "evidence_exchange", "choice": "respondent", "until": july(15)}
    exchange.do("panelist1", "grant_extension", matter, **more)
    exchange.on(july(14)).do("alder", "exchange_evidence", matter, witnesses="None.")
    assert clocks(matter, "evidence_exchange") == [(july(10), "missed"), (july(15), "met")]
    assert exchange.do("officer", "exchange_evidence", matter, choice="staff", witnesses="None.").main.event.late


def test_only_what_can_be_done_is_offered(exchange):
    matter = scheduled(exchange)
    assert "cannot open sooner" in obstacle(exchange, "attorney", matter, "open_hearing")
    assert ("panelist", "", "") in awaited(matter)
    assert obstacle(exchange.on(july(22)), "attorney", matter, "open_hearing") is None
    assert "The last day is 10 July" in obstacle(exchange, "attorney", matter, "schedule_conference")


def test_a_chair_is_not_offered_an_extension_that_needs_backdating(exchange):
    matter = served(exchange)
    wait_until(exchange, matter, date(2025, 10, 20))
    assert "must be obtained in time" in obstacle(exchange, "chair", matter, "grant_extension")
    assert obstacle(exchange, "secretary", matter, "grant_extension") is None


def test_a_warning_after_a_fine_has_a_caution_and_so_has_a_fine_for_a_warned_day(exchange):
    fine = staging.fine(exchange.on(june(10)), ALDER)
    typed = {"party": ALDER, "subject": "large_trader", "on": june(9), "acts": "A report was not sent."}
    [warning] = exchange.do("officer", "issue_warning", **typed).warnings
    assert "for a first violation" in warning and fine.case.reference in warning
    assert "in place of a fine" in exchange.do("officer2", "issue_fine", **typed).warnings[0]


def test_a_summary_fines_federal_notice_runs_from_its_last_day_to_contest(exchange):
    fine = staging.fine(exchange.on(june(2)), ALDER)
    wait_until(exchange, fine, june(12))
    assert (clocks(fine, "fine_contest"), clocks(fine, "federal_notice")) == (
        [(june(11), "lapsed")],
        [(july(11), "open")],
    )
