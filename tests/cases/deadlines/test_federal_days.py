"""Government offices closed on Thursday 9 January 2025, by executive order."""

from datetime import date

import pytest

from cases.people.venues import ClosedDay
from disciplinary import staging
from rulebooks.counting import count
from tests.cases.imports.test_page import upload
from tests.cases.stories import deadline, standing
from tests.cases.web.visitor import Visitor

PAGE = "/venues/nfx/closed-days/"


def paid_fine(exchange):
    """Paid on 10 December 2024, so its federal notice is due on 9 January."""
    fine = staging.fine(exchange.on(date(2024, 12, 9)), "Alder Trading LLC")
    return fine, exchange.on(date(2024, 12, 10)).do("secretary", "record_payment", fine, amount="1000")


def test_a_date_on_such_a_day_stands_with_a_warning_and_the_reading(exchange):
    fine, outcome = paid_fine(exchange)
    assert standing(fine, "federal_notice") == ("2025-01-09", "open")
    assert "President Jimmy Carter" in outcome.warnings[0]
    page = Visitor(exchange, "secretary").get(f"/deadlines/{deadline(fine, 'federal_notice').id}/")
    assert "may or may not be a legal holiday, so the date has not moved" in page
    other = count(exchange.venue.rulebook, "federal_notice", date(2024, 12, 9))
    assert (other.warnings, "Reading: A closing by executive order" in other.explanation) == ([], True)


def test_an_operator_closes_a_federal_day_and_only_federal_periods_move(exchange):
    fine, _ = paid_fine(exchange)
    charges = staging.serve(exchange, "Birch Advisors LLC")
    secretary = Visitor(exchange, "secretary")
    page = secretary.get(PAGE, calendar="federal", year="2025")
    assert "Counted as open" in page
    for day in ("2025-01-09", "2024-12-24"):
        page = secretary.press(page, "Change the calendar", {"day": day, "closed": "yes", "reason": "Executive order"})
    assert "Changed here" in page and "Changed here" not in secretary.get(PAGE, year="2024")
    assert standing(fine, "federal_notice") == ("2025-01-10", "open")
    assert deadline(fine, "federal_notice").count.warnings == []
    assert standing(charges, "answer") == ("2025-01-02", "open")
    assert secretary.get(PAGE, calendar="lunar").status == 404


@pytest.mark.django_db(transaction=True)
def test_an_import_closes_a_day_on_the_calendar_that_it_names(exchange):
    fine, _ = paid_fine(exchange)
    administrator = Visitor(exchange, "administrator")
    assert "has no “lunar” calendar" in upload(
        administrator, "day,reason,calendar\n2025-01-09,Moon,lunar\n", "closed_days"
    )
    rows = "day,reason,calendar\n2025-01-09,Mourning,Federal\n2025-01-10,Flood,\n2025-01-10,Flood,federal\n"
    administrator.press(upload(administrator, rows, "closed_days"), "Import 3 rows")
    assert sorted(ClosedDay.objects.values_list("regime", flat=True)) == ["", "federal", "federal"]
    assert standing(fine, "federal_notice") == ("2025-01-13", "open")
