from datetime import date
from decimal import Decimal

import pytest

from cases.people.venues import rulebooks
from rulebooks.counting import term
from rulebooks.interest import accrued
from rulebooks.lengths import Length


@pytest.mark.parametrize(
    ("first", "length", "last"),
    [
        ("2020-06-29", "10 business days", "2020-07-13"),  # NYMEX notice 19-1099-BC
        ("2025-06-14", "1 business day", "2025-06-16"),
        ("2025-06-05", "30 days", "2025-07-04"),
        ("2025-06-10", "6 months", "2025-12-09"),
    ],
)
def test_a_term_counts_its_first_day_and_never_rolls(first, length, last):
    assert str(term(rulebooks().get("nfx"), date.fromisoformat(first), Length.parse(length)).due) == last


@pytest.mark.parametrize(
    ("through", "interest"), [("2025-01-31", "0.00"), ("2025-02-10", "10.00"), ("2025-02-20", "15.00")]
)
def test_interest_runs_on_what_was_owed_as_each_day_began(through, interest):
    changes = [(date(2025, 1, 1), Decimal(3650)), (date(2025, 2, 10), Decimal(-1825))]
    assert str(accrued(changes, Decimal(10), date(2025, 1, 31), date.fromisoformat(through))) == interest
