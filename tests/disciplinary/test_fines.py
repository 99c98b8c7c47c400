"""Warnings and summary fines. One that is served on 10 June can be paid or contested until 20 June."""

from datetime import date
from decimal import Decimal

import pytest
from django.urls import reverse

from cases.matters.models import Matter
from disciplinary import staging
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import (
    ALDER,
    BIRCH,
    clocks,
    fresh,
    july,
    june,
    pdf_text,
    refused,
    state,
    states,
    wait_until,
)
from tests.disciplinary.test_dockets import bring_in as bring_in
from tests.disciplinary.test_dockets import row
from tests.who import CLERKS, COMMITTEE_CHAIR, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "contest_fine": FILERS,
    "decide_contest": COMMITTEE_CHAIR,
    "issue_fine": "enforcement",
    "issue_fines": "enforcement",
    "issue_warning": "enforcement",
    "serve_fine": CLERKS,
    "withdraw_fine": "enforcement",
}


def issue(exchange, on, **more):
    typed = {"party": exchange.firm(ALDER).name, "subject": "large_trader", "on": on, "acts": "No report.", **more}
    return exchange.open("officer", "issue_fine", **typed)[0]


def contested(exchange):
    fine = staging.fine(exchange, ALDER)
    exchange.on(june(12)).do("alder", "contest_fine", fine, response="It was sent.")
    return fine


def ruled(exchange, choice, **more):
    fine = contested(exchange)
    exchange.on(june(24)).rule("decide_contest", fine, choice=choice, reasons="We read the logs.", **more)
    return fine


def bounce(exchange, fine):
    exchange.do("secretary", "record_payment", fine, amount="1000")
    assert state(fine) == "paid"
    exchange.do(
        "secretary", "reverse_payment", fine, subject=str(fresh(fine).facts.postings[-1].id), reasons="Returned."
    )


def test_the_amount_rises_with_the_count_and_never_passes_the_cap(exchange):
    issue(exchange, date(2022, 6, 2))
    assert issue(exchange, june(2)).amount == 1000  # The first is exactly three years before.
    assert issue(exchange, june(3), subject="order_data").amount == 1000
    assert issue(exchange, june(4)).amount == 2500
    with refused(r"occurrence 3.*VI §6\(i\).*2 June 2025.*4 June 2025"):
        issue(exchange, june(5))
    with refused(r"at most \S*5,000.*VI §6\(a\)"):
        issue(exchange, june(5), amount="5000.01", basis="The committee")
    assert issue(exchange, june(5), amount="5000", basis="The committee").amount == 5000


def test_acts_count_as_one_only_for_a_reason(exchange):
    further = [{"on": june(3), "acts": "Nor the next day."}]
    with refused(r"VI §6\(d\)"):
        issue(exchange, june(2), further=further)
    fine = issue(exchange, june(2), further=further, aggregated="one_cause")
    exchange.do("officer", "serve_fine", fine, method="mail")
    statement = pdf_text(fine, "Statement of summary fine")
    assert all(words in statement for words in ("1,000", "Nor the next day", "20 June 2025", "Erin Example"))


def test_a_second_warning_waits_twelve_months_and_neither_counts(exchange):
    warning = {"party": exchange.firm(ALDER).name, "subject": "large_trader", "on": june(2), "acts": "No report."}
    exchange.do("officer", "issue_warning", **warning)
    with refused(r"VI §6\(b\).*10 June 2026"):
        exchange.on(date(2026, 6, 9)).do("officer", "issue_warning", **warning)
    exchange.on(date(2026, 6, 10)).do("officer", "issue_warning", **warning)
    assert issue(exchange, june(3)).amount == 1000


def test_silence_makes_it_final_and_payment_ends_all_review(exchange):
    fine = staging.fine(exchange, ALDER)
    wait_until(exchange, fine, june(21))
    assert (state(fine), clocks(fine, "payment")) == ("final", [(july(21), "open")])
    exchange.do("secretary", "record_payment", fine, amount="999.99")
    with refused(r"balance of \S*0\.01"):
        exchange.do("secretary", "record_payment", fine, amount="0.02")
    exchange.do("secretary", "record_payment", fine, amount="0.01")
    with refused(r"VI §6\(e\)"):
        exchange.do("alder", "contest_fine", fine, response="After all.")


@pytest.mark.parametrize(
    ("choice", "more", "outcome", "amount", "next_fine"),
    [
        ("dismiss", {}, "dismissed", None, 1000),
        ("uphold", {}, "upheld", 1000, 2500),
        ("modify", {"amount": "400.50"}, "upheld", Decimal("400.50"), 2500),
        ("charge", {}, "escalated", None, 2500),
    ],
)
def test_the_committee_has_four_choices(exchange, choice, more, outcome, amount, next_fine):
    fine = ruled(exchange, choice, **more)
    assert (state(fine), fresh(fine).amount) == (outcome, amount)
    assert Matter.objects.filter(kind="charges").exists() == (choice == "charge")
    exchange.do("secretary", "serve_paper", fine, method="mail")
    assert clocks(fine, "fine_contest")[1:] == ([(july(3), "open")] if amount else [])
    assert issue(exchange, june(23)).amount == next_fine


def test_the_committee_keeps_to_the_cap(exchange):
    with refused(r"VI §6\(a\)"):
        ruled(exchange, "modify", amount="5001")


def test_a_panel_may_go_beyond_the_cap_and_says_whether_it_was_minor(exchange):
    fine = ruled(exchange, "uphold")
    exchange.do("secretary", "serve_paper", fine, method="mail")
    exchange.on(june(25)).do("alder", "contest_fine", fine, response="We want a hearing.")
    charges = exchange.linked(fine)
    assert (state(fine), charges.state) == ("before_panel", "answered")
    assert "Robin" not in pdf_text(charges, "Statement of charges")
    staging.name_panel(exchange, charges)
    staging.schedule(exchange, charges, july(22))
    exchange.on(july(22)).do("attorney", "open_hearing", charges)
    exchange.do("attorney", "close_hearing", charges)
    findings = staging.six_parts()["findings"][:1]
    with refused(r"VI §6\(h\)"):
        staging.decide(exchange, charges, staging.PANEL, findings=findings)
    staging.decide(exchange, charges, staging.PANEL, findings=findings, minor="not_minor")
    assert fresh(charges).amount == 20000


def test_a_late_contest_changes_nothing_until_it_is_allowed(exchange):
    fine = staging.fine(exchange, ALDER)
    assert exchange.on(june(23)).do("alder", "contest_fine", fine, response="It was sent.").late
    assert state(fine) == "final"
    with refused(r"on file already.*VI §6"):
        exchange.do("alder", "contest_fine", fine, response="Again.")
    exchange.do("chair", "allow_late_filing", fine, reasons="The letter went astray.")
    assert (state(fine), clocks(fine, "payment")) == ("contested", [(july(21), "cancelled")])


@pytest.mark.parametrize(
    ("action", "typed", "outcome"),
    [("contest_fine", {"response": "It was sent."}, "contested"), ("record_payment", {"amount": "1000"}, "paid")],
)
def test_timely_paper_entered_late_undoes_finality(exchange, action, typed, outcome):
    fine = staging.fine(exchange, ALDER)
    wait_until(exchange, fine, june(25))
    exchange.do("secretary", action, fine, occurred_at="2025-06-20", **typed)
    assert (state(fine), clocks(fine, "fine_contest")) == (outcome, [(june(20), "met")])
    assert "open" not in dict(clocks(fine, "payment")).values()
    assert states(fine, "alert") == []


def test_payments_that_bounce_buy_no_time(exchange):
    fine = staging.fine(exchange, ALDER)
    bounce(exchange.on(june(12)), fine)
    bounce(exchange.on(june(18)), fine)
    assert (state(fine), clocks(fine, "fine_contest")) == ("served", [(june(20), "open")])


def test_a_payment_reversed_after_the_last_day_leaves_it_final(exchange):
    fine = staging.fine(exchange, ALDER)
    exchange.on(june(12)).do("secretary", "record_payment", fine, amount="1000")
    payment = str(fresh(fine).facts.postings[-1].id)
    exchange.on(june(30)).do("secretary", "reverse_payment", fine, subject=payment, reasons="Returned.")
    assert (state(fine), clocks(fine, "payment")) == ("final", [(july(21), "open")])


def test_a_bounce_starts_no_time_before_the_ruling_is_served(exchange):
    fine = ruled(exchange, "uphold")
    bounce(exchange, fine)
    assert clocks(fine, "fine_contest") == [(june(20), "met")]
    exchange.on(june(26)).do("secretary", "serve_paper", fine, method="mail")
    assert clocks(fine, "fine_contest")[-1] == (july(8), "open")


def test_a_list_is_counted_in_date_order_and_issued_whole_or_not_at_all(exchange):
    def line(firm, day):
        return {"party": exchange.firm(firm).name, "subject": "order_data", "on": june(day), "acts": "Wrong id."}

    lines = [line(ALDER, 4), line(BIRCH, 3), line(ALDER, 2)]
    with refused(r"Fine 4, of Alder.*occurrence 3"):
        exchange.do("officer", "issue_fines", fines=[*lines, line(ALDER, 5)])
    assert not Matter.objects.exists()
    outcome = exchange.do("officer", "issue_fines", fines=[*lines, line(BIRCH, 3)], method="mail")
    fines = sorted((m.facts.on.day, m.amount, m.state) for m in Matter.objects.filter(kind="summary_fine"))
    assert fines == [(2, 1000, "served"), (3, 1000, "served"), (3, 2500, "served"), (4, 2500, "served")]
    assert ["already fines Birch" in warning for warning in outcome.warnings] == [True]


def test_a_docket_takes_a_fine_to_a_panel_and_adds_nothing_the_second_time(bring_in):
    rows = [
        row("06-02", "issue_warning", case="W-1", party=ALDER, subject="large_trader"),
        row("06-10", "issue_fine", party=ALDER, subject="large_trader", on="2025-06-03"),
        row("06-10", "serve_fine", method="mail"),
        row("06-23", "contest_fine"),
        row("06-24", "allow_late_filing"),
        row("06-25", "decide_contest", choice="modify", amount="3000"),
        row("06-26", "contest_fine"),
        row("06-30", "name_panel", case="A-1-charges", people="One (public); Two; Three"),
    ]
    first, again = bring_in(*rows), bring_in(*rows)
    assert (first["refused"], first["late"], first["stored"]) == ([], [5], True)
    found = [(matter["case"], matter["state"]) for matter in first["matters"]]
    assert found == [("W-1", "issued"), ("A-1", "before_panel"), ("A-1-charges", "answered")]
    assert (again["refused"], again["added"], again["matters"]) == ([], 0, first["matters"])


def test_a_fine_whose_charges_fall_stops_counting(exchange):
    fine = ruled(exchange, "charge")
    exchange.do("officer", "withdraw_charges", exchange.linked(fine), reasons="The report was found.")
    assert issue(exchange, june(23)).amount == 1000


def test_a_list_shows_each_count_before_it_is_issued(exchange):
    issue(exchange, june(2))
    officer = Visitor(exchange, "officer")
    line = {"party": ALDER, "subject": "large_trader", "on": "2025-06-03", "acts": "No report."}
    form = officer.get(next(link for link in officer.get(reverse("new_case")).markup.links if "issue_fines" in link))
    page = officer.press(form, "Continue", {f"fines.0.{name}": value for name, value in line.items()})
    assert "2,500.00 for occurrence 2" in page
    assert Matter.objects.count() == 1
