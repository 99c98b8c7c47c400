import json
from datetime import date, timedelta

import pytest
import time_machine
from django.test import Client

from cases.people.models import ApiToken
from cases.people.secrets import new_token
from disciplinary import staging


class Api:
    """Calls the API with one person's token, at the exchange's time."""

    def __init__(self, exchange, who):
        self.exchange = exchange
        token, digest = new_token()
        ApiToken.objects.create(account=exchange.account(who), name="Test", digest=digest, created_at=exchange.now)
        self.client = Client(headers={"Authorization": f"Bearer {token}"})

    def call(self, method, path, *arguments, **options):
        self.exchange.now += timedelta(seconds=1)
        with time_machine.travel(self.exchange.now.timestamp(), tick=False):
            return getattr(self.client, method)(f"/api/{path}", *arguments, **options)

    def get(self, path, **query):
        return self.call("get", path, query)

    def read(self, path, **query):
        response = self.get(path, **query)
        assert response.status_code == 200, response.content
        return response.json()

    def post(self, path, body, **options):
        body = body if isinstance(body, bytes) else json.dumps(body)
        return self.call("post", path, body, content_type="application/json", **options)

    def act(self, matter, action, body, **options):
        return self.post(f"matters/{matter.id}/actions/{action}/", body, **options)


@pytest.fixture
def api(exchange):
    return lambda who: Api(exchange, who)


@pytest.fixture
def matter(exchange):
    """Served on Friday 13 June 2025, so the answer is due on Tuesday 8 July."""
    return staging.serve(exchange.on(date(2025, 6, 13)), "Alder Trading LLC")
