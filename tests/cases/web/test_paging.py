"""A long list is counted only so far, and can still be read to its end from either side."""

import pytest

from cases import paging
from cases.paging import page_of
from cases.people.models import Party
from disciplinary import staging


@pytest.fixture
def parties(exchange, monkeypatch):
    monkeypatch.setattr(paging, "COUNTED", 4)
    for number in range(11):
        Party.objects.create(venue=exchange.venue, name=f"{number:02}")
    return Party.objects.all()


def walk(rows, start, way):
    page = page_of(rows, start, 2)
    while True:
        yield page
        if getattr(page, way) is None:
            return
        page = page_of(rows, str(getattr(page, way)), 2)


def test_going_forward_gives_each_row_once_and_ends_with_the_count(parties):
    pages = list(walk(parties, None, "next"))

    assert [party for page in pages for party in page] == list(parties)
    assert [(page.total, page.place) for page in (pages[0], pages[-1])] == [
        ("More than 4", "Page 1"),
        ("11", "Page 6 of 6"),
    ]


def test_going_back_from_the_last_page_gives_each_row_once(parties):
    pages = list(walk(parties, "last", "previous"))

    assert ([party.name for party in pages[0]], pages[0].place, pages[0].next) == (["09", "10"], "Last page", None)
    assert [party for page in reversed(pages) for party in page] == list(parties)


@pytest.mark.parametrize("asked", ["0", "-0", "x", "²", "--1", "9" * 5000, "1.5"])
def test_what_names_no_page_gives_the_first(parties, asked):
    assert page_of(parties, asked, 2).number == 1


def test_the_list_and_the_api_count_all_when_asked(exchange, visit, monkeypatch):
    monkeypatch.setattr(paging, "COUNTED", 1)
    monkeypatch.setattr("cases.web.listing.PAGE", 1)
    staging.charge(exchange, "Alder LLC", "Birch LLC", "Cedar LLC")
    officer = visit("officer")

    def api(**asked):
        return officer.get("/api/matters/", page_size=1, **asked)

    assert "More than 1 matter" in officer.get("/cases/")
    assert "3 matters" in officer.get("/cases/", count="all")
    assert [api(**asked).response.json()["count"] for asked in ({}, {"count": "all"}, {"page": 3})] == [None, 3, 3]
    assert api(page="last").response.json()["results"] == api(page=3).response.json()["results"]
    assert api(page=4).status == api(page="x").status == 404
