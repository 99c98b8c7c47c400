"""The decision of `sanctioned` is on charges issued in June 2025, and is final on 16 September."""

from datetime import date, time
from decimal import Decimal

from django.db import connection
from django.test.utils import CaptureQueriesContext

from cases.demo.exchange import Exchange
from cases.reports.definition import REPORTS, Asking
from cases.reports.oversight import PLACES
from disciplinary import staging
from tests.cases.sanctions.stories import sanctioned
from tests.cases.sanctions.test_ledger import pay, reverse_last_payment
from tests.cases.stories import served
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, august, july, june, october, september
from tests.disciplinary.test_investigations import investigate
from tests.exits import everything

OVERSIGHT = "/venues/nfx/reports/oversight/"


def rows(exchange, name, who="auditor", **span):
    return REPORTS[name].table(Asking(exchange.reader(who), exchange.venue, exchange.now, span)).rows


def test_caseload_carries_earlier_matters_in_and_counts_months_in_the_venues_zone(exchange):
    sanctioned(exchange)
    staging.charge(exchange.on(august(31), time(23, 30)), BIRCH)
    exchange.on(october(5))
    assert [(str(month), *figures) for month, _, *figures in rows(exchange, "caseload", since=july(1))] == [
        ("Jul 2025", 0, 0, 1),
        ("Aug 2025", 1, 0, 2),
        ("Sep 2025", 0, 1, 1),
        ("Oct 2025", 0, 0, 1),
    ]
    assert rows(exchange, "caseload", until=september(10))[-1][2:] == (0, 0, 2)


def test_fines_add_up_to_the_cent_and_a_reversal_counts_when_it_is_made(exchange):
    matter = sanctioned(exchange, costs="300.10")
    assert rows(exchange, "fines") == []
    pay(exchange.on(september(17)), matter, "0.10")
    pay(exchange, matter, "5000.20")
    reverse_last_payment(exchange.on(october(2)), matter)
    assert [row[1:] for row in rows(exchange, "fines")] == [
        (20000, 0, Decimal("300.10"), 0, Decimal("5000.30"), Decimal("15299.80")),
        (0, 0, 0, 0, Decimal("-5000.20"), Decimal("20300.00")),
    ]
    assert rows(exchange, "fines", since=october(1))[0][-1] == Decimal("20300.00")
    page = Visitor(exchange, "secretary").get("/venues/nfx/reports/fines/")
    assert "$20,000.00 in fines, $0.10 collected" in page
    assert "Oct 2025: collected −$5,000.20" in page


def test_stages_and_deadlines_count_a_default_that_no_worker_has_seen(exchange):
    served(exchange)
    birch = served(exchange, BIRCH)
    staging.answer(exchange.on(june(20)), birch, "none")
    exchange.on(july(20))
    stages = {row[1]: row[2:] for row in rows(exchange, "stages")}
    assert stages["Issued"] == (2, 3, 3, 0, None)
    assert stages["Served"] == (2, 26, 26, 0, None)  # Birch took 7 days. Alder's time ended as 9 July began.
    assert stages["Defaulted"] == (0, None, None, 1, 11)
    assert [row[2:] for row in rows(exchange, "deadlines", since=july(8), until=july(8))] == [
        ("Respondent", 1, 1, 0, 0)
    ]
    assert rows(exchange, "deadlines", since=july(9), until=july(9)) == []


def test_an_investigation_older_than_the_span_is_still_listed(exchange):
    _, birch = investigate(exchange, ALDER, BIRCH)
    staging.notify_subject(exchange, birch)
    staging.report(exchange.on(july(10)), birch)
    exchange.rule("rule_on_report", birch, choice="decline", reasons="Prices did move.")
    exchange.on(date(2026, 9, 1))
    due = date(2026, 6, 10)
    assert [row[1:] for row in rows(exchange, "investigations")] == [(ALDER, june(10), None, 448, "Opened", due)]
    assert [row[3:6] for row in rows(exchange, "investigations", until=july(31))] == [
        (None, 51, "Opened"),
        (july(10), 30, "Declined"),
    ]


def test_a_disciplinary_matter_is_an_investigation_until_it_is_referred(exchange):
    cbl = Exchange(exchange.now, "cbl")
    staging.open_matter(cbl, ALDER)
    staging.determine(cbl, BIRCH)
    assert [row[3:5] for row in rows(cbl.on(june(20)), "investigations")] == [(None, 10), (june(10), 0)]


def test_the_oversight_page_draws_five_charts_in_a_fixed_number_of_queries(exchange):
    def queries():
        auditor.get(OVERSIGHT)
        with CaptureQueriesContext(connection) as captured:
            assert auditor.get(OVERSIGHT).content.count(b'role="img"') == 5
        return len(captured)

    investigate(exchange, BIRCH)
    sanctioned(exchange)
    auditor = Visitor(exchange.on(october(1)), "auditor")
    few = queries()
    for firm in ("Cedar LLC", "Elm LLC"):
        investigate(exchange, firm)
        staging.fine(exchange, firm)
    assert queries() == few
    assert "the last 36" in auditor.get(OVERSIGHT, since="1970-01-01", until="2099-12-31")
    assert "has not come yet" in auditor.get(OVERSIGHT, since="2030-01-01")
    assert "Swap them" in auditor.get(OVERSIGHT, since="2025-02-01", until="2025-01-01")
    assert Visitor(exchange, "chair").get(OVERSIGHT).status == 404


def test_nothing_in_a_case_moves_the_counts_or_files_of_an_officer_who_stood_down(exchange):
    def counts(who):
        return Visitor(exchange, who).get(OVERSIGHT).text

    staging.charge(exchange, BIRCH)
    alone = {name: rows(exchange.on(june(20)), name) for name in PLACES}
    [inquiry], fine = investigate(exchange, ALDER), staging.fine(exchange, ALDER)
    for matter in (inquiry, fine):
        exchange.do("officer2", "recuse", matter, reason="A relative works there.")
    hidden, control = counts("officer2"), counts("officer")
    staging.notify_subject(exchange, inquiry)
    pay(exchange, fine, "12.34")
    assert counts("officer2") == hidden and counts("officer") != control
    assert {name: rows(exchange, name, "officer2") for name in PLACES} == alone
    haul = everything(exchange, "officer2")
    assert {OVERSIGHT, "/cases/?as=csv", "/venues/nfx/reports/caseload/?as=csv"} <= set(haul)
    assert haul.showing("12.34") == []
    assert [exit for exit in haul.showing(ALDER) if "as=" in exit and "/parties/" not in exit] == []
    [book] = [exit for exit in haul if "as=xlsx" in exit]
    assert "\t".join(haul[book.replace("xlsx", "csv")].split("\ufeff")[1].splitlines()[0].split(",")) in haul[book]
