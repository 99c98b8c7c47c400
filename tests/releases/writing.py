"""Stores what this release writes and promises, which every later release must honour.

    python -m tests.releases.writing

Run it once for each release, and never change what it wrote. It keeps no private key.
"""

import gzip
import json
import lzma
import re
import sqlite3
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from contextlib import closing
from datetime import timedelta
from io import BytesIO
from pathlib import Path

from tests.releases.stored import DATA, browser, command, relied_on, start

DAYS_FROM_STAGING = (-30, 0, 90)  # The past, the present, and what the clock will do.
APP_KEY = "FICTIONAL" * 3 + "DEMOS"
XZ = 9 | lzma.PRESET_EXTREME


def _age(exchange, now):
    """What the demo lacks: a destroyed case and a second factor."""
    from allauth.mfa.totp.internal.auth import TOTP

    from cases.documents.shredding import shred
    from cases.matters.models import Matter

    [old] = [m for m in Matter.objects.filter(case__venue=exchange.venue, parent=None) if m.facts.destruction]
    exchange.now = now
    exchange.do("officer", "approve_destruction", old, subject=old.case.reference)
    shred(exchange.now)
    account = exchange.account("administrator")
    TOTP.activate(account, APP_KEY)
    account.second_factor_since = now
    account.save()


def _leave_letters_uncompressed():
    """They share their fonts, so xz can then make them six times smaller."""
    import pikepdf
    import typst

    real = typst.Compiler

    class Compiler:
        def __init__(self, *arguments, **options):
            self.real = real(*arguments, **options)

        def compile(self, *arguments, **options):
            out = BytesIO()
            with pikepdf.open(BytesIO(self.real.compile(*arguments, **options))) as pdf:
                pdf.save(
                    out,
                    compress_streams=False,
                    stream_decode_level=pikepdf.StreamDecodeLevel.generalized,
                    object_stream_mode=pikepdf.ObjectStreamMode.disable,
                )
            return out.getvalue()

    typst.Compiler = Compiler


def _anonymous(member):
    return member.replace(uid=0, gid=0, uname="", gname="", mtime=0, deep=False)


def _save_drafts(exchange):
    """Types into each long text of the forms that open a case, and of an answer, which also gets a file."""
    from django.core.files.uploadedfile import SimpleUploadedFile

    from cases.actions.definition import openers
    from cases.matters.models import Matter

    opening = [f"/venues/{exchange.venue.id}/actions/{action.name}/" for action in openers(exchange.venue.rulebook)]
    forms = [(who, path) for who in ("officer", "operations") for path in opening]
    for matter in Matter.objects.filter(venue=exchange.venue, kind="charges", state="served")[:1]:
        forms.append((matter.party.name.split()[0].lower(), f"/matters/{matter.id}/actions/file_answer/"))
    for who, path in forms:
        client = browser(email := exchange.people[who].email)
        if (page := client.get(path)).status_code == 200:
            typed = {name: f"Typed in {name}" for name in re.findall(r'<textarea[^>]* name="([^"]+)"', page.text)}
            files = {"attachments.new": SimpleUploadedFile("ledger.txt", b"1,2")} if "answer" in path else {}
            client.post(path, {**typed, **files, "step": "save"})
            saved = client.get(path).text
            yield {"by": email, "path": path, "shows": [t for t in (*typed.values(), "ledger.txt") if t in saved]}


def _save_receipt(exchange, folder):
    from cases.log.models import StoredEvent
    from cases.people.models import Account

    row = StoredEvent.objects.filter(venue=exchange.venue, type="AnswerFiled", source="party").earliest("id")
    email = Account.objects.get(id=row.account).email
    (folder / "receipt.pdf").write_bytes(b"".join(browser(email).get(f"/receipts/{row.hash}/pdf/")))
    return {"by": email, "digest": row.hash}


def _save_backup_and_export(folder):
    """Their own compression is taken off, so that xz can store once what they share with the folder."""
    with tempfile.TemporaryDirectory() as made:
        command("export_log", f"{made}/export.zip", "--rulebook", "cbl")
        command("backup", f"{made}/backup", "--without-keys")
        (folder / "backup.tar").write_bytes(gzip.decompress(Path(made, "backup").read_bytes()))
        with zipfile.ZipFile(f"{made}/export.zip") as packed, zipfile.ZipFile(folder / "export.zip", "w") as plain:
            for name in packed.namelist():
                plain.writestr(name, packed.read(name))


def _stage(folder):
    from django.contrib.sessions.models import Session
    from django.db import connection, transaction
    from django.utils import timezone

    from cases.deadlines.sweep import sweep
    from cases.demo.stories import install_rulebooks, tell_all
    from cases.log.keys import public_key
    from cases.management.base import prepare_database
    from cases.notifications.models import Mail
    from cases.search.indexing import index_cases
    from cases.search.models import Unindexed

    _leave_letters_uncompressed()
    prepare_database()
    install_rulebooks()
    now = timezone.now()
    with transaction.atomic():
        venues = tell_all(now)
    sweep(now)
    _age(venues["nfx"], timezone.now())
    drafts = [draft for exchange in venues.values() for draft in _save_drafts(exchange)]
    command("rotate_key")  # Its handover keeps both public keys, and there are then checkpoints by each.
    receipt = _save_receipt(venues["nfx"], folder)
    index_cases(Unindexed.objects.all())
    one_of_each = dict(Mail.objects.values_list("kind", "id"))
    Mail.objects.exclude(id__in=one_of_each.values()).delete()
    Session.objects.all().delete()
    _save_backup_and_export(folder)
    days = [(venue, str(now.date() + timedelta(days))) for venue in venues for days in DAYS_FROM_STAGING]
    expected = {
        "at": timezone.now().isoformat(),
        "events": command("verify_log")["events"],
        "public_key": public_key(),
        "receipt": receipt,
        "drafts": drafts,
        "days": days,
        "relied_on": relied_on(days),
    }
    connection.close()
    return expected


def write():
    version = tomllib.loads((DATA.parents[2] / "pyproject.toml").read_text())["project"]["version"]
    if (into := DATA / version).exists():
        sys.exit(f"{into} exists, and a release's data is never changed. Raise the version in pyproject.toml.")
    with tempfile.TemporaryDirectory() as made:
        folder = Path(made)
        start(folder / "home")
        from tests.releases.contract import snapshot

        written = {"contract": snapshot(), "expected": _stage(folder)}
        with closing(sqlite3.connect(folder / "home" / "duecourse.sqlite3")) as database:
            database.execute("VACUUM")
        into.mkdir(parents=True)
        for name, value in written.items():
            (into / f"{name}.json.xz").write_bytes(lzma.compress(json.dumps(value, indent=1).encode(), preset=XZ))
        with tarfile.open(into / "stored.tar.xz", "w:xz", preset=XZ) as tar:
            for path in sorted(folder.rglob("*")):
                if path.is_file() and path.suffix not in (".lock", ".key"):
                    tar.add(path, path.relative_to(folder), filter=_anonymous)
    print(f"Wrote {into}: {sum(path.stat().st_size for path in into.iterdir()):,} bytes.")


if __name__ == "__main__":
    write()
