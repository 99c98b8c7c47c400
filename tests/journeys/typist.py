"""Someone with only a keyboard. Every page that they reach is checked by axe, with none passed over."""

import os
import re
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from django.utils.text import slugify

from tests.journeys.browser import PHONE, Visitor

MOST_TABS = 150
FOCUSED = """target => {
    const active = document.activeElement;
    return active === target || (target.type === "radio" && active.name === target.name);
}"""
RING = "getComputedStyle(document.activeElement).outlineStyle"


class Typist(Visitor):
    def __init__(self, visitor, screen):
        super().__init__(visitor.page, visitor.site, visitor.exchange, visitor.clock)
        self.screen, self.pages = screen, []
        self.page.set_viewport_size(screen)

    def audit(self):
        self.page.wait_for_load_state()
        title = self.page.title()
        self.pages.append(title)
        if folder := os.environ.get("SCREENSHOTS"):
            name = f"{self.screen['width']}-{len(self.pages):02}-{slugify(title)[:30]}.png"
            self.page.screenshot(path=Path(folder) / name, full_page=True)
        found = Axe().run(self.page).response["violations"]
        assert [(v["id"], v["nodes"][0]["html"]) for v in found] == [], title
        self.page.set_viewport_size(PHONE)
        assert self.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], title
        self.page.set_viewport_size(self.screen)
        return self

    def reach(self, target):
        """By Tab alone, first opening whatever it is folded into."""
        element = target.element_handle()
        for fold in target.locator("xpath=ancestor::details[not(@open)]/summary").all():
            if fold.evaluate("(summary, target) => summary !== target", element):
                self.reach(fold).press("Enter")
        for _ in range(MOST_TABS):
            if element.evaluate(FOCUSED):
                assert self.page.evaluate(RING) != "none", f"The focus cannot be seen on {target}"
                return self.page.keyboard
            self.page.keyboard.press("Tab")
        raise AssertionError(f"Tab never reaches {target}")

    def _enter(self, target):
        keyboard = self.reach(target)
        with self.page.expect_navigation():
            keyboard.press("Enter")
        return self.audit()

    def _link(self, name):
        return self.page.locator("a").filter(has_text=re.compile(rf"^\s*{re.escape(name)}")).first

    def follow(self, name):
        return self._enter(self._link(name))

    def press(self, name):
        return self._enter(self.page.locator("button:not([aria-hidden])").filter(has_text=name).first)

    def download(self, name):
        keyboard = self.reach(self._link(name))
        with self.page.expect_download() as started:
            keyboard.press("Enter")
        return started.value.path()

    def fill(self, values):
        """By label, and the last control of that label if there are several."""
        for label, given in values.items():
            self._type(self.page.get_by_label(re.compile(rf"^\s*{re.escape(label)}")).last, given)
        return self

    def choose(self, control):
        self._type(control, True)
        return self

    def _type(self, control, given):
        keyboard, kind = self.reach(control), control.evaluate("control => control.type")
        if kind == "radio":
            keyboard.press("Space")
            for _ in range(MOST_TABS):
                if control.is_checked():
                    break
                keyboard.press("ArrowDown")
        elif kind == "checkbox":
            if control.is_checked() != given:
                keyboard.press("Space")
        elif kind == "file":
            with self.page.expect_file_chooser() as chooser:
                keyboard.press("Space")
            chooser.value.set_files(given)
        elif kind == "date":
            keyboard.type(f"{given:%m%d%Y}")
            assert control.input_value() == given.isoformat()
        elif kind == "select-one":
            keyboard.type(given)
        else:
            keyboard.press("Control+A")
            keyboard.insert_text(given)

    def send(self):
        for _ in range(2):
            self._enter(self.page.locator("main button.primary"))
            if self.page.locator("h1").inner_text() != "Check before you send":
                break
        assert self.page.locator("[role=alert]").all_inner_texts() == []
        return self
