import hashlib
import hmac
import json
import re
import ssl
import threading
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ipaddress import ip_address

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from django.core.management import call_command
from django.db import transaction

from cases.access.roles import Role
from cases.log.rebuilding import rebuild
from cases.matters.models import Matter
from cases.refusals import Refusal
from cases.webhooks import posting
from cases.webhooks.delivery import deliver_webhooks
from cases.webhooks.models import Delivery, Endpoint
from disciplinary import staging
from reviews.demo.webhooks import a_disabled_webhook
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


class Server(ThreadingHTTPServer):
    def get_request(self):
        line, address = super().get_request()
        return self.tls.wrap_socket(line, server_side=True) if self.tls else line, address


@pytest.fixture
def server(settings):
    settings.PRIVATE_WEBHOOKS = True
    with Server(("127.0.0.1", 0), Receiver) as server:
        server.received, server.status, server.over = [], 204, threading.Event()
        server.url, server.tls = f"http://127.0.0.1:{server.server_port}/in?token=hush", None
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


def certify(server, folder, address, days_left):
    """Turns the server to HTTPS, and returns the file of its self-signed certificate."""
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Receiver")
    now, pem, path = datetime.now(UTC), serialization.Encoding.PEM, folder / "receiver.pem"
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(9), now + timedelta(days_left))
        .add_extension(x509.SubjectAlternativeName([x509.IPAddress(ip_address(address))]), critical=False)
        .sign(key, hashes.SHA256())
    )
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(certificate.public_bytes(pem) + secret)
    server.url, server.tls = server.url.replace("http:", "https:"), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.tls.load_cert_chain(path)
    return path


@pytest.mark.parametrize(
    ("address", "days_left", "trusted", "fault"),
    [
        ("127.0.0.1", 1, True, None),
        ("127.0.0.1", 1, False, "self.signed"),
        ("127.0.0.1", -1, True, "expired"),
        ("127.0.0.2", 1, True, "mismatch"),
    ],
)
def test_https_delivers_only_under_a_sound_certificate(
    exchange, server, tmp_path, monkeypatch, address, days_left, trusted, fault
):
    certificate = certify(server, tmp_path, address, days_left)
    if trusted:
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    visitor, _ = add(exchange, server)
    visitor.post(PAGE, {"form": f"test:{Endpoint.objects.get().id}"})
    deliver(exchange)
    assert [json.loads(body)["type"] for _, body in server.received] == ([] if fault else ["Test"])
    assert re.fullmatch(f"Its certificate was not accepted: .*{fault}.*" if fault else "", Delivery.objects.get().error)


def test_old_deliveries_are_pruned_but_one_that_waits_is_still_sent(exchange, server):
    visitor, _ = add(exchange, server)
    for _ in range(2):
        deliver(exchange)
        visitor.post(PAGE, {"form": f"test:{Endpoint.objects.get().id}"})
    done, waiting = Delivery.objects.order_by("id")
    assert (done.status, waiting.status) == ("delivered", "waiting")
    exchange.now += timedelta(days=31)
    assert deliver(exchange) == 1
    exchange.now += timedelta(days=29)
    deliver(exchange)
    assert list(Delivery.objects.all()) == [waiting]
    exchange.now += timedelta(days=2)
    deliver(exchange)
    assert not Delivery.objects.exists()


def test_the_demos_webhook_has_nothing_to_send_and_only_its_owner_downloads_its_deliveries(exchange):
    a_disabled_webhook(exchange)
    assert not Endpoint.objects.get().enabled
    exchange.people["secretary"].roles.create(role=Role.ADMINISTRATOR)
    own, other = (Visitor(exchange, who).get(f"{PAGE}?as=csv").content for who in ("administrator", "secretary"))
    assert re.search(rb"Fictional help desk,Test,[-0-9a-f]{36},Withdrawn,0,", own)
    assert len(other.splitlines()) == 1
