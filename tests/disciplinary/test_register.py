"""The public register says of each suspension what the firm's standing says."""

import pytest

from cases.publications.publishing import published
from cases.publications.register import entries, restraints_stated
from cases.sanctions.standing import in_force
from disciplinary import staging
from tests.cases.sanctions.stories import TEN_DAYS, noticed, register
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, july, june, october, parts, pdf_text, refused, state
from tests.disciplinary.test_suspensions import DECISION, hear, suspended
from tests.who import CLERKS

# Checked by the access matrix.
WHO_MAY = {"correct_publication": f"{CLERKS} operations"}


def now(exchange, matter):
    """Each entry's lines on where things stand, newest entry first."""
    stated = {
        each.restraint for each in restraints_stated(exchange.venue, matter, exchange.now) if each.state == "in_force"
    }
    assert stated == {found.id for found in in_force(exchange.venue, exchange.now)}
    return [entry.now for entry in entries(published(exchange.venue, exchange.now))]


def test_a_suspension_that_is_modified_to_a_limit_is_shown_as_ended_beside_the_limit(exchange):
    matter = suspended(exchange)
    staging.give_federal_notice(exchange, matter)
    assert now(exchange, matter) == [["In force since 10 June 2025, with no end date: Suspension."]]
    hear(exchange, matter)
    exchange.rule("decide_summary_action", matter, choice="modify", limit="Closing trades only.", **DECISION)
    ended = "Ended on 12 June 2025, and no longer in force: Suspension."
    limited = "In force since 12 June 2025, with no end date: Limitation: Closing trades only."
    assert now(exchange, matter) == [[limited, ended]]
    assert ended in Visitor(exchange).get("/public/nfx/")
    assert ended in Visitor(exchange).get("/public/nfx/", **{"as": "csv"}).response.getvalue().decode()
    staging.give_federal_notice(exchange, matter)
    assert now(exchange, matter) == [[limited], [ended]]


def test_a_term_that_runs_out_is_shown_as_ended_on_its_last_day(exchange):
    matter = noticed(exchange, TEN_DAYS)
    term = "Suspension for 10 business days: Zugzwang."
    assert now(exchange.on(october(15)), matter) == [[f"In force since 2 October 2025 through 15 October 2025: {term}"]]
    assert now(exchange.on(october(16)), matter) == [[f"Ended on 15 October 2025, and no longer in force: {term}"]]


def test_a_stay_is_shown_for_as_long_as_it_holds_the_suspension(exchange):
    matter = noticed(exchange, TEN_DAYS)
    exchange.on(october(6)).do("secretary", "record_commission_stay", matter, choice="granted")
    exchange.do("secretary", "record_commission_stay", matter, choice="ended")
    assert now(exchange, matter)[0][0].startswith("Stayed since 6 October 2025, and not in force")


def test_striking_a_lifting_puts_the_suspension_back_on_the_register(exchange):
    matter = noticed(exchange, TEN_DAYS)
    lifted = exchange.on(october(6)).do("secretary", "lift_restraint", matter, reasons="Zebulon said so.")
    assert now(exchange, matter)[0][0].startswith("Ended on 6 October 2025")
    assert "Zebulon" not in Visitor(exchange).get("/public/nfx/")
    exchange.do("secretary", "strike_entry", matter, subject=lifted.main.row.hash, reason="The wrong firm.")
    assert now(exchange, matter)[0][0].startswith("In force")


def test_staff_add_a_correcting_line_to_the_entry_that_they_choose(exchange):
    matter = hear(exchange, suspended(exchange))
    staging.give_federal_notice(exchange, matter)
    exchange.rule("decide_summary_action", matter, choice="modify", limit="Closing trades only.", **DECISION)
    staging.give_federal_notice(exchange, matter)
    exchange.on(june(13)).do(
        "secretary", "correct_publication", parts(matter, "publication")[0], words="It was <gold>."
    )
    assert [later[-1:] == ["Correction: It was <gold>."] for _, later in register(exchange)] == [False, True]
    assert "It was <gold>." in Visitor(exchange).get("/public/nfx/")


@pytest.mark.parametrize("typed", ["Societe", "énergie", "O'Brien", "obrien", "Rushgrass Clearing"])
def test_a_name_is_found_however_it_is_typed(exchange, typed):
    for firm in ("Rushgrass Société Énergie O’Brien Clearing LLC", ALDER):
        staging.give_federal_notice(exchange, staging.consent_to_suspension(exchange, firm))
    page = Visitor(exchange).get("/public/nfx/", q=typed)
    assert "Rushgrass Société" in page
    assert "Alder" not in page


def reinstate(exchange, matter):
    """On 15 July."""
    exchange.on(july(1)).do("alder", "apply_for_reinstatement", matter, settlements="All were paid.")
    exchange.do("secretary", "post_reinstatement", matter, words="Alder seeks to return.")
    exchange.on(july(15)).rule("decide_reinstatement", matter, choice="approve", reasons="It has settled.")


def test_a_notice_given_after_reinstatement_says_that_the_suspension_has_ended(exchange):
    matter = staging.consent_to_suspension(exchange, ALDER)
    reinstate(exchange, matter)
    staging.give_federal_notice(exchange.on(july(16)), matter)
    ended = "Ended on 15 July 2025, and no longer in force: Suspension."
    assert now(exchange, matter) == [[ended], []]
    assert ended in pdf_text(matter, "Entry for BASIC")
    assert "Alder seeks to return. The Executive Committee may" in Visitor(exchange).get("/public/nfx/")


def test_a_set_aside_after_reinstatement_is_noted_on_the_suspension_and_in_the_history(exchange):
    matter = staging.consent_to_suspension(exchange, ALDER)
    staging.give_federal_notice(exchange, matter)
    exchange.do("alder", "record_commission_appeal", matter)
    reinstate(exchange, matter)
    exchange.on(july(21)).do("secretary", "record_commission_decision", matter, choice="set_aside", terms="It is void.")
    application, suspension = register(exchange)
    assert application == ("Application for reinstatement", ["The firm was reinstated."])
    assert suspension[1][-1] == "The summary action of 10 June 2025 is not in effect: the Commission undid the action."
    page = Visitor(exchange, "officer").get(f"/venues/nfx/parties/{matter.party_id}/")
    assert "On 21 July 2025 the Commission set aside the summary action of 10 June 2025." in page
    with refused("has set this aside"):
        exchange.do("secretary", "record_commission_appeal", matter, choice="review")


@pytest.mark.parametrize(("length", "last"), [("2 weeks", june(23)), ("2 days", None)])
def test_a_summary_suspension_that_is_given_a_length_counts_the_time_served(exchange, length, last):
    matter = hear(exchange, suspended(exchange))
    exchange.rule("decide_summary_action", matter, choice="modify", length=length, **DECISION)
    assert [found.last_day for found in in_force(exchange.venue, exchange.now)] == ([last] if last else [])
    staging.give_federal_notice(exchange, matter)
    staging.give_federal_notice(exchange, matter)
    assert now(exchange, matter)[0][-1].startswith("Replaced on 12 June" if last else "Ended on 12 June")
    assert state(matter) == ("suspended" if last else "lifted")
    assert "time already served" in pdf_text(matter, "Decision on summary action")


@pytest.mark.parametrize("terms", [{"length": "10 days"}, {"limit": "Closing trades only."}])
def test_affirming_or_reversing_a_suspension_takes_no_terms(exchange, terms):
    matter = hear(exchange, suspended(exchange))
    for choice in ("affirm", "reverse"):
        with refused("Only a decision that"):
            exchange.rule("decide_summary_action", matter, choice=choice, **terms, **DECISION)


def test_a_stayed_suspension_is_not_said_to_be_in_force_until_it_resumes(exchange):
    matter = staging.consent_to_suspension(exchange, ALDER)
    staging.give_federal_notice(exchange, matter)
    exchange.on(june(12)).do("secretary", "record_commission_stay", matter, choice="granted")
    assert "The Commission has stayed the suspension" in Visitor(exchange, "alder").get("/")
    exchange.do("secretary", "resume_restraint", matter, on=june(16), reasons="The stay has ended.")
    assert "The firm is suspended" in Visitor(exchange.on(june(16)), "alder").get("/")


@pytest.mark.parametrize(
    ("length", "said"),
    [
        ("1 week", "In force since 2 October 2025 through 8 October 2025"),
        ("2 business days", "Ended on 6 October 2025"),
    ],
)
def test_a_suspension_that_the_commission_shortens_counts_the_time_served(exchange, length, said):
    matter = noticed(exchange, TEN_DAYS)
    exchange.on(october(6)).do("alder", "record_commission_appeal", matter)
    order = {"choice": "modify", "terms": "It is shortened."}
    with refused("longer than what it replaces"):
        exchange.do("secretary", "record_commission_decision", matter, length="1 year", **order)
    exchange.do("secretary", "record_commission_decision", matter, length=length, **order)
    assert now(exchange, matter)[0][0].startswith(said)
    assert now(exchange.on(october(9)), matter)[0][0].startswith("Ended on")
