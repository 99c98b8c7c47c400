"""One person's browser and API token, used at the exchange's time."""

import json
from datetime import UTC, datetime
from urllib.parse import urljoin

import time_machine
from django.test import Client

from cases.people.secrets import new_token
from cases.signin.sessions import ACTIVE, BEGAN
from tests.cases.web.page import Page

YEARS = 10 * 365 * 24 * 60 * 60
NEVER = datetime(2200, 1, 1, tzinfo=UTC)


class Visitor:
    def __init__(self, exchange, who=None, *, stays=True):
        """With no one named, they are signed out. Unless `stays` is false, the session outlasts any story."""
        self.exchange, self.client, self.token = exchange, Client(), {}
        if who:
            account, (token, digest) = exchange.account(who), new_token()
            self.token = {"Authorization": f"Bearer {token}"}
            account.tokens.create(name="Test", digest=digest, created_at=exchange.now, expires_at=NEVER)
            with self.clock():
                self.client.force_login(account)
                session = self.client.session
                session[BEGAN] = session[ACTIVE] = exchange.now.timestamp()
                if stays:
                    session[ACTIVE] = NEVER.timestamp()
                    session.set_expiry(YEARS)
                session.save()

    def clock(self):
        return time_machine.travel(self.exchange.now.timestamp(), tick=False)

    def send(self, method, address, data=None):
        """One request, with no redirect followed. The API gets the token and JSON; a page, the session and a form."""
        options = {}
        if address.startswith("/api/"):
            options["headers"] = self.token
            if method != "get":
                data, options["content_type"] = json.dumps(data or {}), "application/json"
        with self.clock():
            return Page(address, getattr(self.client, method)(address, data, **options))

    def _followed(self, page):
        while page.status == 302:
            page = self.send("get", urljoin(page.address, page.response["Location"]))
        return page

    def get(self, address, **query):
        return self._followed(self.send("get", address, query or None))

    def post(self, address, data):
        return self._followed(self.send("post", address, data))

    def press(self, page, label, typed=None):
        """Types over what a form holds, and presses one of its buttons."""
        form, pressed = page.button(label)
        return self._followed(self.send(form.method, form.address, {**form.values, **pressed, **(typed or {})}))

    def form(self, matter, action):
        page = self.get(f"/matters/{matter.id}/actions/{action}/")
        assert page.status == 200, page
        return page
