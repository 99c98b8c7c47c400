"""A slow connection between the browser and the site, and someone impatient at its end."""

import time
from itertools import cycle
from threading import Condition

from django.core.handlers.wsgi import WSGIHandler
from playwright.sync_api import expect

PATIENCE = 20  # Seconds. Only a test that fails waits so long.


class SlowNetwork:
    """Holds back the site's answer to a first tap until the second has been sent, however busy the machine is."""

    def __init__(self, monkeypatch):
        self.posts, self.handled, self.held_method, self.changed = [], [], None, Condition()
        self.awaited = 2
        serve, find_view = WSGIHandler.__call__, WSGIHandler.resolve_request

        def carry(handler, environ, start_response):
            method, path = environ["REQUEST_METHOD"], environ["PATH_INFO"]
            navigating = "text/html" in environ.get("HTTP_ACCEPT", "")
            with self.changed:
                self.posts += [path] * (navigating and method == "POST")
                self.changed.notify_all()
            response = serve(handler, environ, start_response)
            with self.changed:
                if navigating and method == self.held_method:
                    self.changed.wait_for(lambda: len(self.posts) >= self.awaited, PATIENCE)
            return response

        def count(handler, request):
            if request.method == "POST" and "text/html" in request.headers.get("Accept", ""):
                self.handled.append(request.path)
            return find_view(handler, request)

        monkeypatch.setattr(WSGIHandler, "__call__", carry)
        monkeypatch.setattr(WSGIHandler, "resolve_request", count)


class Tapper:
    def __init__(self, visitor, network):
        self.visitor, self.page, self.network = visitor, visitor.page, network
        # Holding the POST, the browser never hears the first answer. Holding the GET, it has the new cookies.
        self.delays = cycle([("POST", 120), ("GET", 250), ("POST", 250), ("GET", 120), ("POST", 180)])

    def _heading(self):
        assert self.page.url.startswith(self.visitor.site), self.page.url
        return self.page.locator("h1").inner_text()

    def twice(self, name, *outcome, again=None, copies=2):
        """Taps twice and sees `outcome`. Then reloads, goes back and comes forward, and nothing is sent again."""
        page, network = self.page, self.network
        button = page.get_by_role("button", name=name).first
        button.scroll_into_view_if_needed()
        box, (method, pause) = button.bounding_box(), next(self.delays)
        network.posts, network.held_method, network.awaited, handled = [], method, 2, len(network.handled)
        with page.expect_event("load"):
            page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
            time.sleep(pause / 1000)
            page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
            with network.changed:
                network.awaited = copies  # A passkey's script sends only one.
                network.changed.notify_all()
        network.held_method = None
        self.visitor.sees(*outcome)
        heading = self._heading()
        for refusal in page.locator("main [role=alert]").all()[:1]:
            expect(refusal).to_be_focused()
            expect(refusal).to_be_in_viewport()

        page.reload()
        assert self._heading() == heading, name
        self.visitor.sees(*[again] if again else ())
        page.go_back()
        assert self._heading() not in ("Something went wrong", "That request cannot be read"), name
        page.go_forward()
        assert (len(network.posts), len(network.handled) - handled) == (copies, 1), (
            name,
            network.posts,
            network.handled[handled:],
        )
        return self.visitor

    def send(self, address, typed, name, *outcome, **options):
        if address:
            self.page.goto(self.visitor.site + address)
        self.page.evaluate("document.querySelectorAll('main details').forEach((fold) => { fold.open = true; })")
        self.visitor.fill(typed)
        return self.twice(name, *outcome, **options)
