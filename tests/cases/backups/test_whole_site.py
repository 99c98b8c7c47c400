"""A site that has used everything: a bucket, outside checkpoints, a changed key, a destruction and a second factor."""

import shutil
import signal
from datetime import date

import pytest
import time_machine
from allauth.mfa.models import Authenticator
from django.core.management import call_command
from django.db import connection

from cases.backups.schema import applied, tables_at
from cases.checkpoints.models import Moved
from cases.documents import storage
from cases.documents.models import Document
from cases.documents.shredding import shred
from cases.log import keys
from cases.log.models import StoredEvent
from disciplinary import staging
from tests.cases.backups.repacking import unpacked
from tests.cases.backups.site import Site
from tests.cases.backups.test_round_trip import rows_in
from tests.cases.documents.test_bucket import s3  # noqa: F401
from tests.cases.log.test_retention import FREE, approve, propose
from tests.cases.management.calling import call_json
from tests.cases.signin.steps import PASSWORD, add_app, is_in, next_code, sign_in
from tests.cases.stories import entry
from tests.cases.web.visitor import Visitor
from tests.servers import postgres_database

pytestmark = pytest.mark.django_db(transaction=True)


def command(*arguments):
    status, answer = call_json(*arguments)
    assert status == 0, answer
    return answer


class Lived:
    def __init__(self, exchange, settings, server, folder):
        self.exchange, self.settings, self.server, self.folder = exchange, settings, server, folder
        self.move("first")
        gone = staging.serve(exchange, "Birch Futures LLC")
        self.shredded = set(Document.objects.values_list("digest", flat=True))
        exchange.on(date(2025, 6, 20)).do("officer", "withdraw_charges", gone, reasons="The logs clear the firm.")
        propose(exchange.on(FREE), gone)
        approve(exchange, gone)
        assert self.shredded and self.shredded <= self.in_bucket()
        shred(exchange.now)
        assert not self.shredded & self.in_bucket()

        self.matter = staging.serve(exchange, "Alder Trading LLC")
        staging.answer(exchange, self.matter)
        self.receipt = Visitor(exchange, "alder").get(f"/api/receipts/{entry('file_answer').hash}/").response.json()
        with time_machine.travel(exchange.now.timestamp()):
            command("rotate_key")
        account, erin = exchange.account("officer"), Visitor(exchange)
        account.set_password(PASSWORD)
        account.save()
        sign_in(erin)
        self.app, _ = add_app(erin)  # This is logged, and no checkpoint covers it yet.

    def move(self, name):
        self.settings.HOME, self.settings.CHECKPOINTS = self.folder / name, self.folder / f"{name}-witness"
        self.settings.HOME.mkdir()
        self.settings.DOCUMENTS_URL = f"s3://{self.server.bucket}/{name}"

    def in_bucket(self):
        found = self.server.client.list_objects_v2(Bucket=self.server.bucket, Prefix=f"{self.settings.HOME.name}/")
        return {listed["Key"].rpartition("/")[2] for listed in found.get("Contents", ())}

    def wipe(self):
        call_command("flush", interactive=False)
        shutil.rmtree(self.settings.HOME)
        self.move("second")

    def receipt_is_good(self):
        proof = {name: self.receipt[name] for name in ("signed_text", "signature")}
        return "holds the entry unchanged" in Visitor(self.exchange).post("/verify/", proof)

    def signs_on(self):
        self.exchange.do("officer", "add_note", self.matter, note="After the restore.")
        return command("checkpoint")["made"] == 1 and command("verify_log")["ok"]


@pytest.fixture
def lived(s3, exchange, settings, tmp_path):  # noqa: F811
    handler = signal.getsignal(signal.SIGTERM)
    yield Lived(exchange, settings, s3, tmp_path)
    signal.signal(signal.SIGTERM, handler)


def test_every_table_is_a_models_and_so_in_a_backup_but_for_the_search_index():
    others = set(connection.introspection.table_names()) - set(tables_at(applied())) - {"django_migrations"}
    assert {name for name in others if not name.startswith("cases_passage_")} == set()


def test_all_of_it_outlives_a_wipe(lived, exchange, settings, tmp_path):
    def state():
        copies = {path.name: path.read_bytes() for path in settings.CHECKPOINTS.iterdir()}
        return command("verify_log"), keys.public_keys(), list(Moved.objects.values()), copies, lived.in_bucket()

    before, witness = state(), settings.CHECKPOINTS
    assert all(before) and len(keys.public_keys()) == 2
    command("backup", tmp_path / "backup")
    assert unpacked(tmp_path / "backup")["tables/cases_tally"] == b""
    command("checkpoint")
    lived.wipe()

    empty, settings.CHECKPOINTS = settings.CHECKPOINTS, witness
    status, answer = call_json("restore", tmp_path / "backup")
    assert (status, "signed after this backup was made" in answer["error"]) == (1, True)
    assert (StoredEvent.objects.count(), lived.in_bucket()) == (0, set())

    settings.CHECKPOINTS = empty
    command("restore", tmp_path / "backup")
    assert state() == before
    assert not (settings.HOME / "keys" / "signing.key").exists()
    erin = Visitor(exchange)
    asked = sign_in(erin)
    assert not is_in(erin)
    erin.press(asked, "Continue", {"code": next_code(exchange, lived.app)})
    assert is_in(erin) and lived.receipt_is_good() and lived.signs_on()


@pytest.mark.parametrize("passkey", [False, True])
def test_with_its_keys_lost_it_still_verifies_signs_and_lets_staff_in(lived, exchange, tmp_path, passkey):
    if passkey:
        Authenticator.objects.create(user=exchange.account("officer"), type="webauthn", data={})
    earlier = keys.public_keys()
    command("backup", tmp_path / "backup", "--without-keys")
    assert [name for name in unpacked(tmp_path / "backup") if name.startswith("keys/")] == ["keys/handover-0001.json"]
    lived.wipe()

    restored = command("restore", tmp_path / "backup", "--new-keys")
    assert keys.public_keys()[:-1] == earlier
    assert [bool(handover.signature) for handover in keys.handovers()] == [True, False]
    assert lived.receipt_is_good() and lived.signs_on()
    left = list(Authenticator.objects.values_list("type", flat=True))
    assert (restored["password_alone"], left) == (([], ["webauthn"]) if passkey else (["officer@nfx.example"], []))
    if not passkey:
        sign_in(erin := Visitor(exchange))
        assert is_in(erin)


def test_a_restore_into_a_bucket_that_is_gone_leaves_nothing(lived, settings, tmp_path):
    command("backup", tmp_path / "backup")
    lived.wipe()
    settings.DOCUMENTS_URL = "s3://no-such-bucket/second"
    status, answer = call_json("restore", tmp_path / "backup")
    assert (status, "NoSuchBucket" in answer["error"], StoredEvent.objects.count()) == (1, True, 0)
    assert list(settings.HOME.glob("keys/*")) == list(settings.CHECKPOINTS.glob("*")) == []


def test_all_of_it_moves_to_postgres(lived, settings, monkeypatch, tmp_path):
    verdict, first, second = command("verify_log"), tmp_path / "first.backup", tmp_path / "second.backup"
    command("backup", first)
    documents = set(storage.digests())
    lived.move("moved")
    monkeypatch.setenv("DUECOURSE_CHECKPOINTS", str(settings.CHECKPOINTS))
    monkeypatch.setenv("DUECOURSE_DOCUMENTS_URL", settings.DOCUMENTS_URL)
    monkeypatch.setenv("DUECOURSE_S3_ENDPOINT", settings.S3_ENDPOINT)
    with postgres_database() as url:
        site = Site(settings.HOME, url)
        site.run("restore", first)
        assert site.run("verify_log") == verdict
        site.run("backup", second)
        site.run("rotate_key")
        assert site.run("verify_log")["ok"]
    ours, theirs = unpacked(first), unpacked(second)
    assert rows_in(ours) == rows_in(theirs)
    files = [name for name in ours if name.startswith(("keys/", "checkpoints/", "documents/"))]
    assert [ours[name] for name in files] == [theirs[name] for name in files]
    assert lived.in_bucket() == documents
