"""Someone at a browser. The pages that they reach are checked by axe, and must fit a phone."""

import os
import re
from datetime import datetime, time
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from django.contrib.sessions.backends.db import SessionStore
from django.test import Client
from django.utils.text import slugify
from playwright.sync_api import expect

from cases.signin.sessions import ACTIVE
from tests.cases.web.visitor import NEVER

PASSWORD = "a fictional pass phrase"
DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 375, "height": 800}
SHAPES = "[...document.querySelectorAll('main *')].map(e => `${e.parentNode.tagName} ${e.tagName}.${e.classList}`)"
AUDITED = []


class Visitor:
    def __init__(self, page, site, exchange, clock):
        self.page, self.site, self.exchange, self.clock = page, site, exchange, clock
        self.audits = True

    def on(self, day):
        self.clock.move_to(datetime.combine(day, time(11), self.exchange.venue.rulebook.tz).timestamp())
        self.exchange.on(day, time(11))
        return self

    def audit(self):
        """Axe is slow, so a page is passed over if one audited in this run had all its sorts of element."""
        if not self.audits:
            return self
        if folder := os.environ.get("SCREENSHOTS"):
            self.photograph(Path(folder))
        heading, shapes = self.page.locator("h1").inner_text(), set(self.page.evaluate(SHAPES))
        if not any(shapes <= known for known in AUDITED):
            AUDITED.append(shapes)
            found = Axe().run(self.page).response["violations"]
            assert [(v["id"], v["nodes"][0]["html"]) for v in found] == [], heading
            self.page.set_viewport_size(PHONE)
            assert self.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], heading
            self.page.set_viewport_size(DESKTOP)
        return self

    def photograph(self, folder):
        name = f"{len(list(folder.glob('*-desktop.png'))):03}-{slugify(self.page.title())[:40]}"
        for label, size in (("phone", PHONE), ("desktop", DESKTOP)):
            self.page.set_viewport_size(size)
            self.page.screenshot(path=folder / f"{name}-{label}.png", full_page=True)

    def visit(self, path):
        self.page.goto(self.site + path)
        return self.audit()

    def leave(self):
        self.page.context.clear_cookies()
        return self

    def be(self, who):
        """Signed in already, on their home page."""
        client = Client()
        client.force_login(self.exchange.account(who))
        self.leave().page.context.add_cookies(
            [{"name": "sessionid", "value": client.session.session_key, "url": self.site}]
        )
        self.stay().page.goto(self.site)
        return self

    def sign_in(self, who):
        account = self.exchange.account(who)
        account.set_password(PASSWORD)
        account.save()
        self.leave().page.goto(f"{self.site}/sign-in/")
        self.fill({"E-mail address": account.email, "Password": PASSWORD})
        return self.press("Sign in", audit=False).stay()

    def stay(self):
        """The session will not be idle, however far the story's clock moves."""
        [key] = [cookie["value"] for cookie in self.page.context.cookies() if cookie["name"] == "sessionid"]
        session = SessionStore(key)
        session[ACTIVE] = NEVER.timestamp()
        session.save()
        return self

    def follow(self, name):
        """A link may be folded away, as the less usual actions are."""
        link = self.page.locator("a").filter(has_text=re.compile(rf"^\s*{re.escape(name)}")).first
        for fold in link.locator("xpath=ancestor::details[not(@open)]/summary").all():
            fold.click()
        with self.page.expect_navigation():
            link.click()
        return self.audit()

    def start(self, title):
        self.page.goto(f"{self.site}/new/")
        return self.audit().follow(title)

    def open_case(self, query=""):
        self.page.goto(f"{self.site}/cases/{query}")
        with self.page.expect_navigation():
            self.page.locator("tbody a").first.click()
        return self

    def press(self, name, *, audit=True):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=name).first.click()
        return self.audit() if audit else self

    def fill(self, values):
        """By label: True ticks a box, a path attaches a file, and a list gives each row's value."""
        for label, given in values.items():
            controls = self.page.get_by_label(re.compile(rf"^\s*{re.escape(label)}"))
            for index, value in enumerate(given if isinstance(given, list) else [given]):
                control = controls.nth(index)
                if isinstance(value, bool):
                    control.set_checked(value)
                elif control.get_attribute("type") == "file":
                    control.set_input_files(value)
                elif control.evaluate("control => control.tagName") == "SELECT":
                    control.select_option(label=value)
                else:
                    control.fill(str(value))
        return self

    def send(self):
        """Sends an action's form, and confirms it where the product first shows what will follow."""
        for _ in range(2):
            with self.page.expect_navigation():
                self.page.locator("main button.primary").click()
            self.audit()
            if self.page.locator("h1").inner_text() != "Check before you send":
                break
        assert self.page.locator("[role=alert]").all_inner_texts() == []
        return self

    def act(self, title, values=None):
        return self.follow(title).fill(values or {}).send()

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("link", name=name).first.click()
        return started.value.path()

    def sees(self, *texts):
        for text in texts:
            expect(self.page.locator("main")).to_contain_text(text)
        return self

    def misses(self, *texts):
        assert [text for text in texts if text in self.page.content()] == []
        return self
