"""An excess from Wednesday 11 June 2025 must be filed for by Wednesday 18 June. 19 June is closed."""

from datetime import date

import pytest

from cases.imports.docket import import_docket
from cases.matters.models import Matter
from reviews.contracts.catalogue import save_contract
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, clocks, fresh, june, pdf_text, refused, state, states, wait_until
from tests.who import APPLICANTS, FILERS

# Checked by the access matrix.
WHO_MAY = {
    "apply_for_aggregation_exclusion": APPLICANTS,
    "apply_for_conditional_limit": APPLICANTS,
    "apply_for_exemption": APPLICANTS,
    "grant_exemption": "enforcement",
    "investigate_excess": "enforcement",
    "refuse_exemption": "enforcement",
    "renew_exemption": FILERS,
    "revoke_exemption": "enforcement",
    "withdraw_exemption": FILERS,
}

FILING, RENEWAL = "exemption_filing", "exemption_renewal"
SAID = {"exposure": "Sales at fixed prices.", "conditions": True}
UNDERTAKINGS = {"no_nymex_position": True, "reports_positions": True, "answers_requests": True}
LAST_DAY, DAY_AFTER = date(2026, 6, 24), date(2026, 6, 25)


def opened(exchange, action, typed, who="alder"):
    return exchange.open(who, action, party=exchange.firm(ALDER).name, **{**SAID, **typed})[0]


def applied(exchange, who="alder", **more):
    return opened(exchange, "apply_for_exemption", {"choice": "hedge", "subject": "HHQ", "level": 3000, **more}, who)


def conditional(exchange, **more):
    return opened(exchange, "apply_for_conditional_limit", {"subject": "HHQ", "level": 5000, **UNDERTAKINGS, **more})


def granted(exchange, **more):
    matter = applied(exchange.on(june(18)), **more)
    exchange.on(june(24)).do("officer", "grant_exemption", matter)
    return matter


def enter_limit(exchange):
    save_contract(exchange.venue, {"spot_month_limit": 1000}, key="203", by=None, now=exchange.now)


def page(exchange, who, matter):
    return Visitor(exchange, who).get(f"/matters/{matter.id}/")


def test_a_grant_excuses_an_excess_that_was_filed_for_in_time(exchange):
    matter = granted(exchange, on=june(11))

    assert (state(matter), clocks(matter, FILING)) == ("in_force", [(june(18), "met")])
    letter = pdf_text(matter, "Grant of exemption")
    assert "11 June 2025" in letter and "24 June 2026" in letter and "3,000 lots" in letter
    with refused("only a refusal"):
        exchange.do("officer", "investigate_excess", matter, on=june(11))


def test_a_late_filing_offers_an_investigation_that_the_firm_cannot_see(exchange):
    matter = applied(exchange.on(june(20)), on=june(11))
    assert (clocks(matter, FILING), states(matter, "alert")) == ([(june(18), "lapsed")], ["open"])
    exchange.do("officer", "grant_exemption", matter)

    exchange.do(
        "officer", "investigate_excess", matter, on=june(11), until=june(20), clearing_firm=exchange.firm(BIRCH).name
    )

    subjects = Matter.objects.filter(kind="investigation")
    assert {subject.party.name for subject in subjects} == {ALDER, BIRCH}
    assert "from 11 June 2025 to 20 June 2025" in subjects[0].facts.why
    assert states(matter, "alert") == ["resolved"]
    seen = page(exchange, "alder", matter)
    assert "is not excused" in seen and "nvestigat" not in seen
    with refused("already"):
        exchange.do("officer", "investigate_excess", matter, on=june(11))


@pytest.mark.parametrize(
    ("who", "action", "typed", "ending"),
    [
        ("officer", "refuse_exemption", {"reasons": "No hedge."}, "refused"),
        ("alder", "withdraw_exemption", {}, "withdrawn"),
    ],
)
def test_a_timely_filing_excuses_nothing_unless_it_is_granted(exchange, who, action, typed, ending):
    matter = applied(exchange.on(june(18)), on=june(11))
    assert states(matter, "alert") == []

    exchange.do(who, action, matter, **typed)

    assert (state(matter), states(matter, "alert")) == (ending, ["open"])
    exchange.do("officer", "investigate_excess", matter, on=june(11))
    assert exchange.linked(matter).kind == "investigation"


def test_the_exchange_can_have_required_an_earlier_filing(exchange):
    matter = applied(exchange.on(june(16)), "officer", on=june(11), required_by=june(13))

    assert clocks(matter, FILING) == [(june(13), "lapsed")]
    with refused("must lie between"):
        applied(exchange, "officer", on=june(11), required_by=june(20))


@pytest.mark.parametrize(
    ("typed", "problem"),
    [
        ({"conditions": False}, r"must state.*V §13\(d\)\(i\)"),
        ({"on": june(11)}, "cannot be after this filing"),
        ({"subject": "HHQQ"}, "Did you mean"),
        ({"subject": "ZFDQ"}, "338A or 338C"),
    ],
)
def test_a_faulty_application_is_refused(exchange, typed, problem):
    with refused(problem):
        applied(exchange, **typed)


def test_the_spot_month_limit_shows_beside_the_level(exchange):
    enter_limit(exchange)

    assert "3,000 lots, against a spot-month limit of 1,000 lots" in page(exchange, "officer", applied(exchange))
    nodal = applied(exchange, subject="WSA", level=9000)
    for seen in (page(exchange, "alder", nodal), Visitor(exchange, "officer").form(nodal, "grant_exemption")):
        assert "9,000 lots, against a spot-month limit of 7,500 lots" in seen and "listed by Nodal Exchange" in seen


def test_it_expires_by_itself_after_the_last_day_to_renew(exchange):
    matter = granted(exchange)

    wait_until(exchange, matter, LAST_DAY)
    assert state(matter) == "in_force"
    wait_until(exchange, matter, DAY_AFTER)
    assert (state(matter), clocks(matter, RENEWAL)) == ("expired", [(LAST_DAY, "missed")])
    with refused("Apply afresh"):
        exchange.do("alder", "renew_exemption", matter, **SAID)


def test_a_renewal_on_paper_that_came_in_time_undoes_the_expiry(exchange):
    matter = granted(exchange)
    wait_until(exchange, matter, DAY_AFTER)

    exchange.do("secretary", "renew_exemption", matter, **SAID, occurred_at=str(LAST_DAY))

    assert (state(matter), clocks(matter, RENEWAL)) == ("in_force", [(LAST_DAY, "met")])


def test_a_renewal_keeps_it_in_force_and_its_approval_starts_the_next_year(exchange):
    matter = granted(exchange)
    with refused("no updated application"):
        exchange.do("officer", "grant_exemption", matter)
    exchange.on(LAST_DAY).do("alder", "renew_exemption", matter, **SAID, level=4000)
    wait_until(exchange, matter, date(2026, 7, 10))
    assert (state(matter), fresh(matter).before) == ("in_force", "enforcement")
    with refused("before the application"):
        exchange.do("officer", "grant_exemption", matter, occurred_at="2026-06-01")

    exchange.do("officer", "grant_exemption", matter)

    # 10 July 2027 is a Saturday, and NFX rolls backward.
    assert clocks(matter, RENEWAL) == [(LAST_DAY, "met"), (date(2027, 7, 9), "open")]
    assert fresh(matter).before == ""


def test_refusing_a_renewal_once_its_year_is_over_ends_the_exemption(exchange):
    matter = granted(exchange)
    exchange.on(LAST_DAY).do("alder", "renew_exemption", matter, **SAID)

    exchange.on(DAY_AFTER).do("officer", "refuse_exemption", matter, reasons="The sales have ended.")

    assert state(matter) == "refused"


def test_revoking_it_stops_its_clock(exchange):
    matter = granted(exchange)

    exchange.do("officer", "revoke_exemption", matter, reasons="Its terms were broken.")

    assert (state(matter), clocks(matter, RENEWAL)) == ("revoked", [(LAST_DAY, "cancelled")])


@pytest.mark.parametrize(("code", "most"), [("HHQ", 5000), ("NNQ", 20_000)])
def test_the_conditional_limit_is_at_most_five_times_that_of_hhq(exchange, code, most):
    enter_limit(exchange)
    with refused(f"{most:,} lots"):
        conditional(exchange, subject=code, level=most + 1)
    matter = conditional(exchange, subject=code, level=most)
    with refused(f"{most:,} lots"):
        exchange.do("officer", "grant_exemption", matter, level=most + 1)

    exchange.do("officer", "grant_exemption", matter)

    with refused("CME/NYMEX"):
        exchange.do("alder", "renew_exemption", matter, **SAID)
    exchange.do("alder", "renew_exemption", matter, **SAID, **UNDERTAKINGS)


def test_the_conditional_limit_needs_its_contract_its_undertakings_and_a_limit_to_multiply(exchange):
    with refused("only for HHQ and NNQ"):
        conditional(exchange, subject="BFQ")
    for undertaking in UNDERTAKINGS:
        with refused(r"must state.*V §13\(a\)\(ii\)"):
            conditional(exchange, **{undertaking: False})
    matter = conditional(exchange)
    with refused("must enter that limit"):
        exchange.do("officer", "grant_exemption", matter)


def test_exclusion_for_legal_risk_needs_a_certificate_and_for_independence_does_not(exchange):
    action, typed = "apply_for_aggregation_exclusion", {"choice": "legal_risk", "unaware": True}
    with refused("officer's certificate"):
        opened(exchange, action, typed)
    with refused("separate traders"):
        opened(exchange, action, {"choice": "independence"})

    certified = opened(exchange, action, {**typed, "attachments": [exchange.upload("alder", "Certificate")]})
    for matter in (certified, opened(exchange, action, {"choice": "independence", "independent": True})):
        exchange.do("officer", "grant_exemption", matter)
        assert state(matter) == "in_force"


def test_a_docket_brings_over_exemptions_even_for_a_contract_that_is_not_listed(exchange, tmp_path):
    docket = tmp_path / "docket.csv"
    docket.write_text(
        "case,date,action,party,on,subject\n"
        "expires,2024-06-18,apply_for_exemption,Alder,2024-06-11,Delisted gas\n"
        "expires,2024-06-24,grant_exemption,,,\n"
        "renewed,2024-06-18,apply_for_exemption,Birch,,ZFDQ\n"
        "renewed,2024-06-24,grant_exemption,,,\n"
        "renewed,2025-06-18,renew_exemption,,,\n"
        "late,2024-06-20,apply_for_exemption,Cedar,2024-06-11,HHQ\n"
        "late,2024-06-21,investigate_excess,,,\n"
    )

    report = import_docket(docket, "nfx", exchange.on(june(25)).now)

    assert (report["refused"], report["late"]) == ([], [7])
    found = {row["case"]: (row["state"], [d["status"] for d in row["deadlines"]]) for row in report["matters"]}
    assert found.pop("late-investigation")[0] == "opened"
    assert found == {
        "expires": ("expired", ["met", "missed"]),
        "renewed": ("in_force", ["met"]),
        "late": ("applied", ["lapsed"]),
    }
