"""A release's stored data folder, which every later release must open.

    python -m tests.releases.folder write [FOLDER]

writes `VERSION.tar.xz` and `VERSION.json.xz`, its reports, beside this file. Run it once for each release, and never
change what it wrote. The folder holds the fictional demo, so its keys guard nothing.
"""

import json
import lzma
import os
import sqlite3
import sys
import tarfile
import tempfile
import tomllib
from contextlib import closing
from datetime import timedelta
from io import BytesIO, StringIO
from pathlib import Path

import django

HERE = Path(__file__).resolve().parent
DAYS_FROM_STAGING = (-30, 0, 90)  # The past, the present, and what the clock will do.
APP_KEY = "FICTIONAL" * 3 + "DEMOS"
XZ = 9 | lzma.PRESET_EXTREME


def _start(home):
    """Settings are read once, so this needs a process of its own."""
    for name in [name for name in os.environ if name.startswith("DUECOURSE_") or name.endswith("_URL")]:
        del os.environ[name]
    os.environ.update(DUECOURSE_HOME=str(home), DJANGO_SETTINGS_MODULE="config.settings")
    django.setup()


def _command(*arguments):
    from django.core.management import call_command

    out = StringIO()
    call_command(*arguments, "--json", stdout=out)
    return json.loads(out.getvalue())


def _reports(venues_and_days):
    return {key: _command("report", "--rulebook", key.split()[0], "--as-of", key.split()[1]) for key in venues_and_days}


def _tables():
    """What replay derives, as it is stored."""
    from cases.matters.file import DERIVED, columns

    return [[columns(row) for row in model._default_manager.order_by("pk")] for model in DERIVED]


def _secrets_and_keys():
    from allauth.mfa.models import Authenticator
    from allauth.mfa.utils import decrypt

    from cases.log.keys import public_keys

    apps = Authenticator.objects.filter(type="totp")
    return {"public_keys": public_keys(), "apps": [decrypt(app.data["secret"]) for app in apps]}


def _verdict():
    verdict = _command("verify_log")
    return {name: verdict[name] for name in ("events", "checkpoints")}


def _age(exchange, now):
    """What the demo lacks: a destroyed case, a second factor, and checkpoints by two keys."""
    from allauth.mfa.totp.internal.auth import TOTP

    from cases.documents.shredding import shred
    from cases.matters.models import Matter

    [old] = [m for m in Matter.objects.filter(case__venue=exchange.venue, parent=None) if m.facts.destruction]
    exchange.now = now
    exchange.do("officer", "approve_destruction", old, subject=old.case.reference)
    shred(exchange.now)
    account = exchange.account("auditor")
    TOTP.activate(account, APP_KEY)
    account.second_factor_since = now
    account.save()
    _command("rotate_key")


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


def write(into=HERE):
    version = tomllib.loads((HERE.parents[1] / "pyproject.toml").read_text())["project"]["version"]
    archive, expected = (Path(into, f"{version}.{ending}.xz") for ending in ("tar", "json"))
    if archive.exists():
        sys.exit(f"{archive} exists, and a release's folder is never changed. Raise the version in pyproject.toml.")
    with tempfile.TemporaryDirectory() as home:
        _start(home)
        from django.db import connection, transaction
        from django.utils import timezone

        from cases.deadlines.sweep import sweep
        from cases.demo.stories import install_rulebooks, tell_all
        from cases.log.models import StoredEvent
        from cases.management.base import prepare_database
        from cases.notifications.models import Mail

        _leave_letters_uncompressed()
        prepare_database()
        install_rulebooks()
        now = timezone.now()
        with transaction.atomic():
            venues = tell_all(now)
        sweep(now)
        _age(venues["nfx"], timezone.now())
        one_of_each = dict(Mail.objects.values_list("kind", "id"))
        Mail.objects.exclude(id__in=one_of_each.values()).delete()
        found = {
            **_secrets_and_keys(),
            **_verdict(),
            "reports": _reports(f"{v} {now.date() + timedelta(days)}" for v in venues for days in DAYS_FROM_STAGING),
        }
        kinds = StoredEvent.objects.values("type").distinct().count()
        connection.close()
        with closing(sqlite3.connect(Path(home, "duecourse.sqlite3"))) as database:
            database.execute("VACUUM")
        expected.write_bytes(lzma.compress(json.dumps(found, indent=1).encode(), preset=XZ))
        files = sorted(path for path in Path(home).rglob("*") if path.is_file() and path.suffix != ".lock")
        with tarfile.open(archive, "w:xz", preset=XZ) as tar:
            for path in files:
                tar.add(path, path.relative_to(home), filter=_anonymous)
    print(f"Wrote {archive}: {archive.stat().st_size:,} bytes, {found['events']:,} events of {kinds} kinds.")


def read(home, *venues_and_days):
    """Opens an unpacked folder with this release's commands, and prints what they say."""
    _start(home)
    verdict, reports, stored = _verdict(), _reports(venues_and_days), _tables()
    _command("rebuild")
    found = {**_secrets_and_keys(), **verdict, "reports": reports}
    print(json.dumps({"found": found, "rebuilt_the_same": _tables() == stored}))


if __name__ == "__main__":
    {"write": write, "read": read}[sys.argv[1]](*sys.argv[2:])
