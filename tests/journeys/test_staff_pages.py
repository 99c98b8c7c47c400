"""Every page that staff can reach by links passes axe, fits a phone and works by keyboard."""

from datetime import UTC, datetime
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import resolve

from cases.demo.stories import tell_all
from cases.matters.models import Matter
from tests.cases.web.routes import routes
from tests.journeys.browser import DESKTOP, PHONE
from tests.journeys.keyboard import keyboard_faults

STAFF = ("officer", "panelist1", "operations", "auditor", "secretary", "administrator")
FILES = {"document", "export_log", "feed", "preview", "public_key", "public_keys", "receipt_pdf"}
FILES |= {"record_pdf", "record_zip"}
PORTAL = {"representatives"}
LISTS = {"home", "cases", "reports", "people", "pool", "ranges", "contracts"}
SUBJECTS = {"", "cases", "search", "matters", "deadlines", "receipts", "new", "venues"}
LINKS = """[...document.querySelectorAll("a[href]:not([download]), form[role=search][action]")]
    .map(e => e.href ?? `${e.action}?q=Alder`).filter(url => url.startsWith(location.origin))"""
# A row that has the same elements as an earlier one would only repeat its faults, and slowly.
THIN = """for (const list of document.querySelectorAll("main :is(tbody, ul, ol)")) {
    const seen = new Set();
    for (const row of [...list.children]) {
        const shape = [row, ...row.querySelectorAll("*")].map(e => `${e.tagName}.${e.classList}`).join();
        if (seen.has(shape) && row !== list.children[1]) row.remove();
        seen.add(shape);
    }
}"""


@pytest.fixture
def exchanges(transactional_db):
    return tell_all(datetime(2025, 9, 16, 14, tzinfo=UTC))


@pytest.fixture
def exchange(exchanges):
    return exchanges["nfx"]


def sort_of(url, who, kinds):
    """One page stands for its route. But each report, each kind of case and each role's home is a page of its own."""
    address = urlsplit(url)
    found = resolve(address.path)
    if found.url_name in FILES or address.path.startswith("/api/") or "as=" in address.query:
        return None
    variants = {"home": who, "report": found.kwargs.get("name"), "matter": kinds.get(found.kwargs.get("matter"))}
    return found.url_name, variants.get(found.url_name)


def faults_of(page):
    page.set_viewport_size(PHONE)
    fits = page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.set_viewport_size(DESKTOP)
    page.evaluate(THIN)
    faults = keyboard_faults(page)
    faults += [f"{found['id']}: {found['nodes'][0]['html']}" for found in Axe().run(page).response["violations"]]
    return faults if fits else [*faults, "It is wider than a phone"]


def test_every_staff_page_passes_axe_and_works_by_keyboard(visitor, exchanges):
    kinds = {matter.id: (matter.parent or matter).kind for matter in Matter.objects.select_related("parent")}
    page, faults = visitor.page, {}
    for venue, who in [*(("nfx", who) for who in STAFF), *((venue, "auditor") for venue in exchanges)]:
        visitor.exchange = exchanges[venue]
        visitor.be(who)
        # Lists are read again as each person, who may be offered more there.
        waiting, opened = [page.url], set()
        while waiting:
            url = waiting.pop(0).partition("#")[0]
            sort = sort_of(url, who, kinds)
            if sort is None or sort in opened or (sort in faults and sort[0] not in LISTS):
                continue
            opened.add(sort)
            assert page.goto(url).status == 200, f"A link leads {who} to {url}, which is refused"
            waiting += page.evaluate(LINKS)
            sort = sort_of(page.url, who, kinds)  # It may have led elsewhere.
            if sort not in faults:
                faults[sort] = faults_of(page)
                print(who, *sort, *faults[sort])

    reached = {route for route, _ in faults}
    print(f"{len(faults)} pages on {len(reached)} routes")
    expected = {route.name for route in routes() if route.subject in SUBJECTS and not route.is_api} - FILES - PORTAL
    assert ({sort: found for sort, found in faults.items() if found}, expected - reached) == ({}, set())
