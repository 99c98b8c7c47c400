"""What each release left in `data/`, and what the programs that write and open it share."""

import json
import lzma
import os
from functools import cache
from io import StringIO
from pathlib import Path

import django

DATA = Path(__file__).resolve().parent / "data"
RELEASES = sorted(path.name for path in DATA.glob("*"))


@cache
def kept(release, name):
    return json.loads(lzma.decompress((DATA / release / f"{name}.json.xz").read_bytes()))


def start(home, database=""):
    """Settings are read once, so this needs a process of its own."""
    for name in [name for name in os.environ if name.startswith("DUECOURSE_") or name.endswith("_URL")]:
        del os.environ[name]
    os.environ.update(DUECOURSE_HOME=str(home), DJANGO_SETTINGS_MODULE="config.settings")
    os.environ.update({"DATABASE_URL": database} if database else {})
    django.setup()


def command(*arguments):
    """What it prints, even if it then fails."""
    from django.core.management import CommandError, call_command

    out = StringIO()
    try:
        call_command(*map(str, arguments), "--json", stdout=out)
    except CommandError:
        if not out.getvalue():
            raise
    return json.loads(out.getvalue())


def browser(email):
    from django.test import Client

    from cases.people.models import Account

    client = Client(SERVER_NAME="localhost")
    client.force_login(Account.objects.get(email=email))
    return client


def relied_on(venues_and_days):
    """What users have been told: states, amounts, deadlines and documents, as stored and as reported."""
    from cases.deadlines.models import Deadline
    from cases.documents.models import Document
    from cases.matters.models import Matter

    tables = {
        Matter: ("case__reference", "party__name", "kind", "state", "amount"),
        Deadline: ("case__reference", "name", "due", "passes_at", "status"),
        Document: ("case__reference", "title", "digest", "audience"),
    }
    lines = [
        f"{model.__name__}: {' | '.join(map(str, row))}"
        for model, columns in tables.items()
        for row in model.objects.values_list(*columns, "id")
    ]
    for venue, day in venues_and_days:
        for matter in command("report", "--rulebook", venue, "--as-of", day)["matters"]:
            about = f"{venue} as of {day}: {matter['case']} | {matter['party']}"
            lines.append(f"{about} | {matter['kind']} | {matter['state']} | {matter['amount']}")
            lines += [f"{about} | {d['name']} | {d['due']} | {d['status']}" for d in matter["deadlines"]]
    return sorted(lines)
