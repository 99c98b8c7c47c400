"""An installation that is used through its real commands. As a script, this stages a small one."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import django

ROOT = Path(__file__).resolve().parents[3]


@dataclass
class Site:
    home: Path
    database: str = ""

    def python(self, *arguments):
        environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "DUECOURSE_HOME": str(self.home),
            "DATABASE_URL": self.database,
        }
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    def run(self, *arguments):
        return self.python("manage.py", *arguments, "--json")

    def report(self):
        return self.run("report", "--rulebook", "nfx", "--as-of", "2025-06-30")


def stage():
    from datetime import UTC, datetime

    from django.conf import settings

    from cases.demo.exchange import Exchange
    from cases.demo.stories import install_rulebooks
    from cases.management.base import prepare_database
    from cases.search.indexing import index_all
    from disciplinary.staging import serve

    prepare_database()
    install_rulebooks()
    exchange = Exchange(datetime(2025, 6, 10, 14, 0, 0, 123456, tzinfo=UTC))
    exchange.do("officer", "add_note", serve(exchange, "Alder Trading LLC"), note="Zebra “søren” 東京\n'); -- %s")
    Exchange(exchange.now, "prairie")
    index_all()
    (settings.HOME / "checkpoints").mkdir(exist_ok=True)
    (settings.HOME / "checkpoints" / "README").write_text("Copied off site each night.")
    return {}


def index():
    """As the scheduled job would: only what is queued."""
    from cases.search.indexing import index_all

    index_all()


def use():
    """What a restored site must still do, and refuse. It leaves no trace."""
    from django.db import IntegrityError, transaction
    from django.utils import timezone

    from cases.access.readers import Reader
    from cases.actions.perform import Command, perform
    from cases.log.keys import public_key
    from cases.log.models import StoredEvent
    from cases.matters.models import Matter
    from cases.people.models import Account
    from cases.readings.models import Read
    from cases.search.engines import matching
    from cases.search.tokens import having
    from cases.search.words import Term

    found = {"key": public_key(), "hits": matching(having(Term(("zebra",), False))).count(), "guarded": []}
    for model in (StoredEvent, Read):
        try:
            with transaction.atomic():
                model.objects.update(venue="nfx")
        except IntegrityError:
            found["guarded"].append(model.__name__)
    with transaction.atomic():
        reader, matter = Reader.of(Account.objects.get(email="officer@nfx.example")), Matter.objects.get(parent=None)
        perform(Command(action="add_note", data={"note": "Later"}, reader=reader, matter=matter.id), timezone.now())
        transaction.set_rollback(True)
    return found


if __name__ == "__main__":
    django.setup()
    print(json.dumps({"stage": stage, "index": index, "use": use}[sys.argv[1]]()))
