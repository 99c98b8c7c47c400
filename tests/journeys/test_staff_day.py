"""What staff rely on between actions: the home page, long lists, the menu and a printed case."""

from datetime import date
from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from cases import paging
from cases.web import listing
from disciplinary import staging


def printed(visitor):
    pages = PdfReader(BytesIO(visitor.page.pdf())).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_a_case_prints_with_its_folded_parts_and_without_its_controls(visitor, exchange):
    matter = staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")
    visitor.on(date(2025, 6, 16))

    for who, name in (("officer", "Erin Example"), ("alder", "Robin Alder")):
        paper = printed(visitor.be(who).visit(f"/matters/{matter.id}/"))

        wanted = (f"As {name} could read it on 16 Jun 2025", "8 Jul 2025", "The paper was served", "Page 1 of")
        controls = ("Sign out", "ZIP of the original", "Receipt", "Details", "Not possible now", "How this date")
        assert [text for text in wanted if text not in paper] == []
        assert [text for text in controls if text in paper] == []


def test_an_officer_goes_from_the_days_count_to_a_case_that_awaits_the_committee(visitor, exchange):
    staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")

    visitor.on(date(2025, 7, 7)).be("officer").sees("0 overdue", "1 due in the next seven days")
    visitor.follow("2025-001").sees("Due tomorrow").misses("Awaits the committee")

    visitor.on(date(2025, 7, 9)).be("officer").sees("1 overdue", "0 due in the next seven days")
    visitor.follow("2025-001").sees("Awaits the committee")
    visitor.be("chair").follow("See what awaits your ruling").sees("Alder Trading LLC")


def test_a_list_too_long_to_count_can_be_read_from_either_end(visitor, exchange, monkeypatch):
    monkeypatch.setattr(paging, "COUNTED", 3)
    monkeypatch.setattr(listing, "PAGE", 1)
    for name in ("Alder", "Birch", "Cedar", "Dogwood", "Elm"):
        staging.serve(exchange, f"{name} Trading LLC")

    visitor.on(date(2025, 6, 11)).be("officer").follow("Cases").sees("More than 3 matters", "Elm")
    visitor.follow("Last").sees("Last page", "Alder").follow("← Previous").sees("Page 2 from the end", "Birch")
    visitor.follow("First").follow("Count them all").sees("5 matters", "Page 1 of 5")


def test_escape_closes_the_menu_and_gives_the_focus_back(visitor):
    page = visitor.be("officer").page
    page.locator(".more summary").press("Enter")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Notices")).to_be_focused()

    page.keyboard.press("Escape")

    expect(page.get_by_role("link", name="Notices")).to_be_hidden()
    expect(page.locator(".more summary")).to_be_focused()
