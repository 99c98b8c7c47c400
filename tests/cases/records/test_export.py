import base64
import json
import os
import random
import subprocess
import sys

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from cases.demo.exchange import Exchange
from cases.documents import storage
from cases.log.hashing import hash_of, payload_digest
from cases.log.keys import public_key, sign
from cases.log.models import StoredEvent
from tests.cases.management.calling import call, call_json
from tests.cases.records.stories import file, packed, record, unpacked
from tests.cases.web.visitor import Visitor
from tests.disciplinary.stories import served


@pytest.fixture
def matter(exchange):
    matter = served(exchange)
    file(exchange, matter, "Orders.txt", b"Buy 10")
    return matter


@pytest.fixture
def export(matter, tmp_path):
    assert call("export_log", tmp_path / "export.zip")[0] == 0
    return tmp_path / "export.zip"


def problems(path, key=None):
    status, found = call_json("verify_export", path, "--key", key or public_key())
    assert (status, found["ok"]) == ((1, False) if found["problems"] else (0, True))
    return " ".join(found["problems"])


def test_an_export_verifies_with_no_database_or_data_folder(export, exchange, settings, tmp_path):
    away = tmp_path / "away"
    away.mkdir()
    (tmp_path / "key").write_bytes(Visitor(exchange).get("/public-key/").content)
    command = [sys.executable, settings.ROOT / "manage.py", "verify_export", export, "--key", tmp_path / "key"]
    done = subprocess.run(command, cwd=away, env={"PATH": os.environ["PATH"]}, capture_output=True, text=True)

    assert (done.returncode, done.stderr) == (0, "")
    assert f"is sound. Events: {StoredEvent.objects.count()}. Documents: 2." in done.stdout
    assert list(away.iterdir()) == []


def rehashed(events):
    previous = ""
    for event in events:
        event["payload_digest"] = payload_digest(event["salt"], event["payload"])
        event["hash"] = previous = hash_of(event, previous)
    return events


def test_each_way_of_tampering_is_named(export, tmp_path):
    files = unpacked(export.read_bytes())
    events = [json.loads(line) for line in files["events.jsonl"].splitlines()]
    last, document = len(events), next(name for name in files if name.startswith("documents/"))

    def with_events(*changed):
        return {**files, "events.jsonl": "".join(f"{json.dumps(event)}\n" for event in changed)}

    def edited(**change):
        return [events[0], {**events[1], **change}, *map(dict, events[2:])]

    tampered = {
        "event 2: its payload does not match": with_events(*edited(payload="{}")),
        "event 2: its hash does not match": with_events(*edited(actor="Someone Else")),
        "event 2: it is missing": with_events(events[0], *events[2:]),
        f"event {last}: it is missing": with_events(*events[:-1]),
        "event 1: it is missing": with_events(),
        f"event {last + 1}: it was added": with_events(*rehashed([*events, {**events[-1], "sequence": last + 1}])),
        "hashed again": with_events(*rehashed(edited(payload="{}"))),
        "Line 1 of events.jsonl is not an event": with_events([], *events),
        f"{document} has been altered": {**files, document: b"Buy 99"},
        f"{document} is missing": {name: content for name, content in files.items() if name != document},
        "extra.pdf was added": {**files, "extra.pdf": b"More"},
        "not signed with this key": {**files, "manifest.json": files["manifest.json"].replace(b"made_on", b"made_by")},
        "chains.jsonl has been altered": {**files, "chains.jsonl": b"{}"},
        "chains.jsonl is missing": {name: content for name, content in files.items() if name != "chains.jsonl"},
    }
    assert problems(packed(tmp_path / "same.zip", with_events(*events))) == ""
    for words, changed in tampered.items():
        assert words in problems(packed(tmp_path / "changed.zip", changed))


def test_a_wrong_key_or_a_damaged_file_is_refused_in_words(export, tmp_path):
    other = base64.b64encode(Ed25519PrivateKey.generate().public_key().public_bytes_raw()).decode()
    assert "the key is wrong" in problems(export, other)
    assert call("verify_export", export, "--key", "nonsense")[0] == 2
    assert "No such file" in problems(tmp_path / "absent.zip")
    assert "File exists" in call("export_log", export)[2]
    whole, chance = export.read_bytes(), random.Random(6)
    for _ in range(40):
        start = chance.choice([chance.randrange(len(whole)), len(whole) - chance.randrange(1, 400)])
        export.write_bytes(whole[:start] + chance.randbytes(4) + whole[start + 4 :])
        problems(export)


def test_a_readers_zip_verifies_until_a_document_is_swapped(exchange, matter, tmp_path):
    files, key = unpacked(record(exchange, "alder", matter, "zip")), call("public_key")[1].strip()
    assert problems(packed(tmp_path / "record.zip", files), key) == ""
    files["documents/002-orders.txt"] = b"Buy 99"
    assert problems(packed(tmp_path / "record.zip", files), key) == "documents/002-orders.txt has been altered."


def test_an_auditor_downloads_their_own_venue_and_no_other(exchange, matter, tmp_path):
    auditor = Visitor(Exchange(exchange.now, "nodal"), "auditor")
    assert auditor.get("/venues/nfx/export/").status == 404
    assert unpacked(auditor.get("/venues/nodal/export/").content)["events.jsonl"] == b""
    assert Visitor(exchange, "secretary").get("/venues/nfx/export/").status == 404
    (tmp_path / "own.zip").write_bytes(Visitor(exchange, "auditor").get("/venues/nfx/export/").content)
    assert problems(tmp_path / "own.zip") == ""
    assert b"Buy 10" in unpacked((tmp_path / "own.zip").read_bytes()).values()


def test_a_lost_document_is_reported_by_the_export_and_by_its_check(exchange, matter, tmp_path):
    digest = file(exchange, matter, "Lost.txt", b"Lost").digest
    storage.path_of(digest).unlink()
    status, done = call_json("export_log", tmp_path / "export.zip")
    assert (status, done["missing"]) == (1, [digest])
    assert problems(tmp_path / "export.zip") == f"documents/{digest} is missing."


def test_an_export_with_its_chains_in_its_manifest_still_verifies(export, tmp_path):
    files = unpacked(export.read_bytes())
    chains = {chain.pop("case_id"): chain for chain in map(json.loads, files.pop("chains.jsonl").splitlines())}
    manifest = json.loads(files["manifest.json"]) | {"format": "duecourse-export-1", "chains": chains}
    del manifest["files"]["chains.jsonl"]
    files |= {"manifest.json": (text := json.dumps(manifest).encode()), "manifest.sig": sign(text)}

    assert problems(packed(tmp_path / "old.zip", files)) == ""
    assert "it is missing" in problems(packed(tmp_path / "cut.zip", files | {"events.jsonl": ""}))
