from datetime import date

from cases.access.readers import visible
from cases.actions.inputs import WHEN
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.publications.publishing import published
from cases.refusals import Forbidden, Invalid
from cases.sanctions.standing import in_force
from disciplinary import staging
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    clocks,
    july,
    june,
    names,
    pdf_text,
    readable_by,
    refused,
    state,
    states,
    wait_until,
)
from tests.who import APPLICANTS, BOARD_CHAIR, CLERKS, COMMITTEE_CHAIR, EXECUTIVE, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "appeal_reinstatement": FILERS,
    "apply_for_reinstatement": FILERS,
    "decide_reinstatement": f"{EXECUTIVE} board_chair",
    "decide_summary_action": COMMITTEE_CHAIR,
    "extend_settlement_time": BOARD_CHAIR,
    "file_creditors": FILERS,
    "open_summary_action": CLERKS,
    "post_reinstatement": CLERKS,
    "report_emergency": APPLICANTS,
    "report_outside_discipline": APPLICANTS,
    "request_prompt_hearing": FILERS,
    "suspend_summarily": COMMITTEE_CHAIR,
    "terminate_permit": "secretary",
}

APPLICATION = "reinstatement_application"
DECISION = {"evidence": "The firm's accounts.", "findings": "Its capital is short."}


def restraints(exchange):
    return [found.facts.sanction.kind for found in in_force(exchange.venue, exchange.now)]


def past(exchange, matter):
    return open_matter(exchange.reader("officer"), matter.id, exchange.now).root.history().text


def opened(exchange, choice="financial"):
    party = exchange.firm(ALDER).name
    return exchange.open("officer", "open_summary_action", party=party, choice=choice, situation="Short of capital.")[0]


def suspended(exchange, **more):
    matter = opened(exchange)
    exchange.rule("suspend_summarily", matter, reasons="It cannot pay.", unheard_because="No time.", **more)
    return matter


def schedule(exchange, matter, day, method="email"):
    exchange.do("officer", "schedule_hearing", matter, on=day, time="10:00", place="Room 1", method=method)


def hear(exchange, matter):
    schedule(exchange, matter, june(12))
    exchange.on(june(12)).do("chair", "record_hearing", matter, evidence="Both sides were heard.")
    return matter


def posted(exchange):
    """Posted on 1 July, so it can be considered from 15 July."""
    matter = staging.consent_to_suspension(exchange, ALDER)
    exchange.on(july(1)).do("alder", "apply_for_reinstatement", matter, settlements="Zebulon Bank, paid in full.")
    exchange.do("secretary", "post_reinstatement", matter)
    return matter


def denied(exchange):
    """Denied on 16 July. The tenth day is a Saturday, so the appeal is due on 25 July."""
    matter = posted(exchange)
    exchange.on(july(16)).rule("decide_reinstatement", matter, choice="deny", reasons="No proof.")
    return matter


def test_consent_suspends_at_once_and_the_firm_keeps_its_case(exchange):
    matter = staging.consent_to_suspension(exchange, ALDER)
    assert (state(matter), restraints(exchange)) == ("suspended", ["suspension"])
    assert clocks(matter, APPLICATION) == [(date(2025, 12, 10), "open")]
    assert "Notice of suspension" in readable_by(exchange, "alder")
    with refused(r"waived \(VI §18"):
        exchange.do("alder", "request_prompt_hearing", matter)
    exchange.do("alder", "file_creditors", matter, creditors="Zebulon Bank: $10.")
    assert state(staging.serve(exchange, ALDER)) == "served"


def test_a_report_without_consent_suspends_no_one(exchange):
    exchange.firm(ALDER), exchange.firm(BIRCH)
    typed = {"choice": "insolvency", "when": "2025-06-09 16:00", "situation": "It cannot pay.", "consent": "no"}
    with refused("firm that you represent", Invalid):
        exchange.do("birch", "report_emergency", party=ALDER, **typed)
    with refused(r"future \(VI §16"):
        exchange.do("alder", "report_emergency", party=ALDER, **typed | {"when": "2025-06-11 09:00"})
    [matter] = exchange.open("alder", "report_emergency", party=ALDER, **typed)
    assert (state(matter), restraints(exchange)) == ("reported", [])


def test_a_hearing_comes_first_and_the_decision_is_final(exchange):
    matter = opened(exchange)
    assert not visible(exchange.reader("alder"), Matter).exists()
    with refused(r"VI §18\(b\)"):
        exchange.rule("suspend_summarily", matter, reasons="It cannot pay.")
    with refused(r"VI §18\(b\)"):
        exchange.rule("decide_summary_action", matter, choice="suspend", **DECISION)
    hear(exchange, matter)
    assert "Short of capital." in pdf_text(matter, "Notice of hearing")
    assert "Notice of hearing" in readable_by(exchange, "alder")
    exchange.rule("decide_summary_action", matter, choice="suspend", **DECISION)
    assert restraints(exchange) == ["suspension"]
    with refused(r"cannot be appealed \(VI §21\(b\)\)"):
        staging.appeal(exchange, matter)
    with refused(r"final \(VI §21\(b\)\)"):
        schedule(exchange, matter, june(20))


def test_the_committee_can_suspend_between_the_hearing_and_its_written_decision(exchange):
    matter = hear(exchange, opened(exchange))
    exchange.rule("suspend_summarily", matter, reasons="It cannot pay.")
    assert "prompt hearing" not in pdf_text(matter, "Notice of suspension")
    exchange.rule("decide_summary_action", matter, choice="affirm", **DECISION)
    assert restraints(exchange) == ["suspension"]


def test_a_firm_never_told_of_an_action_is_not_told_that_it_was_dropped(exchange):
    matter = opened(exchange)
    exchange.rule("decide_summary_action", matter, choice="none", **DECISION)
    with refused("No paper awaits"):
        exchange.do("secretary", "serve_paper", matter, method="email")
    assert not visible(exchange.reader("alder"), Matter).exists()


def test_a_notice_that_arrives_after_the_hearing_is_no_notice(exchange):
    matter = opened(exchange)
    schedule(exchange, matter, june(12), "courier")
    exchange.on(june(13)).do("secretary", "confirm_delivery", matter)
    with refused(r"due notice \(VI §19"):
        exchange.do("chair", "record_hearing", matter, evidence="No one came.")
    moved = {"on": june(17), "time": "10:00", "place": "Room 1", "method": "email", "reasons": "The notice was late."}
    exchange.do("chair", "adjourn_hearing", matter, **moved)
    exchange.do("alder", "name_attendees", matter, people="Robin Alder")
    with refused(r"cannot be held sooner \(VI"):
        exchange.do("chair", "record_hearing", matter, evidence="Both sides were heard.")
    exchange.on(june(17)).do("chair", "record_hearing", matter, evidence="Both sides were heard.")


def test_a_suspension_before_a_hearing_is_reversed_after_it(exchange):
    matter = suspended(exchange)
    assert "prompt hearing" in pdf_text(matter, "Notice of suspension")
    exchange.do("alder", "request_prompt_hearing", matter)
    with refused("has been asked for"):
        exchange.do("alder", "request_prompt_hearing", matter)
    hear(exchange, matter)
    exchange.rule("decide_summary_action", matter, choice="reverse", **DECISION)
    assert (state(matter), restraints(exchange)) == ("lifted", [])
    assert "Reversed by the committee on 12 June 2025" in past(exchange, matter)


def test_a_suspension_is_modified_to_a_limit(exchange):
    matter = hear(exchange, suspended(exchange))
    with refused(r"VI §21\(a\)"):
        exchange.rule("decide_summary_action", matter, choice="modify", **DECISION)
    exchange.rule("decide_summary_action", matter, choice="modify", limit="Closing trades only.", **DECISION)
    assert (state(matter), restraints(exchange)) == ("lifted", ["limitation"])
    staging.give_federal_notice(exchange, matter)
    staging.give_federal_notice(exchange, matter)
    assert restraints(exchange.on(july(31))) == ["limitation"]


def test_a_suspension_for_a_term_ends_by_itself(exchange):
    matter = opened(exchange, "concealment")
    for length in ("soon", "0 days", "99999999999 years", "9000 years"):
        with refused("."):
            exchange.rule("suspend_summarily", matter, reasons="It hid a conviction.", length=length)
    exchange.rule("suspend_summarily", matter, reasons="It hid a conviction.", length="3 business days")
    assert restraints(exchange.on(june(12))) == ["suspension"]
    assert (restraints(exchange.on(june(13))), state(matter)) == ([], "lifted")


def test_reinstatement_waits_for_its_public_notice(exchange):
    matter = posted(exchange)
    [notice] = published(exchange.venue, exchange.now)
    assert "Zebulon" not in str(notice.stored_facts)
    with refused(r"VI §24\(a\)\). The earliest date is 15 July 2025"):
        exchange.on(july(14)).rule("decide_reinstatement", matter, choice="approve", reasons="Settled.")
    exchange.on(july(15)).rule("decide_reinstatement", matter, choice="approve", reasons="Settled.")
    assert (state(matter), restraints(exchange)) == ("reinstated", [])


def test_the_board_reinstates_on_appeal(exchange):
    matter = denied(exchange)
    assert clocks(matter, "reinstatement_appeal") == [(july(25), "open")]
    with refused(r"pending \(VI §23"):
        exchange.do("secretary", "terminate_permit", matter, reasons="Denied.")
    exchange.on(july(25)).do("alder", "appeal_reinstatement", matter, reasons="Here is the proof.")
    with refused("not yours", Forbidden):
        exchange.do("executive", "decide_reinstatement", matter, choice="deny", reasons="Still no.")
    exchange.rule("decide_reinstatement", matter, choice="approve", reasons="Settled.")
    assert (state(matter), restraints(exchange)) == ("reinstated", [])


def test_a_late_appeal_counts_only_if_allowed_and_a_final_denial_allows_termination(exchange):
    matter = denied(exchange)
    assert exchange.on(july(26)).do("alder", "appeal_reinstatement", matter, reasons="Here is the proof.").late
    assert states(matter, "reinstatement") == ["refused"]
    exchange.do("board_chair", "allow_late_filing", matter, reasons="One day.")
    exchange.rule("decide_reinstatement", matter, choice="deny", reasons="No proof.")
    with refused(r"Board has decided.*VI §24\(b\)"):
        exchange.do("alder", "appeal_reinstatement", matter, reasons="Again.")
    exchange.do("secretary", "terminate_permit", matter, reasons="It was not reinstated.")
    assert (state(matter), restraints(exchange)) == ("terminated", ["suspension"])


def test_a_new_application_ends_any_appeal_of_the_last(exchange):
    matter = denied(exchange)
    exchange.on(july(28)).do("alder", "apply_for_reinstatement", matter, settlements="Now with proof.")
    first = Matter.objects.filter(kind="reinstatement").earliest("sequence")
    with refused("has applied again"):
        exchange.do("alder", "appeal_reinstatement", first, reasons="And this too.")


def test_two_thirds_of_the_directors_present_extend_the_time_by_up_to_a_year(exchange):
    matter = staging.consent_to_suspension(exchange, ALDER)
    board = names(exchange, *staging.DIRECTORS)

    def extend(until, agreed, present=board):
        exchange.do(
            "secretary", "extend_settlement_time", matter, until=until, present=present, agreed=agreed, reasons="Talks."
        )

    with refused(r"still has time.*VI §23\(a\)"):
        exchange.do("secretary", "terminate_permit", matter, reasons="No application.")
    wait_until(exchange, matter, date(2025, 12, 11))
    with refused(r"two thirds of the 3 directors present \(VI §23\(b\)\)"):
        extend(date(2026, 3, 10), board[:1])
    with refused("who was present"):
        extend(date(2026, 3, 10), board, board[:2])
    with refused("no later than 10 December 2026"):
        extend(date(2026, 12, 11), board)
    extend(date(2026, 3, 10), board[:2])
    assert clocks(matter, APPLICATION) == [(date(2026, 3, 10), "open")]
    with refused("still has time"):
        exchange.do("secretary", "terminate_permit", matter, reasons="No application.")
    exchange.on(date(2026, 3, 11)).do("secretary", "terminate_permit", matter, reasons="No application.")
    assert state(matter) == "terminated"


def test_outside_discipline_joins_the_history_with_whom_it_was_against(exchange):
    typed = {"party": exchange.firm(ALDER).name, "regulator": "CFTC", "against": "Its treasurer", "action": "A ban."}
    with refused("III §21"):
        exchange.do("alder", "report_outside_discipline", choice="discipline", on=june(11), **typed)
    [matter] = exchange.open("alder", "report_outside_discipline", choice="disqualification", on=june(2), **typed)
    assert past(exchange, matter) == "CFTC, against Its treasurer: A ban."
    assert states(matter, "alert") == ["open"]
    assert not visible(exchange.reader("alder"), Matter).filter(kind="alert").exists()


def test_a_term_beyond_six_months_still_needs_an_application(exchange):
    assert clocks(suspended(exchange, length="1 year"), APPLICATION) == [(date(2025, 12, 10), "open")]
    assert clocks(suspended(exchange, length="30 days"), APPLICATION) == []


def test_a_timely_appeal_on_paper_is_entered_after_the_last_day(exchange):
    matter = denied(exchange)
    exchange.on(july(29)).do("secretary", "appeal_reinstatement", matter, reasons="Proof.", **{WHEN: "2025-07-24"})
    assert states(matter, "reinstatement") == ["appealed"]
