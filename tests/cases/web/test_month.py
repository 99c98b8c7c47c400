"""The calendar shows a few deadlines a day, and has the rest a click away."""

from datetime import timedelta

import pytest
from django.db.models import F

from cases.deadlines.models import Deadline, Status
from disciplinary import staging

FIRMS = ("Alder LLC", "Birch LLC", "Cedar LLC")
CALENDAR = "/venues/nfx/calendar/"


@pytest.fixture
def day(exchange, monkeypatch):
    monkeypatch.setattr("cases.web.month.IN_A_CELL", 2)
    monkeypatch.setattr("cases.web.month.IN_A_PAGE", 2)
    for firm in FIRMS:
        staging.serve(exchange, firm)
    [due] = set(Deadline.objects.filter(name="answer").values_list("due", flat=True))
    return due


def named(page):
    return [firm for firm in FIRMS if firm in page]


def test_a_crowded_day_links_to_all_of_its_deadlines(visit, day):
    officer = visit("officer")
    month = officer.get(CALENDAR, month=f"{day:%Y-%m}")
    first, second = (officer.get(CALENDAR, day=str(day), page=number) for number in (1, 2))

    assert len(named(month)) == 2 and "1 more" in month
    assert any(link.endswith(f"?day={day}") for link in month.markup.links)
    assert "3 deadlines" in first
    assert sorted(named(first) + named(second)) == list(FIRMS)


@pytest.mark.parametrize(("span", "written"), [("month", "%Y-%m"), ("day", "%Y-%m-%d")])
def test_the_download_has_every_deadline(visit, day, span, written):
    file = visit("officer").get(CALENDAR, **{span: day.strftime(written), "as": "csv"})

    assert not file.is_html
    assert named(file.content.decode()) == list(FIRMS)


def test_a_day_counts_only_what_its_reader_may_see(visit, day):
    page = visit("panelist1").get(CALENDAR, day=str(day))

    assert "0 deadlines" in page and not named(page)


def test_an_overdue_duty_is_not_crowded_out_by_open_ones(visit, day):
    Deadline.objects.filter(name="answer", party__name=FIRMS[-1]).update(
        status=Status.MISSED, passes_at=F("passes_at") - timedelta(hours=12)
    )

    assert FIRMS[-1] in visit("officer").get(CALENDAR, month=f"{day:%Y-%m}")
