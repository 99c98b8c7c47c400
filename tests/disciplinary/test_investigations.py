from datetime import date

import pytest

from cases.documents.models import Document
from cases.matters.models import Seat
from cases.people.models import Party
from disciplinary import staging
from tests.disciplinary.stories import ALDER, BIRCH, clocks, july, june, readable_by, refused, state, states, wait_until
from tests.disciplinary.test_dockets import bring_in as bring_in
from tests.disciplinary.test_dockets import row
from tests.who import COMMITTEE_CHAIR, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "accuse": "enforcement",
    "add_subject": "enforcement",
    "ask_for_information": "enforcement",
    "close_investigation": "enforcement",
    "decline_accusation": "enforcement",
    "extend_investigation": "enforcement",
    "file_statement": FILERS,
    "give_inquiry_notice": "enforcement",
    "investigate_accusation": "enforcement",
    "notify_subject": "enforcement",
    "open_investigation": "enforcement",
    "report_to_committee": "enforcement",
    "rule_on_report": COMMITTEE_CHAIR,
}


def investigate(exchange, *firms):
    subjects = [exchange.firm(firm).name for firm in firms]
    return exchange.open("officer", "open_investigation", subjects=subjects, choice="official", why="Spoofing.")


def left(exchange, day):
    Party.objects.filter(id=exchange.firm(ALDER).id).update(left_on=day)


def test_the_subject_is_heard_before_the_report_and_a_refusal_is_minuted(exchange):
    [inquiry] = investigate(exchange, ALDER)
    assert clocks(inquiry, "investigation") == [(date(2026, 6, 10), "open")]
    with refused(r"first be told.*VI §2\(e\)"):
        staging.report(exchange, inquiry)
    staging.notify_subject(exchange, inquiry)
    with refused(r"until 24 June 2025 \(VI §2\(e\)"):
        staging.report(exchange, inquiry)
    staging.report(exchange.on(june(25)), inquiry)
    assert exchange.do("alder", "file_statement", inquiry, statement="Prices moved.").late
    assert readable_by(exchange, "alder") == {"Notice of allegations"}
    with refused(r"minuted \(VI §2\(f\)"):
        exchange.rule("rule_on_report", inquiry, choice="decline")
    exchange.rule("rule_on_report", inquiry, choice="decline", reasons="Prices did move.")
    assert state(inquiry) == "declined"


def test_charges_take_the_report_and_the_whole_file_but_not_another_subjects_papers(exchange):
    def paper(who, title):
        return {"attachments": [exchange.upload(who, title)]}

    alder, birch = investigate(exchange, ALDER, BIRCH)
    exchange.do("officer", "add_to_file", birch, choice="source", **paper("officer", "Interview"))
    exchange.do("officer", "ask_for_information", birch, party=BIRCH, choice="inquiry", what="Logs.")
    exchange.do("birch", "receive_information", exchange.linked(birch), **paper("birch", "Logs"))
    for who, inquiry in (("alder", alder), ("birch", birch)):
        staging.notify_subject(exchange, inquiry)
        exchange.do(who, "file_statement", inquiry, statement="Prices moved.", **paper(who, f"{who}-chart"))
    staging.report(exchange, alder)
    exchange.rule("rule_on_report", alder, choice="authorise")
    charges = exchange.linked(alder)
    assert (charges.state, state(birch)) == ("issued", "subject_notified")
    assert [allegation.rule for allegation in charges.facts.allegations] == ["III §24", "III §1"]
    file = dict(Document.objects.filter(case=charges.case_id, audience="file").values_list("filename", "withheld"))
    assert {"Interview.pdf": "source", "Logs.pdf": "", "alder-chart.pdf": ""}.items() <= file.items()
    assert "birch-chart.pdf" not in file


def test_a_former_participant_told_in_time_can_be_charged_later(exchange):
    left(exchange, date(2024, 6, 12))
    [inquiry] = investigate(exchange, ALDER)
    exchange.do("officer", "give_inquiry_notice", inquiry, matters="Orders in May 2024.")
    wait_until(exchange, inquiry, june(16))
    assert states(inquiry, "alert") == ["open"]
    with refused(r"12 June 2025.*out of reach \(VI §1\(c\)"):
        exchange.do("officer", "serve_paper", inquiry, method="mail")
    exchange.do("officer", "serve_paper", inquiry, method="mail", occurred_at="2025-06-12")
    assert clocks(inquiry, "jurisdiction") == [(june(12), "met")]
    staging.notify_subject(exchange, inquiry)
    staging.report(exchange.on(july(1)), inquiry)
    exchange.rule("rule_on_report", inquiry, choice="authorise")
    assert exchange.linked(inquiry).kind == "charges"


@pytest.mark.parametrize("begin", [investigate, staging.charge, staging.fine])
def test_nothing_new_begins_a_year_after_leaving(exchange, begin):
    left(exchange, date(2024, 6, 9))
    with refused(r"9 June 2025.*VI §1\(c\)"):
        begin(exchange, ALDER)


def test_more_time_needs_reasons_and_a_later_day(exchange):
    [inquiry] = investigate(exchange, ALDER)
    with refused(r"after 10 June 2026 \(.*38\.158"):
        exchange.do("officer", "extend_investigation", inquiry, until=july(1), reasons="Many firms.")
    exchange.do("officer", "extend_investigation", inquiry, until=date(2026, 9, 1), reasons="Many firms.")
    assert clocks(inquiry, "investigation") == [(date(2026, 9, 1), "open")]


def test_a_docket_runs_from_an_accusation_to_charges_and_adds_nothing_the_second_time(bring_in):
    inquiry = {"case": "A-1-investigation"}
    rows = [
        row("06-02", "accuse", party=ALDER, people="Wanda Whistle"),
        row("06-03", "investigate_accusation"),
        row("06-04", "ask_for_information", choice="inquiry", **inquiry),
        row("06-10", "notify_subject", until="2025-06-24", **inquiry),
        row("06-10", "serve_paper", method="mail", **inquiry),
        row("06-25", "report_to_committee", **inquiry),
        row("06-30", "rule_on_report", choice="authorise", **inquiry),
        row("07-01", "serve_charges", case="A-1-investigation-charges", method="mail"),
    ]
    first, again = bring_in(*rows), bring_in(*rows)
    assert first["refused"] == []
    assert [m["state"] for m in first["matters"]] == ["investigated", "charges_authorised", "requested", "defaulted"]
    assert "Whistle" not in str(first)
    assert (again["refused"], again["added"], again["matters"]) == ([], 0, first["matters"])


def test_whoever_worked_on_any_subject_is_remembered_in_the_charges(exchange):
    [alder] = investigate(exchange, ALDER)
    exchange.do("officer2", "add_subject", alder, subject=exchange.firm(BIRCH).name, choice="firm")
    staging.notify_subject(exchange, alder)
    staging.report(exchange.on(june(25)), alder)
    exchange.rule("rule_on_report", alder, choice="authorise")
    seats = Seat.objects.filter(case=exchange.linked(alder).case_id).values_list("name", "role")
    assert {("Erin Example", "enforcement"), ("Omar Sample", "investigator")} <= set(seats)
