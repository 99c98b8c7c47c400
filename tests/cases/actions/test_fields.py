"""Numbers and lengths are read as they were meant, dates lie where they can, and a list has a limit."""

from datetime import date
from decimal import Decimal
from uuid import uuid4

import pytest
from rest_framework.serializers import ValidationError

from cases.actions import fields
from cases.actions.inputs import check_dates
from cases.actions.locking import new_case
from cases.log.events import Source
from cases.refusals import Invalid, Refusal


@pytest.mark.parametrize(
    ("field", "typed", "meant"),
    [
        (fields.number("Lots", most=10**9), "5,000", 5000),
        (fields.number("Lots", most=10**9), " 1\u202f250\u202f000 lots", 1_250_000),
        (fields.money("Fine"), "$2,500.00", Decimal(2500)),
        (fields.money("Fine"), "USD 12,000", Decimal(12000)),
        (fields.price("Price"), "1,254.30", Decimal("1254.3")),
        (fields.price("Price"), "\u2212$4.5", Decimal("-4.5")),
        (fields.length("How long"), "2 weeks", "14 days"),
        (fields.length("How long"), "Six months", "6 months"),
        (fields.length("How long"), "10 working days", "10 business days"),
    ],
)
def test_a_figure_is_read_as_it_was_meant(field, typed, meant):
    assert field.run_validation(typed) == meant


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        (fields.price("Price"), "81,5"),
        (fields.price("Price"), "0,125"),
        (fields.price("Price"), "--4"),
        (fields.money("Fine"), "2.500,00"),
        (fields.money("Fine"), "$"),
        (fields.money("Fine"), "€500"),
        (fields.number("Lots"), "1,00"),
        (fields.length("How long"), "10 minutes"),
        (fields.length("How long"), "a while"),
    ],
)
def test_a_figure_that_could_be_misread_is_refused(field, typed):
    with pytest.raises(ValidationError, match="Write"):
        field.run_validation(typed)


class Dates(fields.Input):
    conduct = fields.day("Conduct", lies="past")
    answer = fields.day("Answer", lies="future")
    waived = fields.day("Waived", lies="usually future")
    other = fields.day("Other")


def warnings_for(exchange, entered_for, **form):
    at = exchange.now.replace(month=entered_for.month, day=entered_for.day)
    act = new_case(exchange.venue, uuid4(), exchange.now).begin("any", Source.STAFF, at)
    check_dates(act, Dates(), form)
    return act.warnings


def test_a_date_on_the_wrong_side_of_today_is_refused(exchange):
    with pytest.raises(Refusal) as refused:
        warnings_for(exchange, date(2025, 6, 10), conduct=date(2031, 1, 2), answer=date(2025, 6, 9))

    assert refused.value.fields == {
        "conduct": "2 January 2031 is in the future. Check the date.",
        "answer": "9 June 2025 is already past. Check the date.",
    }


def test_paper_entered_late_is_judged_as_of_its_own_day(exchange):
    assert warnings_for(exchange, date(2025, 6, 2), conduct=date(2025, 6, 2), answer=date(2025, 6, 5)) == []
    with pytest.raises(Refusal, match="after the day of this entry, 2 June 2025"):
        warnings_for(exchange, date(2025, 6, 2), conduct=date(2025, 6, 3))


def test_a_date_that_can_be_meant_is_only_warned_of(exchange):
    assert warnings_for(exchange, date(2025, 6, 10), waived=date(2025, 6, 9), other=date(2020, 6, 9)) == [
        "Waived: 9 June 2025 is already past. Check that you mean it.",
        "Other: 9 June 2020 is more than a year ago. Check that you mean it.",
    ]


ALLEGATION = {"rule": "III §24", "acts": "Spoofing."}


@pytest.mark.parametrize(
    ("path", "given"),
    [
        ("respondents", {"respondents": ["Alder Trading LLC"] * 10_000}),
        ("attachments", {"attachments": [str(uuid4())] * 10_000}),
        ("allegations", {"allegations": [ALLEGATION] * 10_000}),
        ("allegations.1.respondents", {"allegations": [ALLEGATION, ALLEGATION | {"respondents": ["A"] * 10_000}]}),
    ],
)
def test_a_list_that_is_too_long_is_refused_before_any_item_is_looked_up(
    exchange, django_assert_max_num_queries, path, given
):
    charges = {"respondents": [f"Firm {number}" for number in range(50)], "allegations": [ALLEGATION]}
    with django_assert_max_num_queries(20), pytest.raises(Invalid, match="this has 10,000") as refused:
        exchange.do("officer", "issue_charges", **charges | given)

    assert list(refused.value.fields) == [path]


def test_a_name_that_every_row_repeats_is_looked_up_once(exchange, django_assert_max_num_queries):
    rows = [ALLEGATION | {"respondents": ["No Such Firm"] * 50}] * 200
    with django_assert_max_num_queries(25), pytest.raises(Invalid, match="No party is called"):
        exchange.do("officer", "issue_charges", respondents=["No Such Firm"], allegations=rows)
