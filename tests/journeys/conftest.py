import shutil

import pytest
import time_machine
from playwright.sync_api import sync_playwright

from tests.journeys.browser import DESKTOP, Visitor

# The headless shell is Chromium with no window of its own to draw, and takes about half the processor time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
WATCH_POLICY = """addEventListener("securitypolicyviolation", (event) =>
    violated(`${event.documentURI} broke ${event.violatedDirective}: ${event.blockedURI} ${event.sourceFile}`), true)"""


@pytest.fixture
def visitor(live_server, exchange, settings, monkeypatch):
    chromium = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not chromium:
        pytest.skip("No Chromium is on PATH. Install it to run the browser journeys.")
    settings.SITE_URL = live_server.url
    # Playwright's event loop makes Django think that the test's own queries are asynchronous.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    with sync_playwright() as playwright, time_machine.travel(exchange.now.timestamp()) as clock:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        page = browser.new_page(viewport=DESKTOP)
        page.set_default_timeout(60_000)
        failures = []
        page.on("pageerror", lambda error: failures.append(str(error)))
        page.on("response", lambda response: response.status >= 500 and failures.append(response.url))
        page.expose_function("violated", failures.append)
        page.add_init_script(WATCH_POLICY)
        yield Visitor(page, live_server.url, exchange, clock)
        browser.close()
    assert failures == []
