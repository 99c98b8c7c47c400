"""Claims for a system failure. The exchange is closed on Thursday 19 June 2025."""

from datetime import time
from decimal import Decimal

import pytest
from django.template.loader import render_to_string

from cases.deadlines.models import Deadline
from reviews.compensation.sharing import shares
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, clocks, fresh, july, june, refused, state
from tests.who import CLERKS

# Checked by the access matrix.
WHO_MAY = {
    "claim_compensation": f"{CLERKS} respondent",
    "rule_on_compensation": CLERKS,
    "share_out_compensation": CLERKS,
}


def claim(exchange, firm=ALDER, amount="1000", day=None, who="", **more):
    exchange.firm(firm)
    told = {"party": firm, "on": day or exchange.now.date(), "amount": amount, "failure": "A lost order.", **more}
    return exchange.open(who or firm.split()[0].lower(), "claim_compensation", **told)[0]


def allowed(exchange, firm, amount, **more):
    matter = claim(exchange, firm, amount, **more)
    exchange.do("officer", "rule_on_compensation", matter, choice="allow")
    return matter


def share_out(exchange, **more):
    return exchange.open("secretary", "share_out_compensation", on=june(1), **more)[0]


@pytest.mark.parametrize(
    ("claims", "most", "expected"),
    [
        ("10 20.01", "30.01", "10 20.01"),
        ("100000 100000 100000", "200000", "66666.67 66666.67 66666.66"),
        ("1 2 4", "1", "0.14 0.29 0.57"),
        ("0.01 999999999999.99", "200000", "0 200000"),
    ],
)
def test_shares_are_in_proportion_and_add_up_to_the_cent(claims, most, expected):
    assert shares([*map(Decimal, claims.split())], Decimal(most)) == [*map(Decimal, expected.split())]


def test_a_claim_is_in_time_at_noon_on_the_next_business_day_and_barred_a_second_later(exchange):
    timely = claim(exchange.on(june(20), time(11, 59, 59)), day=june(18))
    late = claim(exchange, BIRCH, day=june(18))
    assert (state(timely), clocks(timely, "compensation_claim")) == ("filed", [(june(20), "met")])
    assert (state(late), clocks(late, "compensation_claim")) == ("barred", [(june(20), "lapsed")])
    assert "20 Jun 2025, 12:00" in Visitor(exchange, "birch").get(f"/matters/{late.id}/")
    with refused(r"barred \(II §8\(b\)\(4\)\)"):
        exchange.do("officer", "rule_on_compensation", late, choice="allow")


def test_a_portal_task_gives_the_time_of_day(exchange):
    claim(exchange)
    task = render_to_string(
        "portal/task.html", {"deadline": Deadline.objects.get(), "today": june(10), "zone": "America/New_York"}
    )
    assert "receive it by <strong>Wednesday 11 June 2025, 12:00</strong>" in " ".join(task.split())


def test_a_paper_claim_from_the_last_day_needs_its_time_of_receipt(exchange):
    paper = {"day": june(10), "who": "officer"}
    with refused("11 June 2025, 12:00.*time of day"):
        claim(exchange.on(june(16)), occurred_at="2025-06-11", **paper)
    assert state(claim(exchange, occurred_at="2025-06-11 11:00", **paper)) == "filed"
    with refused("follows the failure"):
        claim(exchange, day=june(17))


def test_no_more_is_allowed_than_was_claimed_and_less_takes_reasons(exchange):
    matter = claim(exchange)
    with refused("1,000.00 claimed"):
        exchange.do("officer", "rule_on_compensation", matter, choice="allow", amount="1000.01")
    with refused("Give reasons"):
        exchange.do("officer", "rule_on_compensation", matter, choice="allow", amount="600")
    exchange.do("officer", "rule_on_compensation", matter, choice="allow", amount="600", reasons="Part was its own.")
    share_out(exchange.on(july(2)))
    assert fresh(matter).facts.share == 600


def test_a_month_shares_the_limit_and_no_claimant_sees_another(exchange):
    alder, birch = allowed(exchange, ALDER, "170000"), allowed(exchange, BIRCH, "130000")
    next_month = allowed(exchange.on(july(1)), BIRCH, "5000")
    pool = share_out(exchange.on(july(2)), amount="150000")
    assert [fresh(m).facts.share for m in (alder, birch, next_month)] == [
        Decimal("113333.33"),
        Decimal("86666.67"),
        None,
    ]
    firm = Visitor(exchange, "alder")
    page = firm.get(f"/matters/{alder.id}/")
    assert "$113,333.33" in page
    assert not any(words in page for words in ("Birch", "86,666", "130,000", "300,000", pool.case.reference))
    assert [firm.get(f"/matters/{other.id}/").status for other in (pool, birch)] == [404, 404]


def test_a_month_waits_for_its_last_claim_and_every_ruling(exchange):
    matter = claim(exchange)
    with refused("until 1 July 2025, 12:00"):
        share_out(exchange.on(july(1)))
    with refused("was not decided"):
        share_out(exchange.on(july(2)))
    exchange.do("officer", "rule_on_compensation", matter, choice="refuse", reasons="Never acknowledged.")
    with refused("nothing to share"):
        share_out(exchange)


def test_insurance_recovered_later_replaces_the_shares(exchange):
    matter = allowed(exchange, ALDER, "300000")
    first = share_out(exchange.on(july(2)))
    with refused("shared out already"):
        share_out(exchange)
    second = share_out(exchange, amount="250000")
    assert (state(first), state(second), fresh(matter).facts.share) == ("replaced", "shared", 250000)
