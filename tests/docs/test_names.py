"""The commands, options, settings and routes in the docs exist, and the product has none that the docs leave out."""

import re
import sys
from contextlib import redirect_stdout, suppress
from functools import cache
from io import StringIO
from unittest.mock import patch
from uuid import uuid4

import pytest
from django.core.management import BaseCommand, get_commands, load_command_class
from django.urls import resolve

from benchmarks.__main__ import main as benchmark
from cases.jobs import JOBS
from cases.reports.definition import REPORTS
from tests.docs.manual import PAGES, ROOT, calls, shell_lines, spans

EVERYTHING = "\n".join(PAGES.values())
OURS = sorted(name for name, app in get_commands().items() if app in ("cases", "disciplinary", "reviews"))
OPTION = re.compile(r"(?<![\w-])--[a-z][\w-]*")
SETTING = re.compile(r"\b(?:DUECOURSE|OIDC)_[A-Z0-9_]*[A-Z0-9]\b|\b(?:DATABASE|REDIS|EMAIL)_URL\b|\bEMAIL_FROM\b")


@cache
def options(command):
    if command == "benchmark":
        with patch.object(sys, "argv", ["", "--help"]), redirect_stdout(StringIO()) as out, suppress(SystemExit):
            benchmark()
        return set(OPTION.findall(out.getvalue()))
    return options_of(load_command_class(get_commands()[command], command))


def options_of(command):
    return set(command.create_parser("duecourse", "")._option_string_actions)


def first_column(page, heading):
    """The first word of each piece of code there, in the first table that has that heading."""
    table = PAGES[page].partition(f"\n| {heading} |")[2].partition("\n\n")[0]
    return {span.split()[0] for row in table.splitlines()[2:] for span in spans(row.split("|")[1])}


def unknown(text):
    named = [span.split() for span in spans(text)]
    found = []
    for words in calls(shell_lines(text) + spans(text)) + [words for words in named if words[0] in OURS]:
        command, *rest = words if words and not words[0].startswith("--") else ["serve", *words]
        if command == "test":
            paths = [word.partition("::")[0] for word in rest if word.startswith("tests/") and "{" not in word]
            found += [path for path in paths if not (ROOT / path).exists()]
        elif command == "benchmark" or command in get_commands():
            found += [f"{command} {flag}" for flag in OPTION.findall(" ".join(rest)) if flag not in options(command)]
        elif command != "COMMAND":
            found.append(command)
    alone = [flag for words in named for flag in OPTION.findall(words[0])]
    return found + [flag for flag in alone if not any(flag in options(name) for name in (*OURS, "benchmark"))]


@pytest.mark.parametrize("page", PAGES)
def test_every_command_and_option_exists(page):
    assert unknown(PAGES[page]) == []


def test_a_wrong_command_option_or_test_is_found():
    text = "```sh\nA=1 ./run test tests/gone.py\n./run rebuilt\n```\n`duecourse sweep --search` `due --port` `--quick`"
    assert unknown(text) == ["tests/gone.py", "rebuilt", "sweep --search", "due --port", "--quick"]


def test_the_table_of_commands_has_each_command_and_no_other():
    assert first_column("docs/commands.md", "Command") == {*OURS, "changepassword"}


def test_every_option_is_described():
    known = {*OPTION.findall(EVERYTHING), *options_of(BaseCommand())}
    assert [(name, flag) for name in OURS for flag in options(name) - known] == []


def test_the_settings_in_the_docs_are_those_that_are_read():
    source = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "config").glob("*.py"))
    read = set(SETTING.findall(source)) - {"DUECOURSE_DEMO"}  # The demo sets this for itself.
    read |= {"OIDC_CLIENT_ID", "OIDC_CLIENT_SECRET"}  # Their names are put together as they are read.
    assert set(SETTING.findall(EVERYTHING)) == read


def test_the_table_of_jobs_has_each_job():
    assert first_column("docs/operations.md", "Job") == set(JOBS)


def test_the_table_of_reports_has_each_report():
    assert first_column("docs/api.md", "Name") == set(REPORTS)


def test_every_route_in_the_table_of_the_api_exists():
    routes = re.findall(r"^\| `(?:GET|POST) (\S+)`", PAGES["docs/api.md"], re.MULTILINE)
    assert len(routes) > 10
    for route in routes:
        name = "overdue" if "reports" in route else "issue_charges" if "venues" in route else "file_answer"
        path = route.format(id=uuid4(), venue="nfx", digest="0" * 64).replace("NAME", name)
        assert hasattr(resolve(f"/api/{path}").func, "cls"), f"{route} reaches no operation"
