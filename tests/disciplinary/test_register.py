"""The public register says of each suspension what the firm's standing says."""

import pytest

from cases.publications.publishing import published
from cases.publications.register import entries, restraints_stated
from cases.sanctions.standing import in_force
from disciplinary import staging
from tests.cases.sanctions.stories import TEN_DAYS, noticed, register
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, june, october, parts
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
    assert now(exchange, matter) == [[ended, limited]]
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
