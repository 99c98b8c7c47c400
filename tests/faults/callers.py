"""One person's browser and API token, over real HTTP."""

import json
import random
from contextlib import closing
from http.client import HTTPConnection
from http.cookies import SimpleCookie

from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpResponse
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.cases.web.page import Page
from tests.servers import PATIENCE


class Caller:
    """Each request goes to any of the web processes, as it would behind a balancer that never checks them."""

    def __init__(self, ports, token, cookies, matter=None):
        self.ports, self.token, self.cookies, self.matter = ports, token, cookies, matter

    def send(self, method, address, body=None, headers=None):
        cookies = {"Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items())}
        credentials = self.token if address.startswith("/api/") else cookies
        with closing(HTTPConnection("127.0.0.1", random.choice(self.ports), timeout=PATIENCE)) as connection:
            connection.request(method, address, body, credentials | (headers or {}))
            answer = connection.getresponse()
            content = answer.read()
        for header in answer.headers.get_all("Set-Cookie", ()):
            self.cookies |= {name: kept.value for name, kept in SimpleCookie(header).items()}
        return Page(address, HttpResponse(content, status=answer.status, headers=dict(answer.headers)))

    def act(self, address, data, key):
        headers = {"Content-Type": "application/json", "Idempotency-Key": key}
        return self.send("POST", f"/api/{address}/", json.dumps(data), headers)

    def post(self, address, data):
        return self.send("POST", address, encode_multipart(BOUNDARY, data), {"Content-Type": MULTIPART_CONTENT})

    def upload(self, content):
        return self.post("/api/uploads/", {"file": SimpleUploadedFile("ledger.txt", content)})

    def form(self, action):
        page = self.send("GET", f"/matters/{self.matter}/actions/{action}/")
        assert page.status == 200, page
        return page

    def press(self, page, label, typed=None):
        form, pressed = page.button(label)
        answer = self.post(form.address, {**form.values, **pressed, **(typed or {})})
        return self.send("GET", answer.response["Location"]) if answer.status == 302 else answer

    def filing(self, **typed):
        """The API's input for a paper, which has been uploaded."""
        return typed | {"attachments": [json.loads(self.upload(b"A ledger").content)["id"]]}

    def checked(self, **typed):
        """The portal's last page before a paper is filed."""
        paper = {"attachments.new": SimpleUploadedFile("ledger.txt", b"A ledger")}
        return self.press(self.form("file_document"), "Continue", typed | paper)
