"""The Letters page offers a venue the passages of its own letters, and no others."""

from datetime import UTC, datetime

from cases.demo.stories import tell_all
from cases.documents.wording import Passage, passages, passages_of
from cases.people.venues import Venue, rulebooks
from tests.cases.web.visitor import Visitor


def test_the_page_leaves_out_letters_that_the_venue_never_sends(exchange):
    page = Visitor(exchange, "administrator").get("/venues/nfx/letters/")
    assert "Statement of charges" in page
    assert "Notice of determination" not in page


def test_every_passage_belongs_to_a_shipped_rulebook():
    books = [rulebooks().get(name) for name in ("nfx", "cbl", "nodal", "liffe")]
    named = {name for passage in passages().values() for name in passage.needs.split()}
    assert {name for name in named if not any(book.meets(name) for book in books)} == set()


def test_each_passage_that_the_demo_prints_can_be_reworded_at_its_venue(db, monkeypatch):
    printed, filled = set(), Passage.filled

    def watched(passage, venue, values):
        printed.add((venue.pk, passage.key))
        return filled(passage, venue, values)

    monkeypatch.setattr(Passage, "filled", watched)
    tell_all(datetime(2025, 9, 16, 14, tzinfo=UTC))
    assert len({key for _, key in printed}) > len(passages()) / 2
    assert printed - {(venue.pk, key) for venue in Venue.objects.all() for key in passages_of(venue)} == set()
