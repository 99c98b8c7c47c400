"""A Review Committee's outcome, its terms and what is published of it agree."""

import pytest

from cases.matters.models import Matter
from cases.matters.waits import awaiting
from cases.publications.publishing import published
from cases.publications.register import REVIEW_SPENT, entries
from cases.sanctions.standing import in_force
from disciplinary import staging as discipline
from reviews import staging
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, july, june, names, pdf_text, refused, state
from tests.reviews.test_decisions import heard

RULING = {"reasons": "It was too long.", "direction": "none"}


def thirty_days(cbl):
    """In force from 10 June through 9 July, and heard on 20 June."""
    order = staging.order(cbl, ALDER, length="30 days")
    return order, heard(cbl, staging.object_to(cbl.on(june(20)), order))


def suspension(length):
    return [{"kind": "suspension", "length": length}]


def spans(cbl):
    return [(found.facts.sanction.kind, found.facts.first, found.last_day) for found in in_force(cbl.venue, cbl.now)]


def test_words_alone_do_not_modify_a_suspension(cbl):
    _, review = thirty_days(cbl)
    with refused("Words alone cannot change this order"):
        staging.decide(cbl, review, "modify", replacement="Shortened to 20 days.")
    assert (state(review), spans(cbl)) == ("convened", [("suspension", june(10), july(9))])


def test_a_shortened_suspension_counts_the_time_served_and_says_so_before_it_binds(cbl):
    order, review = thirty_days(cbl)
    for who in staging.COMMITTEE:
        cbl.do(who, "vote", review, choice="modify", no_conflict=True)
    chair = Visitor(cbl, "review_chair")
    typed = {**RULING, "choice": "modify", "sanctions.0.kind": "suspension", "sanctions.0.length": "20 days"}
    check = chair.press(chair.press(chair.form(review, "decide_review"), "Add a sanction"), "Continue", typed)
    result = "In force since 10 June 2025 through 29 June 2025"
    assert result in check
    chair.press(check, "Confirm")
    assert result in pdf_text(review, "Decision of the Review Committee")
    assert spans(cbl.on(june(29))) == [("suspension", june(10), june(29))]
    assert (spans(cbl.on(june(30))), state(order)) == ([], "ended")


def test_a_suspension_shortened_to_less_than_was_served_ends_at_once(cbl):
    order, review = thirty_days(cbl)
    staging.decide(cbl, review, "modify", sanctions=suspension("1 week"))
    assert (spans(cbl), state(order)) == ([], "ended")


def test_a_suspension_lengthened_after_it_ran_out_has_only_the_rest_to_run(cbl):
    order, review = thirty_days(cbl)
    outcome = cbl.on(july(21)).rule("decide_review", review, choice="modify", sanctions=suspension("40 days"), **RULING)
    assert (spans(cbl), state(order)) == ([("suspension", july(21), july(30))], "in_force")
    assert "will restrain the firm again" in outcome.warnings[0]


@pytest.mark.parametrize(
    ("choice", "wrong", "words"),
    [
        ("confirm", {"replacement": "Twenty days."}, "Confirming leaves"),
        ("confirm", {"pay_by": july(31)}, "Nothing is to be paid"),
        ("confirm", {"summary": "It was upheld."}, "nothing is published"),
        ("modify", {"sanctions": [{"kind": "censure"}]}, "needs a breach"),
    ],
)
def test_terms_that_do_not_fit_the_outcome_are_refused(cbl, choice, wrong, words):
    _, review = thirty_days(cbl)
    with refused(words):
        staging.decide(cbl, review, choice, **wrong)


def test_words_do_not_shorten_the_sanctions_that_the_form_offers(cbl):
    matter = discipline.determine(cbl, ALDER, sanctions=suspension("30 days"))
    review = heard(cbl, staging.object_to(cbl, matter))
    same = {"amount": "10000", "sanctions": suspension("30 days"), "pay_by": july(31)}
    with refused("words alone do not change them"):
        staging.decide(cbl, review, "breach", replacement="Shortened to 20 days.", **same)


def test_a_review_waits_for_the_operators_statement_and_stays_on_the_lists_meanwhile(cbl):
    review = staging.object_to(cbl, staging.order(cbl, ALDER))
    cbl.do("secretary", "convene_committee", review, people=names(cbl, *staging.COMMITTEE))
    staging.hear(cbl, review)
    with refused("has not given its statement"):
        staging.decide(cbl, review, "confirm")
    assert Matter.objects.filter(awaiting("enforcement"), awaiting("reviewer"), id=review.id).exists()
    cbl.do("officer", "respond_to_review", review, statement="It was right.")
    assert Matter.objects.filter(awaiting("enforcement"), awaiting("reviewer"), id=review.id).exists()
    assert "has not been served" in cbl.rule("decide_review", review, choice="confirm", **RULING).warnings[0]


def test_a_decision_that_is_not_named_cannot_name_the_firm_in_part_or_in_a_correction(cbl):
    _, review = thirty_days(cbl)
    anonymous = {"choice": "confirm", "reasons": "It was right.", "direction": "anonymous"}
    with refused("names the firm"):
        cbl.rule("decide_review", review, summary="ALDER-Trading did not pay.", **anonymous)
    outcome = cbl.rule("decide_review", review, summary="Alder's bank did not pay.", **anonymous)
    assert "could identify the firm" in outcome.warnings[0]
    with refused("names the firm"):
        cbl.do("secretary", "correct_review_summary", review, words="Alder Trading paid since.")
    cbl.do("secretary", "correct_review_summary", review, words="It has paid since.")
    assert "Correction, 20 June 2025: It has paid since." in Visitor(cbl, "secretary").get(
        "/venues/cbl/reports/decisions/"
    )


def test_a_published_decision_says_when_nothing_in_it_restrains_the_firm(cbl):
    _, review = thirty_days(cbl)
    staging.decide(cbl, review, "confirm", direction="public", summary="The suspension stands.")
    said = [[entry.now for entry in entries(published(cbl.venue, cbl.on(july(day)).now))] for day in (9, 10)]
    assert said == [[[]], [[REVIEW_SPENT]]]


def test_an_agreed_outcome_that_cannot_be_rejected_yet_is_offered_as_adopted(cbl):
    _, review = thirty_days(cbl)
    cbl.do("alder", "propose_outcome", review, outcome="The order stands.")
    cbl.do("officer", "accept_outcome", review, choice="staff")
    for who in staging.COMMITTEE:
        cbl.do(who, "vote", review, choice="confirm", no_conflict=True)
    member = Visitor(cbl, "reviewer3")
    member.press(member.press(member.form(review, "decide_review"), "Continue", RULING), "Confirm")
    assert "Adopted" in pdf_text(review, "Decision of the Review Committee")
