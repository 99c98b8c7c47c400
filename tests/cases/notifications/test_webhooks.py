import hashlib
import hmac
import json
import re
import threading
from contextlib import suppress
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from django.core.management import call_command
from django.db import transaction

from cases.access.roles import Role
from cases.log.replay import rebuild
from cases.matters.models import Matter
from cases.refusals import Refusal
from cases.webhooks import posting
from cases.webhooks.delivery import deliver_webhooks
from cases.webhooks.models import Delivery, Endpoint
from disciplinary import staging
from tests.cases.web.visitor import Visitor

PAGE = "/venues/nfx/webhooks/"


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.received.append((self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
        if self.server.status == "trickle":
            with suppress(OSError):
                self.wfile.write(b"HTTP/1.1 200 OK\r\nSlow: ")
                while not self.server.over.wait(0.02):
                    self.wfile.write(b"x")
        else:
            self.wfile.write(b"HTTP/1.1 %d Any\r\nLocation: /elsewhere\r\n\r\n" % self.server.status)


@pytest.fixture
def server(settings):
    settings.PRIVATE_WEBHOOKS = True
    with ThreadingHTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.received, server.status, server.over = [], 204, threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}/in?token=hush"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.over.set()
        server.shutdown()


def add(exchange, server, who="administrator"):
    """Returns its owner's browser, and its secret."""
    exchange.people[who].roles.get_or_create(role=Role.ADMINISTRATOR)
    visitor = Visitor(exchange, who)
    page = visitor.press(visitor.get(PAGE), "Add it", {"name": f"Hook of {who}", "url": server.url})
    return visitor, re.search("[0-9a-f]{64}", page.text)[0]


def press(visitor, label):
    return visitor.press(visitor.get(PAGE), label)


def deliver(exchange):
    with Visitor(exchange).clock():
        return deliver_webhooks(exchange.now)


def test_an_event_arrives_once_signed_and_thin(exchange, server):
    visitor, secret = add(exchange, server, "secretary")
    [matter] = staging.charge(exchange, "Alder LLC")
    assert deliver(exchange) == len(server.received) > 0 == deliver(exchange)
    for headers, body in server.received:
        signed = f"{headers['Duecourse-Id']}.{int(exchange.now.timestamp())}.".encode() + body
        assert headers["Duecourse-Timestamp"] == str(int(exchange.now.timestamp()))
        assert (
            headers["Duecourse-Signature"] == "sha256=" + hmac.new(secret.encode(), signed, hashlib.sha256).hexdigest()
        )
        message = json.loads(body)
        assert message.keys() == {"id", "type", "venue", "occurred_at", "matter", "url"}
        assert (message["id"], message["matter"]) == (headers["Duecourse-Id"], str(matter.id))
    page = visitor.get(PAGE)
    assert "ChargesIssued" in page and "Delivered" in page
    assert secret not in page and secret not in str(Endpoint.objects.values())


def test_a_mere_administrator_hears_of_accounts_and_learns_nothing_of_cases(exchange, server):
    administrator, _ = add(exchange, server)
    add(exchange, server, "secretary")
    server.status = 500
    deliver(exchange)
    before = administrator.get(PAGE).text
    staging.serve(exchange, "Alder LLC")
    deliver(exchange)
    assert administrator.get(PAGE).text == before and before.count("hush") == 1
    assert [d.type for d in Delivery.objects.filter(endpoint__name="Hook of administrator")] == ["RegisterChanged"]

    theirs = Endpoint.objects.get(name="Hook of secretary")
    assert administrator.post(PAGE, {"form": f"test:{theirs.id}"}).status == 403
    administrator.press(administrator.get(PAGE), "Disable: Hook of secretary")
    assert administrator.post(PAGE, {"form": f"enable:{theirs.id}"}).status == 403
    assert set(theirs.deliveries.values_list("status", flat=True)) == {"withdrawn"}


def test_the_investigation_file_stays_hidden_from_a_secretarys_webhook(exchange, server):
    [matter] = staging.charge(exchange, "Alder LLC")
    add(exchange, server, "officer2")
    add(exchange, server, "secretary")
    exchange.do("officer", "add_to_file", matter, attachments=[exchange.upload("officer", "Interview")])
    assert {d.endpoint.name for d in Delivery.objects.exclude(case_id=None)} == {"Hook of officer2"}


@pytest.mark.parametrize("how", ["stands down", "stops administering"])
def test_what_waits_is_withdrawn_when_its_owner_loses_access(exchange, server, how):
    add(exchange, server, "officer2")
    [matter] = staging.charge(exchange, "Alder LLC")
    if how == "stands down":
        exchange.do("officer2", "recuse", matter, reason="A relative.")
    else:
        exchange.people["officer2"].roles.filter(role=Role.ADMINISTRATOR).delete()
    queued = Delivery.objects.count()
    exchange.do("officer", "serve_charges", matter, method="mail")
    assert (deliver(exchange), server.received) == (0, [])
    assert Delivery.objects.filter(status="withdrawn").count() == Delivery.objects.count() == queued > 0


def test_nothing_is_queued_by_an_import_a_rebuild_or_an_action_that_is_rolled_back(exchange, server, tmp_path):
    add(exchange, server, "secretary")
    with transaction.atomic():
        staging.charge(exchange, "Birch LLC")
        assert Delivery.objects.exists()
        transaction.set_rollback(True)
    docket = tmp_path / "docket.csv"
    docket.write_text(
        "case,date,action,party,method\nA,2025-03-03,issue_charges,Oak,\nA,2025-03-04,serve_charges,,mail"
    )
    call_command("import_docket", docket, "--rulebook", "nfx")
    rebuild()
    assert Matter.objects.exists() and not Delivery.objects.exists()


def test_failures_back_off_then_end_and_can_be_sent_again(exchange, server):
    visitor, _ = add(exchange, server)
    press(visitor, "Send a test")
    server.status, waits = 503, []
    while deliver(exchange) == 0 and (delivery := Delivery.objects.get()).status == "waiting":
        waits.append((delivery.next_try - exchange.now) / timedelta(minutes=1))
        deliver(exchange)
        exchange.now = delivery.next_try
    assert waits == [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048]
    assert len(server.received) == 13 and len({body for _, body in server.received}) == 1
    assert "Failed Tried 13 times. It answered 503." in visitor.get(PAGE)
    server.status = 200
    press(visitor, "Try again now")
    assert deliver(exchange) == 1


def test_a_disabled_webhook_gets_nothing_until_it_is_enabled(exchange, server):
    visitor, _ = add(exchange, server, "secretary")
    press(visitor, "Disable")
    staging.charge(exchange, "Alder LLC")
    press(visitor, "Enable")
    press(visitor, "Send a test")
    deliver(exchange)
    assert [json.loads(body)["type"] for _, body in server.received] == ["Test"]
    assert "Webhook disabled: Hook of secretary" in visitor.get("/venues/nfx/changes/")


def test_a_bad_address_is_refused_on_the_form(exchange):
    visitor = Visitor(exchange, "administrator")
    assert "not a web address" in visitor.press(visitor.get(PAGE), "Add it", {"name": "Hook", "url": "https://["})
    assert not Endpoint.objects.exists()


def test_a_redirect_is_not_followed(server):
    server.status = 307
    with pytest.raises(Refusal, match="Redirects are not followed"):
        posting.post(server.url, {}, b"{}")
    assert len(server.received) == 1


def test_an_answer_that_never_ends_is_cut_off(server, monkeypatch):
    server.status = "trickle"
    monkeypatch.setattr(posting, "SECONDS", 0.3)
    with pytest.raises(Refusal, match="no answer within"):
        posting.post(server.url, {}, b"{}")
