import hmac
import json
import re
import threading
from datetime import time, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from cases.access.roles import Role
from cases.digests.daily import queue_digests
from cases.notifications.models import Mail
from cases.people.models import HeldRole
from cases.webhooks.addresses import is_public
from cases.webhooks.delivery import deliver_webhooks
from cases.webhooks.models import Delivery, Endpoint
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import ALDER, BIRCH, july, june, served


def subscribe(exchange, who):
    page = Visitor(exchange, who).send("post", "/account/", {"form": "feed"})
    return re.search(r"/feeds/[\w-]+\.ics", page.content.decode())[0]


def entries(exchange, address):
    """Read by RFC 5545, without the library that wrote it."""
    text = Visitor(exchange).send("get", address).content.decode().replace("\r\n ", "")
    assert text.startswith("BEGIN:VCALENDAR\r\n") and text.endswith("END:VCALENDAR\r\n")
    events = re.findall(r"BEGIN:VEVENT\r\n(.*?)END:VEVENT", text, re.DOTALL)
    return [dict(re.findall(r"^([A-Z]+)[^:\r]*:(.*)\r", event, re.MULTILINE)) for event in events]


def test_a_feeds_entry_moves_with_its_date_and_names_no_one(exchange):
    matter = served(exchange)
    exchange.add_party(BIRCH)
    own, other = subscribe(exchange, "alder"), subscribe(exchange, "birch")
    [first] = (entry for entry in entries(exchange, own) if entry["DTSTART"] == "20250702")
    exchange.do("secretary", "grant_extension", matter, until=july(10))
    [moved] = (entry for entry in entries(exchange, own) if entry["UID"] == first["UID"])
    assert [(e["DTSTART"], e["SEQUENCE"]) for e in (first, moved)] == [("20250702", "0"), ("20250710", "1")]
    assert ALDER not in str(entries(exchange, own))
    assert entries(exchange, other) == []
    Visitor(exchange, "alder").send("post", "/account/", {"form": "no_feed"})
    assert Visitor(exchange).send("get", own).status == 404


def test_a_digest_goes_once_a_day_to_those_with_news_who_want_it(exchange, settings):
    settings.EMAIL_HOST = "mail.example"  # Nothing is delivered here.
    served(exchange)
    exchange.add_party(BIRCH)
    Visitor(exchange, "auditor").send("post", "/account/", {"form": "no_digest"})
    assert queue_digests(exchange.on(june(11), time(6, 59)).now) == 0
    for hour in (7, 8):
        queue_digests(exchange.on(june(11), time(hour)).now)
    sent = Mail.objects.filter(kind="digest")
    counts = [sent.filter(to=f"{who}@nfx.example").count() for who in ("alder", "officer", "birch", "auditor")]
    assert counts == [1, 1, 0, 0]
    assert not [mail for mail in sent if ALDER in mail.subject + mail.body]


@pytest.fixture
def receiver(settings):
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.heard.append((self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(server.answer)
            self.end_headers()

    settings.PRIVATE_WEBHOOKS = True
    server = HTTPServer(("127.0.0.1", 0), Handler)
    server.heard, server.answer = [], 204
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()


def add_webhook(exchange, url):
    form = {"form": "add", "name": "Records", "url": url}
    return Visitor(exchange, "administrator").send("post", "/venues/nfx/webhooks/", form)


def test_a_webhook_is_signed_and_tried_again(exchange, receiver):
    page = add_webhook(exchange, f"http://127.0.0.1:{receiver.server_port}/hook")
    endpoint = Endpoint.objects.get()
    assert endpoint.secret in page.content.decode()
    Visitor(exchange, "administrator").send("post", "/venues/nfx/webhooks/", {"form": f"test:{endpoint.id}"})
    receiver.answer = 503
    assert deliver_webhooks(exchange.now) == 0
    receiver.answer = 204
    assert [deliver_webhooks(exchange.now + timedelta(seconds=later)) for later in (59, 60, 600)] == [0, 1, 0]
    (failed, _), (headers, body) = receiver.heard
    signed = f"{headers['Duecourse-Id']}.{headers['Duecourse-Timestamp']}.".encode() + body
    assert (
        headers["Duecourse-Signature"] == "sha256=" + hmac.new(endpoint.secret.encode(), signed, "sha256").hexdigest()
    )
    assert (failed["Duecourse-Id"], json.loads(body)["type"]) == (headers["Duecourse-Id"], "Test")


def test_a_webhook_hears_only_of_cases_that_its_owner_may_read(exchange, receiver):
    add_webhook(exchange, f"http://127.0.0.1:{receiver.server_port}/hook")
    matter = served(exchange)
    assert not Delivery.objects.exists()
    HeldRole.objects.create(person=exchange.people["administrator"], role=Role.AUDITOR)
    exchange.do("officer", "add_note", matter, note="Zebra")
    assert deliver_webhooks(exchange.now) == 1
    [(_, body)] = receiver.heard
    assert json.loads(body)["matter"] == str(matter.id) and b"Zebra" not in body


def test_private_addresses_are_told_from_public_ones():
    private = ("127.0.0.1", "10.0.0.1", "169.254.0.1", "::1", "::ffff:10.0.0.1", "64:ff9b::a00:1")
    assert [address for address in (*private, "8.8.8.8") if is_public(address)] == ["8.8.8.8"]
