"""The examples in the docs are run as they are printed."""

import csv
import hmac
import shlex
import shutil
import time
from pathlib import Path
from uuid import uuid4

import pytest
from openpyxl import Workbook

from cases.matters.models import Matter
from disciplinary import staging
from tests.cases.management.calling import call
from tests.cases.notifications.test_webhooks import add, deliver, server  # noqa: F401
from tests.cases.web.visitor import Visitor
from tests.docs.manual import PAGES, blocks, calls, shell_lines

# These serve until they are stopped, or need an installation of their own. tests/deployment, tests/journeys and
# tests/cases/backups run them.
ELSEWHERE = ([], ["demo"], ["test"], ["restore"])


def save_workbook(name, lines):
    book = Workbook()
    for row in csv.reader(lines):
        book.active.append(row)
    book.save(name)


@pytest.fixture
def folder(tmp_path, monkeypatch, settings, transactional_db):
    """It holds the files that the examples name. A backup takes its own snapshot, so no transaction is held."""
    monkeypatch.chdir(tmp_path)
    settings.HOME = tmp_path / "home"
    settings.HOME.mkdir()
    save_workbook("docket.xlsx", blocks(PAGES["docs/commands.md"], "csv")[0].splitlines())
    save_workbook("members.xlsx", ["name,email", "Birch Futures LLC,desk@birch.example"])
    Path("example.yaml").write_text(blocks(PAGES["docs/rulebooks.md"], "yaml")[0])
    Path("backup-passphrase").write_text("a passphrase that is long enough\n")


def run(page):
    """Gives what each command printed. A full path stands for that name in the present folder."""
    printed = {}
    for words in calls(shell_lines(PAGES[page])):
        if words[:1] in ELSEWHERE:
            continue
        words = [Path(word).name if word.startswith("/") else word for word in words]
        words, saved = (words[:-2], words[-1]) if ">" in words else (words, None)
        status, out, errors = call(*words)
        assert status == 0, (words, out, errors)
        printed[words[0]] = out
        if saved:
            Path(saved).write_text(out)
    return printed


def test_the_commands_run_in_turn_on_one_site(folder, settings):
    printed = run("README.md")
    assert "2025-07-08" in printed["due"] and "has no faults" in printed["check_rulebook"]
    assert Matter.objects.get(parent=None).state == "answered"
    assert run("docs/time.md") == {"due": printed["due"]}
    assert "would be stored: 1" in run("docs/importing.md")["import_parties"]
    assert run("docs/record.md").keys() == {"export_log", "public_key", "verify_export"}
    assert run("docs/backups.md").keys() == {"backup"} and len(list(Path().glob("*.backup"))) == 2
    call("checkpoint")
    shutil.copytree(settings.CHECKPOINTS, "auditor")
    assert run("docs/evidence.md").keys() == {"checkpoint", "verify_log", "rotate_key"}


def curl(visitor, line, matter):
    token = visitor.token["Authorization"].removeprefix("Bearer ")
    for name, value in {"$TOKEN": token, "$MATTER": matter.id, "$(uuidgen)": uuid4()}.items():
        line = line.replace(name, str(value))
    _, *words, address = shlex.split(line)
    given = list(zip(words[::2], words[1::2], strict=True))
    assert {flag for flag, _ in given} <= {"-H", "-d"}
    headers, body = dict(value.split(": ") for flag, value in given if flag == "-H"), dict(given).get("-d", "")
    path = address.removeprefix("http://127.0.0.1:8000")
    with visitor.clock():
        return visitor.client.generic(
            "POST" if body else "GET", path, body, headers.get("Content-Type"), headers=headers
        )


def test_the_requests_to_the_api_find_a_matter_and_answer_its_charges(exchange):
    matter = staging.serve(exchange, "Alder Trading LLC")
    visitor = Visitor(exchange, staging.respondent(matter))

    answers = [curl(visitor, line, matter) for line in shell_lines(PAGES["docs/api.md"])]

    assert [answer.status_code for answer in answers] == [200, 200, 200]
    served, last, answered = (answer.json() for answer in answers)
    assert [row["id"] for row in served["results"]] == [str(matter.id)] and last == served
    assert answered["matters"][0]["state"] == "answered"


def test_the_check_of_a_signature_accepts_a_real_message_and_no_other(exchange, server):  # noqa: F811
    scope = {"hmac": hmac, "time": time}
    exec(blocks(PAGES["docs/notifications.md"], "python")[0], scope)
    visitor, secret = add(exchange, server, "secretary")
    staging.charge(exchange, "Alder LLC")
    deliver(exchange)
    headers, body = server.received[0]

    with visitor.clock():
        assert scope["is_genuine"](secret, headers, body)
        assert not scope["is_genuine"](secret, headers, body + b" ")
    assert not scope["is_genuine"](secret, headers, body)  # By now it is stale.
