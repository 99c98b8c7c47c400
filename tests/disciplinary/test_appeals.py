import pytest

from cases.access.roles import Role
from cases.people.models import HeldRole
from cases.refusals import Forbidden
from disciplinary import staging
from tests.disciplinary.stories import (
    august,
    clocks,
    decided,
    fresh,
    names,
    october,
    parts,
    pdf_text,
    readable_by,
    refused,
    september,
    state,
    states,
    wait_until,
)
from tests.who import BOARD_CHAIR, CLERKS, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "allow_late_appeal": BOARD_CHAIR,
    "allow_late_brief": BOARD_CHAIR,
    "appoint_advisers": BOARD_CHAIR,
    "decide_appeal": BOARD_CHAIR,
    "file_advisory_report": "secretary board",
    "file_appeal": FILERS,
    "file_reply": FILERS,
    "file_response": FILERS,
    "order_board_review": BOARD_CHAIR,
    "permit_appeal": BOARD_CHAIR,
    "propose_affirmance": "secretary board",
    "propose_revision": "secretary board",
    "refuse_appeal": BOARD_CHAIR,
    "serve_petition": CLERKS,
    "waive_brief": FILERS,
}


def staff_appeal(exchange, matter):
    objections = [{"objection": "The fine.", "reasons": "It is less than the gain."}]
    return exchange.do("officer", "file_appeal", matter, choice="staff", objections=objections)


def briefed(exchange):
    matter = decided(exchange)
    staging.appeal(exchange.on(august(20)), matter)
    exchange.do("officer", "waive_brief", matter)
    return matter


def carry(exchange, matter):
    for who in staging.DIRECTORS[:2]:
        exchange.do(who, "vote_on_decision", matter, choice="for", no_conflict=True)
    exchange.do("board_chair", "decide_appeal", matter)


def affirm(exchange, matter):
    exchange.do("board_chair", "propose_affirmance", matter, reasons="The record supports it.")
    carry(exchange, matter)


def test_the_board_lowers_a_fine_after_full_briefing(exchange):
    matter = decided(exchange)
    staging.appeal(exchange.on(august(20)), matter)
    with refused("as of right"):
        exchange.do("board_chair", "refuse_appeal", matter, reasons="No.")
    with refused("No reply is due"):
        exchange.do("alder", "file_reply", matter, text="Too soon.")
    with refused("must be served"):
        exchange.do("officer", "file_response", matter, text="It matches the gain.")
    exchange.on(august(25)).do("officer", "file_response", matter, text="It matches the gain.", method="mail")
    with refused("until 16 September 2025"):
        affirm(exchange, matter)
    exchange.on(september(16)).do("alder", "file_reply", matter, text="The gain was half that.")
    with refused("Why the decision cannot stand"):
        exchange.do("board_chair", "propose_revision", matter, choice="modify", **staging.six_parts("15000"))
    grounds = {"choice": "modify", "flaw": "evidence", "grounds": "The gain was not shown."}
    exchange.do("board_chair", "propose_revision", matter, **grounds, **staging.six_parts("15000"))
    carry(exchange, matter)
    assert (state(matter), fresh(matter).amount) == ("on_appeal", 20000)
    exchange.on(september(17)).do("secretary", "serve_decision", matter, method="mail")
    assert (state(matter), fresh(matter).amount) == ("final", 15000)
    assert clocks(matter, "appeal_response") == [(september(11), "met")]
    assert clocks(matter, "payment") == [(october(17), "open")]
    text = pdf_text(matter, "Decision of the Board")
    assert "lack substantial evidence" in text and "Rules violated" in text and "15,000.00" in text
    with refused("Board has decided"):
        staging.appeal(exchange, matter)


def test_a_reversal_leaves_nothing_to_pay(exchange):
    matter = briefed(exchange)
    cleared = [{"allegation": n, "finding": "none", "reasons": "Not shown."} for n in (1, 2)]
    six = staging.six_parts("0", findings=cleared, sanctions=[])
    exchange.do(
        "director2", "propose_revision", matter, choice="reverse", flaw="arbitrary", grounds="No reasons.", **six
    )
    carry(exchange, matter)
    exchange.do("secretary", "serve_decision", matter, method="mail")
    assert (state(matter), fresh(matter).amount, clocks(matter, "payment")) == ("final", None, [])


def test_staff_need_permission_and_the_response_runs_from_service(exchange):
    matter = decided(exchange)
    staff_appeal(exchange.on(august(20)), matter)
    with refused("once briefing has closed"):
        affirm(exchange, matter)
    exchange.on(august(22)).do("board_chair", "permit_appeal", matter, reasons="Arguable.")
    assert "Petition by enforcement staff" not in readable_by(exchange, "alder")
    exchange.on(august(26)).do("officer", "serve_petition", matter, method="mail")
    assert "Petition by enforcement staff" in readable_by(exchange, "alder")
    assert clocks(matter, "petition_service") == [(august(29), "met")]
    assert clocks(matter, "appeal_response") == [(september(17), "open")]
    exchange.do("alder", "file_response", matter, text="It is enough.")
    with refused("not yours", Forbidden):
        exchange.do("alder", "file_reply", matter, text="And another thing.")
    wait_until(exchange, matter, september(18))
    assert states(matter, "appeal") == ["briefed"]


def test_when_staff_are_refused_in_time_the_respondent_can_still_appeal(exchange):
    matter = decided(exchange)
    staff_appeal(exchange, matter)
    exchange.do("board_chair", "appoint_advisers", matter, people=names(exchange, *staging.DIRECTORS))
    exchange.on(august(22)).do("board_chair", "refuse_appeal", matter, reasons="Not arguable.")
    assert (state(matter), clocks(matter, "appeal")) == ("decided", [(august(29), "open")])
    staging.appeal(exchange, matter)
    exchange.do("officer", "waive_brief", matter)
    affirm(exchange, matter)


def test_when_staff_are_refused_after_the_windows_the_decision_is_final_that_day(exchange):
    matter = decided(exchange)
    staff_appeal(exchange, matter)
    exchange.on(september(22)).do("board_chair", "refuse_appeal", matter, reasons="Not arguable.")
    assert (state(matter), clocks(matter, "payment")) == ("final", [(october(22), "open")])


def test_a_late_petition_changes_nothing_until_the_board_allows_it(exchange):
    matter = decided(exchange)
    staging.appeal(exchange.on(september(2)), matter)
    wait_until(exchange, matter, september(16))
    assert (state(matter), states(matter, "appeal")) == ("final", ["late"])
    exchange.do("board_chair", "allow_late_appeal", matter, reasons="The mail was slow.")
    assert (state(matter), clocks(matter, "payment")) == ("on_appeal", [(october(16), "cancelled")])
    assert clocks(matter, "appeal_response") == [(october(7), "open")]


@pytest.mark.parametrize("amount", ["100", "20000"])
def test_a_payment_waives_no_appeal(exchange, amount):
    matter = decided(exchange)
    exchange.on(september(18)).do("secretary", "record_payment", matter, amount=amount)
    staging.appeal(exchange, matter)
    exchange.do("board_chair", "allow_late_appeal", matter, reasons="The mail was slow.")
    assert (state(matter), states(matter, "appeal")) == ("on_appeal", ["petitioned"])


def test_cross_appeals_are_briefed_apart_and_decided_together(exchange):
    matter = decided(exchange)
    staging.appeal(exchange.on(august(20)), matter)
    staff_appeal(exchange, matter)
    with refused("on file already"):
        staging.appeal(exchange, matter)
    theirs, ours = parts(matter, "appeal")
    exchange.do("board_chair", "permit_appeal", ours, reasons="Arguable.")
    exchange.do("officer", "serve_petition", ours, method="mail")
    exchange.do("officer", "file_response", theirs, text="Not too high.", method="courier")
    exchange.do("alder", "file_response", ours, text="Not too low.")
    exchange.on(august(25)).do("officer", "confirm_delivery", matter)
    assert clocks(matter, "appeal_reply") == [(september(11), "open"), (september(16), "open")]
    affirm(exchange.on(september(17)), matter)
    assert states(matter, "appeal") == ["decided", "decided"]


def test_a_late_response_that_is_allowed_opens_the_reply_and_clears_the_votes(exchange):
    matter = decided(exchange)
    staging.appeal(exchange.on(august(20)), matter)
    exchange.on(september(12)).do("officer", "file_response", matter, text="Sorry.", method="mail")
    with refused("response came late"):
        exchange.do("alder", "file_reply", matter, text="In reply.")
    exchange.do("board_chair", "propose_affirmance", matter, reasons="Sound.")
    exchange.on(september(15)).do("board_chair", "allow_late_brief", matter, reasons="One day.")
    assert (clocks(matter, "appeal_reply"), fresh(matter).facts.draft) == ([(october(6), "open")], None)


def test_the_boards_own_review_does_not_cut_short_the_time_to_appeal(exchange):
    matter = decided(exchange)
    exchange.do("board_chair", "order_board_review", matter, resolution="Resolved: to review it.")
    with refused("until 29 August 2025"):
        affirm(exchange, matter)
    affirm(exchange.on(september(2)), matter)


def test_the_board_has_twenty_business_days_to_order_review(exchange):
    matter = decided(exchange)
    with refused("ended on 15 September 2025"):
        exchange.on(september(16)).do("board_chair", "order_board_review", matter, resolution="Too late.")


def test_the_board_waits_for_its_advisory_committee(exchange):
    HeldRole.objects.create(person=exchange.people["committee2"], role=Role.BOARD)
    exchange.add_person("director4", "Dee Fourth", Role.BOARD)
    matter = briefed(exchange)
    for people, why in [
        (("board_chair", "director3", "director4"), "one of them public"),
        (("director2", "director3", "committee2"), "took part at the committee"),
    ]:
        with refused(why):
            exchange.do("board_chair", "appoint_advisers", matter, people=names(exchange, *people))
    exchange.do(
        "board_chair", "appoint_advisers", matter, people=names(exchange, "director2", "director3", "director4")
    )
    with refused("not reported yet"):
        affirm(exchange, matter)
    with refused("member of the advisory committee"):
        exchange.do("board_chair", "file_advisory_report", matter, choice="affirm", report="Sound.")
    exchange.do("director2", "file_advisory_report", matter, choice="affirm", report="Sound.")
    with refused("3 of its 4 members"):
        affirm(exchange, matter)
    exchange.do("director4", "vote_on_decision", matter, choice="for", no_conflict=True)
    exchange.do("board_chair", "decide_appeal", matter)


def test_paper_cannot_be_dated_before_what_it_answers(exchange):
    matter = decided(exchange)
    with refused("runs from 15 August 2025"):
        exchange.do("secretary", "order_board_review", matter, resolution="Review it.", occurred_at="2025-08-14")
    exchange.do("secretary", "order_board_review", matter, resolution="Review it.")
    affirm(exchange.on(september(10)), matter)
    with refused("dated 10 September 2025, so was not served sooner"):
        exchange.do("secretary", "serve_decision", matter, method="mail", occurred_at="2025-09-09")


def test_staffs_petition_leaves_the_respondent_its_own_time_which_can_be_extended(exchange):
    matter = decided(exchange)
    staff_appeal(exchange.on(august(20)), matter)
    assert (clocks(matter, "appeal"), clocks(matter, "cross_appeal")) == ([(august(29), "met")], [(august(29), "open")])
    exchange.do("board_chair", "grant_extension", matter, subject="cross_appeal", until=september(5))
    with refused("runs until 5 September"):
        affirm(exchange, matter)
    staging.appeal(exchange.on(september(5)), matter)
    assert (states(matter, "appeal"), clocks(matter, "cross_appeal")) == (["petitioned"] * 2, [(september(5), "met")])


def test_the_board_waits_for_its_ruling_on_staffs_petition(exchange):
    matter = decided(exchange)
    staff_appeal(exchange.on(august(20)), matter)
    with refused("awaits permission"):
        affirm(exchange.on(september(2)), matter)
    staging.appeal(exchange, matter)
    assert states(matter, "appeal") == ["petitioned", "late"]
