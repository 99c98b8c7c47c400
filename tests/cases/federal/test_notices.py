import csv
from datetime import date

from cases.federal.fitness import unfit
from cases.imports.docket import import_docket
from cases.matters.models import Matter
from cases.matters.reading import open_matter
from cases.people.models import Affiliation
from disciplinary import staging
from tests.cases.sanctions.stories import TEN_DAYS, noticed, register, restrained, sanctioned
from tests.cases.sanctions.test_ledger import pay
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    clocks,
    october,
    parts,
    pdf_text,
    readable_by,
    refused,
    september,
    states,
)
from tests.disciplinary.test_dockets import COLUMNS, DECIDED


def test_the_notice_states_its_dates_and_basic_is_not_told_of_review(exchange):
    matter = noticed(exchange, TEN_DAYS)
    assert clocks(matter, "federal_notice") == [(october(16), "met")]
    assert clocks(matter, "commission_stay") == [(september(30), "open")]
    assert clocks(matter, "commission_appeal") == [(october(20), "open")]
    assert "from 2 October 2025 through 15 October 2025" in pdf_text(matter, "Federal notice")
    assert "appeal by 20 October 2025" in pdf_text(matter, "Federal notice")
    assert "Commission" not in pdf_text(matter, "Entry for BASIC")
    assert readable_by(exchange, "alder") & {"Federal notice", "Entry for BASIC"} == {"Federal notice"}


def test_a_sanction_takes_effect_early_only_under_a_recorded_exception(exchange):
    matter = sanctioned(exchange, TEN_DAYS)
    for more, why in [
        ({"on": october(1)}, "no sooner than 2 October 2025"),
        ({"choice": "minor"}, "not a minor summary penalty"),
        ({"choice": "consent"}, "Record the grounds"),
    ]:
        with refused(f"{why}.*§9.12"):
            staging.give_federal_notice(exchange.on(september(17)), matter, **more)
    staging.give_federal_notice(exchange, matter, choice="emergency", grounds="It is still doing it.")
    assert (restrained(exchange), len(register(exchange))) == (["suspension"], 1)
    assert "Tell the Commission at once" in parts(matter, "alert")[0].facts.problem


def test_the_firm_of_a_harmed_customer_is_told(exchange):
    matter = noticed(exchange, customer_harm=True, restitution="900")
    assert not parts(matter, "alert")[0].closed
    exchange.do("officer", "tell_customers_firm", matter, subject="Cedar Clearing", facts="It lost $900.")
    assert parts(matter, "alert")[0].closed
    assert "Cedar Clearing" in pdf_text(matter, "Notice of harm to a customer")


def test_an_old_import_is_excused_its_notice_and_is_not_published(exchange, tmp_path):
    with (tmp_path / "docket.csv").open("w") as file:
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        writer.writerows(DECIDED)
    import_docket(tmp_path / "docket.csv", "nfx", exchange.on(date(2025, 12, 1)).now)
    matter = Matter.objects.get(parent=None)
    assert (states(matter, "federal_notice"), states(matter, "arrears")) == (["excused"], ["reported"])
    assert register(exchange) == []
    objections = [{"objection": "The fine.", "reasons": "It is too high."}]
    exchange.do(
        "secretary", "file_appeal", matter, choice="respondent", objections=objections, occurred_at="2025-08-28"
    )
    with refused("not possible now"):
        staging.give_federal_notice(exchange, matter)


def bar(exchange, matter, who):
    """Why `who`, recorded as the party of `matter`, could not sit on another case today."""
    person = exchange.people[who]
    Affiliation.objects.get_or_create(party=matter.party, person=person, tie=Affiliation.Tie.SAME)
    other = Matter.objects.filter(party__name=BIRCH).first() or staging.charge(exchange, BIRCH)[0]
    return unfit(open_matter(exchange.reader("secretary"), other.id, exchange.now).act, [person]).get(person.id, "")


def test_an_offence_bars_sitting_from_finality_for_three_years(exchange):
    matter = sanctioned(exchange)
    assert bar(exchange.on(september(15)), matter, "panelist1") == ""
    assert bar(exchange.on(september(16)), matter, "panelist1") == "still owes a fine (17 CFR §1.63)"
    pay(exchange, matter, "20000")
    other = staging.serve(exchange, "Cedar Clearing LLC")
    staging.answer(exchange, other)
    with refused("§1.63"):
        staging.name_panel(exchange, other)
    assert "last 3 years" in bar(exchange.on(date(2028, 9, 15)), matter, "panelist1")
    assert bar(exchange.on(date(2028, 9, 16)), matter, "panelist1") == ""


def test_reporting_fines_bar_sitting_only_above_5000_in_a_year(exchange):
    for amount in ("5000", "0.01"):
        matter = staging.fine(exchange, ALDER, amount=amount, basis="The committee set it.")
        pay(exchange, matter, amount)
        assert ("more than $5,000" in bar(exchange, matter, "panelist1")) == (amount == "0.01")
