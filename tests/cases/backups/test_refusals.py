import hashlib
import shutil
import signal
import threading

import pytest
from django.db import connection

from cases.backups.encryption import read_passphrase
from cases.backups.saving import save
from cases.documents import storage
from cases.documents.models import Document
from cases.log.models import StoredEvent
from cases.people.models import Account
from cases.people.venues import Venue
from cases.readings.models import Read
from disciplinary import staging
from tests.cases.backups.repacking import manifest_of, packed, unpacked, with_manifest
from tests.cases.management.calling import call, call_json

PASSPHRASE = "søren keeps the spare key"


@pytest.fixture(autouse=True)
def home(db, settings, tmp_path):
    settings.HOME = tmp_path / "home"
    settings.CHECKPOINTS = settings.HOME / "checkpoints"
    (settings.HOME / "keys").mkdir(parents=True)
    (settings.HOME / "keys" / "django.key").write_text("made when this folder was first used")
    handler = signal.getsignal(signal.SIGTERM)
    yield settings.HOME
    signal.signal(signal.SIGTERM, handler)


@pytest.fixture
def refused(home, tmp_path):
    """Gives the message, having seen that no row and no file has changed."""

    def state():
        files = {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file() and path.suffix != ".lock"}
        return files, Venue.objects.count(), Account.objects.count(), StoredEvent.objects.count()

    def run(*arguments):
        before = state()
        status, answer = call_json(*arguments)
        assert status == 1 and state() == before
        return answer["error"]

    return run


def test_an_installation_in_use_is_never_replaced(original, exchange, refused):
    assert "a restore replaces nothing" in refused("restore", original.backup)


def test_a_file_that_is_cut_changed_or_something_else_is_refused(original, refused, tmp_path):
    whole, path = original.backup.read_bytes(), tmp_path / "copy"
    middle = len(whole) // 2
    flipped = whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :]
    for data in (whole[:5], whole[:middle], whole[:-1], flipped, whole + b"more"):
        path.write_bytes(data)
        assert "damaged, cut short or altered" in refused("restore", path)
    for data in (b"", b"case,date\n"):
        path.write_bytes(data)
        assert "not a Duecourse backup" in refused("restore", path)
    assert "No such file" in refused("restore", tmp_path / "absent")
    assert "SHA-256 is not the one given" in refused("restore", original.backup, "--sha256", "0" * 64)


def test_what_was_altered_inside_is_named(original, refused, tmp_path):
    files, path = unpacked(original.backup), tmp_path / "altered"
    document = next(name for name in files if name.startswith("documents/"))
    parties = files["tables/cases_party"].replace(b"Alder", b"Elder")
    without = {name: data for name, data in files.items() if name != document}
    assert "first at 'tables/cases_party'" in refused(
        "restore", packed(path, files | {"tables/cases_party": parties}, sums=False)
    )
    assert f"first at '{document}'" in refused("restore", packed(path, without, sums=False))
    assert "added after" in refused("restore", packed(path, files | {"keys/extra.key": b"1"}, sums=False))
    for changes, words in (
        ({document: b"Another"}, "does not match its name"),
        ({"keys/../../escaped": b"x"}, "not a plain file"),
        ({str(tmp_path / "escaped"): b"x"}, "not a plain file"),
        ({"rulebooks/link.yaml": None}, "not a plain file"),
        ({"duecourse.sqlite3": b"x"}, "does not belong"),
        ({"manifest.json": b"[]"}, "manifest cannot be read"),
        ({"tables/cases_party": b"[1]\n"}, "a row of cases_party cannot be read"),
        ({"tables/cases_party": b""}, "cases_party does not have the"),
    ):
        assert words in refused("restore", packed(path, files | changes))


def test_a_later_releases_backup_is_refused(original, refused, tmp_path):
    files = unpacked(original.backup)
    for changes in ({"format": 2}, {"migrations": [*manifest_of(files)["migrations"], ["cases", "9999_next"]]}):
        assert "later release" in refused("restore", packed(tmp_path / "later", with_manifest(files, **changes)))


def test_a_log_that_does_not_verify_is_taken_out_again_unless_it_is_wanted(original, refused, tmp_path):
    files = unpacked(original.backup)
    files["tables/cases_event"] = files["tables/cases_event"].replace(b"Zebra", b"Horse")
    forged = packed(tmp_path / "forged", files)
    assert "Its payload does not match its digest" in refused("restore", forged)
    status, answer = call_json("restore", forged, "--despite-problems")
    assert (status, answer["ok"], StoredEvent.objects.count()) == (1, False, original.saved["events"])


def test_a_differing_checkpoint_is_set_aside_only_within_the_data_folder(original, refused, settings, home, tmp_path):
    for folder in (tmp_path / "witness", home / "checkpoints"):
        folder.mkdir()
        (folder / "README").write_text("Another")
    settings.CHECKPOINTS = tmp_path / "witness"
    assert "never replaced" in refused("restore", original.backup)
    settings.CHECKPOINTS = home / "checkpoints"
    assert call("restore", original.backup)[0] == 0
    assert [path.read_text() for path in home.glob("replaced-*/checkpoints/README")] == ["Another"]
    assert (home / "checkpoints" / "README").read_text() == "Copied off site each night."


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_passphrase_is_the_same_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "phrase").write_bytes(f"{PASSPHRASE} \r\n".encode(encoding))
    assert read_passphrase(tmp_path / "phrase") == PASSPHRASE


def test_an_encrypted_backup_without_keys_needs_its_passphrase_and_its_keys(original, refused, home, tmp_path):
    phrase, wrong, path, cut = (tmp_path / name for name in ("phrase", "wrong", "encrypted", "cut"))
    phrase.write_text(PASSPHRASE, "utf-8")
    wrong.write_text("not the one that was used")
    original.run("backup", path, "--passphrase-file", phrase, "--without-keys")
    cut.write_bytes(path.read_bytes()[:-1])
    assert "is encrypted" in refused("restore", path)
    assert "is not encrypted" in refused("restore", original.backup, "--passphrase-file", phrase)
    assert "passphrase is wrong" in refused("restore", path, "--passphrase-file", wrong)
    assert "cut short" in refused("restore", cut, "--passphrase-file", phrase)
    assert "keys/signing.key" in refused("restore", path, "--passphrase-file", phrase)
    shutil.copytree(original.home / "keys", home / "keys", dirs_exist_ok=True)
    assert call_json("restore", path, "--passphrase-file", phrase)[1]["events"] == original.saved["events"]


def test_a_backup_is_refused_if_it_would_be_empty_or_replace_a_file(refused, tmp_path):
    assert "nothing to back up" in refused("backup", tmp_path / "new")
    Venue.on("nfx")
    (tmp_path / "old").write_text("Last night's")
    assert "exists already" in refused("backup", tmp_path / "old")
    assert "No such file" in refused("backup", tmp_path / "absent" / "new")
    assert not Read.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_a_filing_during_a_backup_neither_waits_nor_shows_in_it(exchange, tmp_path):
    matter = staging.serve(exchange, "Alder Trading LLC")
    before, filed = StoredEvent.objects.count(), []

    def answer():
        filed.append(staging.answer(exchange, matter))
        connection.close()

    def midway(execute, sql, *rest):
        if 'FROM "cases_deadline"' in sql and not filed:
            respondent = threading.Thread(target=answer)
            respondent.start()
            respondent.join()
        return execute(sql, *rest)

    with (tmp_path / "backup").open("wb") as out, connection.execute_wrapper(midway):
        saved = save(out, exchange.now)
    events = unpacked(tmp_path / "backup")["tables/cases_event"].splitlines()
    assert saved.events == len(events) == before < StoredEvent.objects.count()


@pytest.mark.django_db(transaction=True)
def test_a_backup_is_logged_and_says_what_the_store_has_lost(exchange, tmp_path):
    staging.serve(exchange, "Alder Trading LLC")
    lost, path = Document.objects.first().digest, tmp_path / "backup"
    storage.remove(lost)
    status, answer = call_json("backup", path)
    assert (status, answer["missing"], answer["sha256"]) == (1, [lost], hashlib.sha256(path.read_bytes()).hexdigest())
    assert list(Read.objects.values_list("what", "via", "venue")) == [("backup", "command", "nfx")]
