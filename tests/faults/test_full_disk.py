"""Real servers on a small filesystem, which is then filled to its last byte."""

import errno
import hashlib
import json
import os
import socket
import subprocess
from contextlib import contextmanager

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.faults.services import Postgres

LEDGER = os.urandom(3 * 2**20)  # Too large for Django to hold in memory.
STORED = " UNION ALL ".join(f"SELECT count(*) FROM cases_{name}" for name in ("event", "document", "upload", "mail"))


@pytest.fixture
def small_disk(open_folder):
    """Name it before the site, whose processes must end before it can be unmounted."""
    mounted = []

    def mount(name):
        (folder := open_folder / name).mkdir()
        if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=100m", "tmpfs", folder]).returncode:
            pytest.skip("This user cannot mount a tmpfs.")
        mounted.append(folder)
        return folder

    yield mount
    for folder in mounted:
        subprocess.run(["umount", "--lazy", folder], check=True)


@pytest.fixture(autouse=True)
def no_redis(monkeypatch):
    """`web` must be told of one. This port is held, and refuses every connection."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        monkeypatch.setenv("REDIS_URL", f"redis://127.0.0.1:{held.getsockname()[1]}/0")
        yield


@contextmanager
def filled(disk, but=0):
    with (disk / "ballast").open("wb", buffering=0) as ballast:
        with pytest.raises(OSError, check=lambda error: error.errno == errno.ENOSPC):
            while True:
                ballast.write(bytes(2**20))
        ballast.truncate(ballast.tell() - but)
    yield
    (disk / "ballast").unlink()


def serve(site):
    site.open("Alder")
    site.web("web").wait()
    return site.caller("Alder")


def is_refused(answer):
    return answer.status == 503 and b"disk is full" in answer.content and b"entered twice" in answer.content


def filings(site):
    return site.query("SELECT document_digests FROM cases_event WHERE type = 'DocumentFiled'")


def test_an_upload_with_no_room_is_refused_whole_and_is_filed_once_there_is_room(small_disk, site):
    store, scratch = small_disk("documents"), small_disk("scratch")
    (site.home / "documents").symlink_to(store)
    site.environment["TMPDIR"] = str(scratch)
    alder = serve(site)
    form = alder.form("file_document")

    def attach():
        typed = {"subject": "A ledger", "attachments.new": SimpleUploadedFile("ledger.txt", LEDGER)}
        return alder.press(form, "Continue", typed)

    def held():
        return site.query(STORED), {*store.rglob("*"), *scratch.rglob("*")}

    before = held()
    with filled(store, but=2**20):
        assert is_refused(alder.upload(LEDGER))
        refused = attach()
        assert "No space left on device" in refused and "Nothing was filed" in refused
        assert refused.value("subject") == "A ledger"
    with filled(scratch, but=2**20):
        assert is_refused(alder.upload(LEDGER))
        assert is_refused(attach())
    assert held() == before

    assert alder.press(attach(), "Confirm").address.startswith("/receipts/")
    assert filings(site) == [(hashlib.sha256(LEDGER).hexdigest(),)]
    site.verify_log()


@pytest.mark.parametrize("engine", ["sqlite", "postgresql"])
def test_a_filing_that_the_database_has_no_room_for_is_refused_whole_and_can_be_sent_again(small_disk, site, engine):
    disk = small_disk("database")
    if engine == "sqlite":
        (site.home / "duecourse.sqlite3").symlink_to(disk / "duecourse.sqlite3")
    else:
        database = site.add("postgres", Postgres(disk / "data", site.log("postgres")))
        database.wait()
        site.environment["DATABASE_URL"] = database.url
    alder = serve(site)
    long = {"subject": "A ledger", "note": os.urandom(24_000).hex()}  # No page that is already there has room for it.
    checked, filing = alder.checked(**long), alder.filing(**long)
    before = site.query(STORED)

    def by_api():
        return alder.act(f"matters/{alder.matter}/actions/file_document", filing, "one key")

    # With a little room the write begins, and fails part of the way through.
    for room in (0, 48_000) if engine == "sqlite" else (0,):
        with filled(disk, but=room):
            assert is_refused(by_api())
            assert is_refused(alder.press(checked, "Confirm"))
        assert site.query(STORED) == before

    assert alder.press(checked, "Confirm").address.startswith("/receipts/")
    assert json.loads(by_api().content)["repeated"] is False
    assert len(filings(site)) == 2
    site.verify_log()
