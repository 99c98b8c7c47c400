"""Rules are matched however they are typed."""

from datetime import date

import pytest

from cases.matters.models import Matter
from reviews.waivers.citations import touch
from tests.disciplinary.stories import july
from tests.reviews.test_waivers import ALDER, BIRCH, answer, applied, granted


@pytest.mark.parametrize(
    ("waived", "holds", "lacks"),
    [
        ("P3.1", ["3.1", "Rule 3.1(a)", "p 3.1", "§3.1.", "Procedure 3.1", "３.１", "3-1"], ["3.10", "1", "13.1"]),
        ("6.1 and 7.3", ["6.1", "P7.3", "7.3 or 9.9"], ["6.3", "7.1"]),
        ("Rules 6.1, 7.3; 8 & P9.2", ["7.3", "8.4", "9.2"], ["9.1"]),
        ("6.1 to 6.4", ["6.1", "6.3", "6.4(b)"], ["6.5", "6.10"]),
        ("P6.9–P6.11", ["6.10"], ["6.2"]),
        ("6.1-4", ["6.3"], ["4", "6.5"]),
        ("3.1(a) and (c)", ["3.1(c)", "3.1a", "3.1"], ["3.1(b)"]),
        ("3.1(a)-(c)", ["3.1(b)"], ["3.1(d)"]),
        ("P1.4 ¶1.1", ["1.4 para 1.1", "1.4"], ["1.1", "1.4 ¶2"]),
        ("3.1 (representatives), for 30 days", ["3.1"], ["30"]),
        ("3.1 (fees)", ["3.1(a)"], ["3.2"]),
    ],
)
def test_a_waiver_touches_the_rules_that_its_words_cite(waived, holds, lacks):
    assert [rule for rule in (*holds, *lacks) if touch(waived, rule)] == holds


def test_the_register_answers_for_each_rule_of_several(cbl):
    granted(cbl, applied(cbl, rule="P6.1 and 7.3"))
    assert [answer(cbl, july(2), rule).split()[0] for rule in ("6.1", "P7.3", "7", "6.3")] == [
        "Yes.",
        "Yes.",
        "Part",
        "No.",
    ]
    both = answer(cbl, july(2), "7.3, 8.1", firm="ALDER-trading")
    assert both.startswith("Yes. 7.3 is waived") and "No. 8.1 is not waived" in both


def test_a_grant_can_waive_only_some_of_the_rules_asked_for(cbl):
    granted(cbl, applied(cbl, rule="6.1 and 7.3"), rule="7.3")
    assert [answer(cbl, july(2), rule)[:2] for rule in ("6.1", "7.3")] == ["No", "Ye"]


def test_an_application_for_a_year_long_past_is_warned_of(cbl):
    asked = {
        "rule": "3.1",
        "reasons": "Leave.",
        "basis": "Hardship.",
        "first": date(2020, 1, 6),
        "last": date(2020, 2, 3),
    }
    done = cbl.do("officer", "apply_for_waiver", party=cbl.firm(ALDER).name, **asked)
    assert "6 January 2020" in done.warnings[0]


def test_revoking_one_of_two_waivers_of_a_rule_warns_that_the_other_goes_on(cbl):
    first, second = granted(cbl), granted(cbl, applied(cbl, rule="P3"))
    assert f"in case {second.case}" in cbl.do("officer", "revoke_waiver", first, reasons="Misuse.").warnings[0]


def test_another_holder_gets_the_rules_numbers_and_not_the_applicants_words(cbl):
    granted(cbl, applied(cbl, rule="3.1 and 3.2, as our trader has left"), others=[cbl.firm(BIRCH).name])
    assert Matter.objects.get(party__name=BIRCH).facts.rule == "3.1 and 3.2"
