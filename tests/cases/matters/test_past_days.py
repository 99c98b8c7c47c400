from datetime import date

import pytest

from cases.log.models import StoredEvent
from cases.matters import reports
from cases.matters.models import Case
from disciplinary import staging
from tests.cases.stories import entry, paper_answer, served, state, sweep_on


def stood(exchange, matter, day, **how):
    noon = reports.noon(date.fromisoformat(day), exchange.venue.rulebook)
    file = reports.as_of(matter.case_id, exchange.venue, noon, **how)
    return file and file.roots[0].state


@pytest.mark.parametrize(
    ("day", "as_it_was", "as_recorded"),
    [
        ("2025-06-09", None, None),
        ("2025-06-12", "issued", "issued"),
        ("2025-07-06", "served", "served"),
        ("2025-07-07", "answered", "served"),
        ("2025-07-09", "answered", "defaulted"),
        ("2025-07-10", "answered", "answered"),
    ],
)
def test_an_answer_received_on_7_july_and_entered_on_the_10th(exchange, day, as_it_was, as_recorded):
    matter = served(exchange)
    sweep_on(exchange, date(2025, 7, 9))
    paper_answer(exchange.on(date(2025, 7, 10)), matter, "2025-07-07")
    assert (stood(exchange, matter, day), stood(exchange, matter, day, recorded=True)) == (as_it_was, as_recorded)


def test_a_struck_entry_never_happened_but_was_once_on_the_record(exchange):
    matter = served(exchange)
    exchange.on(date(2025, 6, 20))
    exchange.do("secretary", "strike_entry", matter, subject=entry("serve_charges").hash, reason="It was not sent.")
    assert stood(exchange, matter, "2025-06-16") == "issued"
    assert stood(exchange, matter, "2025-06-16", recorded=True) == "served"


def test_looking_ahead_stores_nothing(exchange):
    matter = served(exchange)
    events = StoredEvent.objects.count()
    assert stood(exchange, matter, "2025-07-09") == "defaulted"
    assert (state(matter), StoredEvent.objects.count()) == ("served", events)


def test_case_numbers_begin_again_each_year(exchange):
    for day in (date(2025, 12, 30), date(2025, 12, 31), date(2026, 1, 2)):
        staging.charge(exchange.on(day), "Alder Trading LLC")
    assert sorted(map(str, Case.objects.all())) == ["2025-001", "2025-002", "2026-001"]
