from datetime import date

import pytest

from cases.actions.perform import Command, perform
from cases.imports.docket import import_docket
from cases.matters.models import Matter
from cases.people.models import Party
from cases.sanctions.standing import in_force
from reviews.demo.membership import apply, deny
from tests.disciplinary.stories import (
    ALDER,
    august,
    clocks,
    july,
    june,
    october,
    pdf_text,
    refused,
    september,
    state,
    states,
    wait_until,
)
from tests.who import BOARD_CHAIR, CLERKS, EXECUTIVE, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "admit_to_membership": CLERKS,
    "apply_for_membership": f"{CLERKS} respondent",
    "close_membership_application": CLERKS,
    "decide_membership_review": BOARD_CHAIR,
    "deny_membership": CLERKS,
    "excuse_membership_delay": CLERKS,
    "petition_on_membership": FILERS,
    "record_membership_fees": CLERKS,
    "report_membership_denial": CLERKS,
    "request_membership_documents": CLERKS,
    "request_membership_hearing": FILERS,
    "rule_on_membership": EXECUTIVE,
    "rule_on_membership_petition": BOARD_CHAIR,
    "supply_membership_documents": FILERS,
    "take_denial_to_committee": FILERS,
    "withdraw_membership_application": FILERS,
}

WHY = {"statement": "We have a guarantee."}
NOTICE = {"subject": "None", "rules": "II §2", "reasons": "No guarantee.", "findings": "None.", "method": "mail"}


def participant():
    return Party.objects.get(name=ALDER).participant


@pytest.fixture
def applied(exchange):
    return apply(exchange, ALDER)


@pytest.fixture
def denied(exchange, applied):
    """Handed over on 10 June, so a request is due by 25 June."""
    deny(exchange, applied)
    return applied


@pytest.fixture
def hearing(exchange, denied):
    exchange.on(june(12)).do("alder", "take_denial_to_committee", denied, **WHY)
    exchange.rule("rule_on_membership", denied, choice="deny", reasons="It is unsigned.")
    exchange.do("secretary", "serve_paper", denied, method="mail")
    exchange.do("alder", "request_membership_hearing", denied)
    return denied


@pytest.fixture
def heard(exchange, hearing):
    """Mailed on 1 July, so a petition is due by 11 July."""
    exchange.do("executive", "schedule_hearing", hearing, on=june(30), time="10:00", place="Room 1", method="mail")
    exchange.on(june(30)).do("secretary", "record_hearing", hearing, evidence="The draft guarantee.")
    exchange.rule("rule_on_membership", hearing, choice="deny", reasons="It is only a draft.")
    exchange.on(july(1)).do("secretary", "serve_paper", hearing, method="mail")
    return hearing


def test_an_applicant_is_admitted_once_its_fees_and_documents_are_in(exchange, applied):
    with refused(r"fees.*II §3\(i\)"):
        exchange.do("officer", "admit_to_membership", applied)
    exchange.do("officer", "record_membership_fees", applied, fees="500")
    exchange.do("officer", "request_membership_documents", applied, outstanding="Accounts.")
    with refused("must come first"):
        exchange.do("officer", "admit_to_membership", applied)
    exchange.do("alder", "supply_membership_documents", applied, attachments=[exchange.upload("alder", "Accounts")])
    with refused("application pending"):
        apply(exchange, ALDER)
    exchange.do("officer", "admit_to_membership", applied)
    assert (state(applied), participant()) == ("admitted", True)
    assert clocks(applied, "membership_decision") == [(july(24), "met")]
    with refused("nothing to apply for"):
        exchange.open("alder", "apply_for_membership", party=ALDER, capacity="Broker", statement="Again.")


def test_it_lapses_ninety_days_after_the_application_unless_timely_paper_turns_up(exchange, applied):
    exchange.on(july(1)).do("officer", "request_membership_documents", applied, outstanding="Accounts.")
    wait_until(exchange, applied, september(9))
    assert (state(applied), clocks(applied, "membership_lapse")) == ("lapsed", [(september(8), "missed")])
    papers = {"attachments": [exchange.upload("officer", "Accounts")]}
    with refused("a new one must be filed"):
        exchange.do("officer", "supply_membership_documents", applied, **papers)
    exchange.do("officer", "supply_membership_documents", applied, occurred_at="2025-09-08", **papers)
    assert state(applied) == "applied"


def test_good_cause_holds_off_the_lapse(exchange, applied):
    exchange.do("officer", "request_membership_documents", applied, outstanding="Accounts.")
    exchange.do("officer", "excuse_membership_delay", applied, until=october(1), reasons="Its auditor resigned.")
    wait_until(exchange, applied, october(1))
    assert state(applied) == "applied"


def test_a_denial_is_never_served_electronically_and_mail_counts_from_receipt(exchange, applied):
    exchange.do("alder", "choose_electronic_service", applied, choice="agreed")
    deny(exchange, applied, "email")
    exchange.do("officer", "serve_paper", applied, method="portal")
    assert clocks(applied, "membership_decision") == [(july(24), "open")]
    exchange.do("officer", "serve_paper", applied, method="mail")
    assert clocks(applied, "membership_request") == []
    exchange.on(june(13)).do("officer", "record_mail_receipt", applied)
    assert clocks(applied, "membership_request") == [(june(27), "open")]  # 28 June is a Saturday.
    assert "no clearing guarantee" in pdf_text(applied, "Denial by staff")


def test_an_unchallenged_denial_is_final_on_service_and_a_later_admission_ends_it(exchange, denied):
    with refused("has not ended"):
        exchange.on(june(25)).do("officer", "close_membership_application", denied, choice="deny")
    exchange.on(june(26)).do("officer", "close_membership_application", denied, choice="deny")
    assert state(denied) == "closing"
    exchange.on(july(1)).do("officer", "serve_paper", denied, method="mail")
    assert (state(denied), clocks(denied, "membership_notice")) == ("final", [(july(31), "open")])
    with refused("federal notice first"):
        exchange.do("officer", "report_membership_denial", denied)
    exchange.do("officer", "give_federal_notice", denied, **NOTICE)
    exchange.do("officer", "report_membership_denial", denied)
    assert clocks(denied, "membership_notice") == [(july(31), "met")]
    assert len(in_force(exchange.venue, exchange.on(august(1)).now)) == 1
    again = apply(exchange, ALDER)
    exchange.do("officer", "record_membership_fees", again, fees="500")
    exchange.do("officer", "admit_to_membership", again)
    assert in_force(exchange.venue, exchange.now) == []
    with refused("since been admitted"):
        exchange.do("alder", "take_denial_to_committee", denied, **WHY)


def test_a_late_request_counts_only_if_the_committee_allows_it(exchange, denied):
    assert exchange.on(june(26)).do("alder", "take_denial_to_committee", denied, **WHY).late
    with refused("late filing awaits"):
        exchange.do("officer", "close_membership_application", denied, choice="deny")
    exchange.do("executive", "allow_late_filing", denied, reasons="A day late.")
    exchange.rule("rule_on_membership", denied, choice="admit")
    assert (state(denied), participant()) == ("admitted", True)


def test_the_second_vote_waits_for_the_hearing(exchange, hearing):
    assert clocks(hearing, "membership_hearing") == [(june(20), "met")]  # 22 June is a Sunday.
    with refused("right to a hearing"):
        exchange.rule("rule_on_membership", hearing, choice="deny", reasons="Still unsigned.")
    with refused(r"II §3\(g\)"):
        exchange.do("alder", "petition_on_membership", hearing, **WHY)


def test_with_no_petition_it_is_final_until_a_timely_one_is_entered(exchange, heard):
    wait_until(exchange, heard, july(14))
    assert (state(heard), states(heard, "federal_notice")) == ("final", ["due"])
    exchange.do("secretary", "petition_on_membership", heard, occurred_at="2025-07-11", **WHY)
    assert (state(heard), states(heard, "federal_notice")) == ("petitioned", ["overtaken"])
    assert [status for _, status in clocks(heard, "membership_notice")] == ["cancelled"]


def test_a_late_petition_that_the_board_allows_undoes_finality(exchange, heard):
    exchange.on(july(14)).do("alder", "petition_on_membership", heard, **WHY)
    assert state(heard) == "final"
    exchange.do("board_chair", "allow_late_filing", heard, reasons="The mail was slow.")
    assert (state(heard), states(heard, "restraint")) == ("petitioned", ["ended"])


def test_the_boards_silence_makes_the_denial_final(exchange, heard):
    exchange.on(july(8)).do("alder", "petition_on_membership", heard, **WHY)
    wait_until(exchange, heard, october(7))
    assert (state(heard), clocks(heard, "membership_board")) == ("final", [(october(6), "lapsed")])


@pytest.mark.parametrize(("choice", "ends"), [("affirm", "final"), ("reverse", "admitted")])
def test_a_review_that_the_board_takes_up_waits_for_its_decision(exchange, heard, choice, ends):
    exchange.on(july(8)).do("alder", "petition_on_membership", heard, **WHY)
    exchange.rule("rule_on_membership_petition", heard, choice="review")
    exchange.on(october(20)).rule("decide_membership_review", heard, choice=choice, reasons="On the record.")
    assert (state(heard), participant()) == (ends, choice == "reverse")


def test_a_docket_can_take_a_new_name_through_to_a_final_denial(exchange):
    def row(day, action, matter=None, **cells):
        command = Command(action=action, data=cells, reader=None, matter=matter, venue="nfx", reference="M", when=day)
        perform(command, exchange.now)

    row(date(2025, 1, 6), "apply_for_membership", party=ALDER)
    matter = Matter.objects.get(kind="membership")
    for action, cells in (
        ("deny_membership", {}),
        ("serve_paper", {"method": "mail"}),
        ("take_denial_to_committee", {}),
        ("rule_on_membership", {"choice": "deny"}),
        ("request_membership_hearing", {}),
        ("rule_on_membership", {"choice": "deny"}),
        ("petition_on_membership", {}),
        ("rule_on_membership_petition", {"choice": "decline"}),
    ):
        row(date(2025, 2, 3), action, matter.id, **cells)
    assert (state(matter), participant()) == ("final", False)


@pytest.mark.django_db(transaction=True)
def test_an_imported_admission_makes_a_party_on_the_books_a_participant(exchange, tmp_path):
    """Outside a transaction, an import on SQLite runs on a copy and has to bring the change back."""
    Party.objects.filter(id=exchange.add_party(ALDER).id).update(participant=False)
    docket = tmp_path / "docket.csv"
    docket.write_text(
        f"case,date,action,party\nM,2025-01-06,apply_for_membership,{ALDER}\nM,2025-02-03,admit_to_membership,\n"
    )
    report = import_docket(docket, "nfx", exchange.now)
    assert (report["refused"], report["stored"], participant()) == ([], True, True)
