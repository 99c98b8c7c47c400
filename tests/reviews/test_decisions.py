"""CBL is closed on 19 June and 4 July 2025."""

from decimal import Decimal

import pytest

from cases.access.roles import Role
from cases.documents.models import Document
from cases.people.models import Affiliation, HeldRole
from cases.sanctions.standing import in_force
from disciplinary import staging as discipline
from reviews import staging
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    clocks,
    fresh,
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
from tests.who import APPLICANTS, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "accept_outcome": FILERS,
    "apply_for_register": APPLICANTS,
    "convene_committee": "secretary",
    "correct_review_summary": "secretary",
    "decide_review": "secretary reviewer",
    "order_access": "enforcement secretary executive",
    "propose_outcome": FILERS,
    "replace_member": "secretary",
    "request_review": APPLICANTS,
    "respond_to_review": "enforcement secretary",
    "rule_on_register_access": "enforcement secretary",
    "take_written_submissions": "secretary reviewer_chair",
    "withdraw_review": FILERS,
}


def objected(cbl):
    """A fine of 10,000, determined on 10 June and objected to on the 12th."""
    matter = discipline.determine(cbl, ALDER)
    return matter, staging.object_to(cbl.on(june(12)), matter)


def heard(cbl, review):
    staging.convene(cbl, review)
    staging.hear(cbl, review)
    return review


def recommended(cbl):
    matter = discipline.open_matter(cbl, ALDER)
    cbl.do("officer", "refer_matter", matter, choice="significant", report="A report.")
    cbl.rule("recommend", matter, choice="breach", reasons="It is clear.", amount="40000")
    cbl.do("executive", "refer_to_review", matter, reasons="That is too much.")
    return matter, cbl.linked(matter)


def test_an_objection_runs_to_its_end_and_the_outcome_shows_on_the_original_case(cbl):
    matter, review = objected(cbl)
    staging.convene(cbl, review)
    assert "Notice of determination" in readable_by(cbl, "reviewer2")
    wait_until(cbl, matter, july(15))
    assert state(matter) == "review"
    staging.hear(cbl, review)
    assert "represented by up to 2 people" in pdf_text(review, "Notice of hearing")
    with refused(r"at most \$100,000.00"):
        staging.decide(cbl, review, "breach", amount="100000.01", pay_by=july(31))
    staging.decide(cbl, review, "breach", amount="6000", pay_by=july(31))
    assert (state(review), state(matter), fresh(matter).amount) == ("decided", "final", Decimal(6000))
    assert clocks(matter, "payment") == [(july(31), "open")]
    assert "a breach was found" in Visitor(cbl, "alder").get(f"/matters/{matter.id}/")
    with refused("only what that committee directs"):
        cbl.do("secretary", "publish_determination", matter)


def test_a_finding_of_no_breach_closes_the_original_case(cbl):
    matter, review = objected(cbl)
    with refused("needs a breach"):
        staging.decide(cbl, heard(cbl, review), "none", amount="1")
    staging.decide(cbl, review, "none")
    assert (state(matter), fresh(matter).amount) == ("closed", None)


def test_a_withdrawn_objection_makes_the_determination_final(cbl):
    matter, review = objected(cbl)
    cbl.do("alder", "withdraw_review", review)
    assert (state(matter), fresh(matter).amount) == ("final", 10000)
    with refused("binding"):
        staging.object_to(cbl, matter)


def test_only_the_operator_withdraws_its_own_referral(cbl):
    matter, review = recommended(cbl)
    with refused("only the operator"):
        cbl.do("alder", "withdraw_review", review)
    cbl.do("secretary", "withdraw_review", review)
    assert state(matter) == "referral"


def test_what_is_not_reviewable_and_an_appeal_are_refused_by_rule(cbl):
    asked = {"decision": "A fee.", "facts": "It is high."}
    cbl.add_party(BIRCH)
    _, review = objected(cbl)
    with refused(r"“8.1” is not a rule whose decisions can be reviewed \(P1.6\)"):
        cbl.open("alder", "request_review", party=ALDER, subject="8.1", **asked)
    with refused("a firm that you represent"):
        cbl.open("birch", "request_review", party=ALDER, subject="7.5", **asked)
    staging.decide(cbl, heard(cbl, review), "none")
    for action in ("file_appeal", "object_to_decision"):
        with refused(r"cannot be appealed or reviewed again \(P1.6, P9.2\)"):
            cbl.do("alder", action, review)


def test_a_request_must_be_made_from_the_case_whose_time_is_running(cbl):
    staging.order(cbl, ALDER)
    with refused("case 2025-001"):
        cbl.open("alder", "request_review", party=ALDER, subject="9.7", decision="The order.", facts="We paid.")


def test_no_one_who_sat_on_the_compliance_committee_or_has_a_tie_may_sit(cbl):
    _, review = recommended(cbl)
    HeldRole.objects.create(person=cbl.people["committee2"], role=Role.REVIEWER)
    with refused(r"Colin Placeholder sat on the Compliance Committee in case 2025-001.*\(P1.6\)"):
        cbl.do("secretary", "convene_committee", review, people=names(cbl, "review_chair", "reviewer2", "committee2"))
    without_chair = names(cbl, "reviewer2", "reviewer3", "reviewer4")
    with refused("Chairman sits unless conflicted"):
        cbl.do("secretary", "convene_committee", review, people=without_chair, alternate=without_chair[0])
    Affiliation.objects.create(person=cbl.people["review_chair"], party=review.party, tie="family")
    with refused("recorded tie"):
        staging.convene(cbl, review)
    cbl.do("secretary", "convene_committee", review, people=without_chair, alternate=without_chair[0])
    assert fresh(review).facts.chair == "Ravi Supposed"


def test_all_three_must_vote_and_a_vacancy_is_filled_from_the_panel(cbl):
    review = heard(cbl, objected(cbl)[1])
    cbl.do("reviewer3", "recuse", review, reason="A relative has joined the firm.")
    with refused("A seat is empty"):
        staging.decide(cbl, review, "none")
    cbl.do("secretary", "replace_member", review, replacement="Remy Conjured")
    for who in ("review_chair", "reviewer2"):
        cbl.do(who, "vote", review, choice="none", no_conflict=True)
    decision = {"choice": "none", "reasons": "Not shown.", "direction": "none"}
    with refused("Every member must vote.*Remy Conjured"):
        cbl.do("review_chair", "decide_review", review, **decision)
    cbl.do("reviewer4", "vote", review, choice="breach", no_conflict=True)
    cbl.do("review_chair", "decide_review", review, **decision)
    assert state(review) == "decided"


def test_a_hearing_needs_five_business_days_from_receipt_and_two_representatives_at_most(cbl):
    _, review = objected(cbl)
    staging.convene(cbl, review)
    notice = {"time": "10:00", "place": "Room 1", "method": "mail"}
    # Posted on 12 June and received on the 17th; then the 18th, 20th, 23rd, 24th and 25th.
    with refused("The earliest date is 25 June 2025"):
        cbl.do("review_chair", "schedule_hearing", review, on=june(24), **notice)
    cbl.do("review_chair", "schedule_hearing", review, on=june(25), **notice)
    with refused("1 to 2 representatives"):
        cbl.do("alder", "name_attendees", review, people="A\nB\nC")
    with refused("must first hold its hearing"):
        staging.decide(cbl, review, "none")


def test_written_submissions_can_stand_in_for_a_hearing(cbl):
    _, review = objected(cbl)
    staging.convene(cbl, review)
    cbl.do("review_chair", "take_written_submissions", review, on=june(17), until=june(20))
    cbl.do("officer", "file_submission", review, choice="staff", submission="It stands.")
    with refused("until 20 June 2025"):
        staging.decide(cbl, review, "none")
    cbl.do("alder", "file_submission", review, submission="It falls.")
    staging.decide(cbl, review, "none")
    assert state(review) == "decided"


def test_an_agreed_outcome_is_rejected_only_after_hearing_both_sides(cbl):
    review = heard(cbl, objected(cbl)[1])
    cbl.do("alder", "propose_outcome", review, outcome="A fine of 4,321.")
    assert "4,321" not in Visitor(cbl, "reviewer2").get(f"/matters/{review.id}/")
    with refused("for the other side to accept"):
        cbl.do("alder", "accept_outcome", review)
    cbl.do("officer", "accept_outcome", review, choice="staff")
    assert "4,321" in Visitor(cbl, "reviewer2").get(f"/matters/{review.id}/")
    with refused("must hear them"):
        staging.decide(cbl, review, "none", as_agreed="rejected")
    staging.hear(cbl, review)
    staging.decide(cbl, review, "none", as_agreed="rejected")
    assert state(review) == "decided"


@pytest.mark.parametrize(
    ("choice", "more", "after"),
    [
        ("confirm", {}, ("in_force", ["suspension"])),
        (
            "modify",
            {"sanctions": [{"kind": "limitation", "terms": "Closing orders only."}]},
            ("in_force", ["limitation"]),
        ),
        ("vacate", {"replacement": "No order."}, ("vacated", [])),
    ],
)
def test_an_order_stays_in_force_under_review_and_then_follows_it(cbl, choice, more, after):
    order = staging.order(cbl, ALDER)
    review = heard(cbl, staging.object_to(cbl, order))
    assert [found.facts.sanction.kind for found in in_force(cbl.venue, cbl.now)] == ["suspension"]
    staging.decide(cbl, review, choice, **more)
    assert (state(order), [found.facts.sanction.kind for found in in_force(cbl.venue, cbl.now)]) == after


def test_an_order_for_an_orderly_market_only_restricts_and_ends_by_itself(cbl):
    with refused(r"only be restricted \(P7.2\)"):
        staging.order(cbl, ALDER, subject="7.2")
    order = staging.order(
        cbl, ALDER, subject="7.2", choice="restrict", terms="No closing orders.", length="8 business days"
    )
    wait_until(cbl, order, june(20))
    assert state(order) == "in_force"
    wait_until(cbl, order, june(21))
    assert state(order) == "ended"


def test_a_late_objection_waits_for_the_executive(cbl):
    order = staging.order(cbl, ALDER)
    assert cbl.on(june(25)).do("alder", "object_to_decision", order, grounds="We were away.").late
    assert fresh(order).facts.links == []
    cbl.do("executive", "allow_late_filing", order, reasons="Good cause.")
    assert Document.objects.filter(case=cbl.linked(order).case_id, title="Order on access").exists()


def test_the_register_opens_on_application_and_holds_only_what_was_directed(cbl):
    for firm, direction in ((ALDER, "anonymous"), ("Cedar LLC", "none"), ("Dogwood LLC", "public")):
        review = heard(cbl, staging.object_to(cbl, staging.order(cbl, firm)))
        if direction == "anonymous":
            with refused("names the firm"):
                staging.decide(cbl, review, "confirm", direction=direction, summary="About alder trading, LLC.")
        summary = "" if direction == "none" else f"Summary {direction}."
        staging.decide(cbl, review, "confirm", direction=direction, summary=summary)
    cbl.add_party(BIRCH)
    birch, address = Visitor(cbl, "birch"), "/venues/cbl/reports/decisions/"
    assert "Summary" not in birch.get(address)
    [access] = cbl.open("birch", "apply_for_register", party=BIRCH)
    cbl.do("secretary", "rule_on_register_access", access, choice="grant")
    register, public = birch.get(address), Visitor(cbl).get("/public/cbl/")
    words = ("Summary anonymous", "Summary none", "Summary public", "Alder", "Cedar", "Dogwood")
    assert [word for word in words if word in register] == ["Summary anonymous", "Summary public", "Dogwood"]
    assert [word for word in words if word in public] == ["Summary public", "Dogwood"]


def timed_order(cbl, **more):
    """In force to the end of 20 June, and heard on the 12th."""
    order = staging.order(cbl, ALDER, length="8 business days", **more)
    return order, heard(cbl, staging.object_to(cbl.on(june(12)), order))


def test_a_restriction_modified_in_words_alone_keeps_its_last_day(cbl):
    order, review = timed_order(cbl, choice="restrict", terms="No orders.")
    with refused("Words alone cannot change this order"):
        staging.decide(cbl, review, "modify", replacement="It is for 3 business days.")
    staging.decide(cbl, review, "modify", replacement="Closing orders only.")
    assert [(r.facts.sanction.kind, r.facts.last) for r in in_force(cbl.venue, cbl.now)] == [("limitation", june(20))]
    wait_until(cbl, order, june(21))
    assert state(order) == "ended"


def test_words_alone_do_not_revive_an_order_that_has_run_out(cbl):
    order, review = timed_order(cbl)
    staging.decide(cbl.on(june(25)), review, "modify", replacement="It should have lasted three days.")
    assert (state(order), in_force(cbl.venue, cbl.now)) == ("ended", [])


@pytest.mark.parametrize("decide", [staging.order, discipline.determine])
def test_a_timely_objection_overtakes_a_late_one_so_there_is_one_review(cbl, decide):
    matter = decide(cbl, ALDER)
    cbl.on(july(21)).do("alder", "object_to_decision", matter, grounds="We were away.")
    cbl.do("secretary", "object_to_decision", matter, grounds="By letter.", occurred_at="2025-06-12")
    assert (states(matter, "late_filing"), len(fresh(matter).facts.links)) == (["overtaken"], 1)


def test_sanctions_on_a_review_with_no_case_behind_it_come_with_a_warning(cbl):
    cbl.add_party(ALDER)
    [review] = cbl.open("alder", "request_review", party=ALDER, subject="9.2", decision="A fine.", facts="Unfair.")
    decision = {"choice": "breach", "reasons": "Shown.", "direction": "none", "amount": "500", "pay_by": july(31)}
    outcome = cbl.rule("decide_review", heard(cbl, review), **decision)
    assert any("will not collect" in warning for warning in outcome.warnings)


def test_the_decision_names_what_was_reviewed_and_a_fresh_request_is_told_that_it_binds(cbl):
    _, review = timed_order(cbl)
    staging.decide(cbl, review, "confirm")
    assert "Two settlements were not paid" in pdf_text(review, "Decision of the Review Committee")
    again = cbl.do("alder", "request_review", party=ALDER, subject="9.7", decision="The order.", facts="We paid.")
    assert any("cannot be appealed" in warning for warning in again.warnings)
