"""One installation, several venues."""

from datetime import UTC, date, datetime

from cases.deadlines.models import Deadline
from cases.demo.exchange import Exchange
from disciplinary import staging
from tests.exits import everything


def test_each_venue_counts_in_its_own_zone_and_calendar(db):
    # It is Friday 6 June in Sydney, and still Thursday in New York. Monday the 9th is a holiday in Sydney alone.
    now = datetime(2025, 6, 5, 23, tzinfo=UTC)
    for rulebook in ("cbl", "cbl-au"):
        venue = Exchange(now, rulebook)
        firm = venue.add_party("Alder Trading LLC").name
        venue.open("alder", "request_review", party=firm, subject="7.5", decision="A refusal.", facts="A trade.")
    assert list(Deadline.objects.order_by("venue").values_list("due", "passes_at")) == [
        (date(2025, 6, 12), datetime(2025, 6, 13, 4, tzinfo=UTC)),
        (date(2025, 6, 16), datetime(2025, 6, 16, 14, tzinfo=UTC)),
    ]


def test_staff_of_one_venue_see_nothing_of_another(exchange):
    staging.serve(exchange, "Alder Trading LLC")
    other = Exchange(exchange.now, "cbl")
    before = everything(exchange, "secretary")
    staging.determine(other, "Zebra Carbon Ltd")
    after = everything(exchange, "secretary")

    assert after.showing("Alder")
    assert after.showing("Zebra") == []
    assert after.changes_from(before) == []
