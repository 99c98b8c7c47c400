"""Someone who is signed in, and asks for pages over HTTP."""

import json
from datetime import timedelta
from http.client import HTTPConnection
from secrets import token_hex
from typing import Any

from django.conf import settings
from django.test import Client

from cases.people.models import Account
from cases.people.secrets import digest_of
from cases.signin.sessions import ACTIVE, BEGAN


class Visitor:
    def __init__(self, account: Account) -> None:
        self.client, token = Client(SERVER_NAME="127.0.0.1"), token_hex()
        self.client.force_login(account)
        session = self.client.session
        session[BEGAN] = session[ACTIVE] = (settings.NOW + timedelta(days=365)).timestamp()
        session.set_expiry(settings.NOW + timedelta(days=365))
        session.save()
        expires = settings.NOW + timedelta(days=365)
        account.tokens.create(name="Benchmark", digest=digest_of(token), created_at=settings.NOW, expires_at=expires)
        self.bearer = {"Authorization": f"Bearer {token}"}
        self.cookie = {"Cookie": f"{settings.SESSION_COOKIE_NAME}={session.session_key}"}

    def in_process(self, address: str) -> None:
        response = self.client.get(address, headers=self.bearer if address.startswith("/api/") else {})
        if response.status_code != 200 or not sum(map(len, response)):
            raise ValueError(f"{address} answered {response.status_code}")

    def over_http(self, line: HTTPConnection, address: str, data: dict[str, Any] | None = None) -> None:
        headers = self.bearer | {"Content-Type": "application/json"} if address.startswith("/api/") else self.cookie
        line.request("POST" if data else "GET", address, data and json.dumps(data), headers)
        response = line.getresponse()
        body = response.read()
        if response.status not in (200, 201):
            raise ValueError(f"{address} answered {response.status}: {body[:200]!r}")
