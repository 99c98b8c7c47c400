"""What every command shares: a ready database, refusals without tracebacks, and output for people or programs."""

import argparse
import json
from collections.abc import Sequence
from datetime import date
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import OperationalError

from cases.health.schema import prepare_database as prepare_database
from cases.people.venues import rulebooks
from cases.refusals import Refusal
from rulebooks.counting import check_year
from rulebooks.errors import RulebookError

REFUSED, WRONG_CALL = 1, 2


def iso_date(text: str) -> date:
    try:
        day = date.fromisoformat(text)
        check_year(day)
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"“{text}” is not a date from 1970 to 2099. Write it like 2025-06-13."
        ) from None
    return day


def rulebook_id(text: str) -> str:
    try:
        return rulebooks().get(text).id
    except RulebookError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_order_of_dates(parser: CommandParser) -> None:
    parser.add_argument("--dates", choices=("mdy", "dmy"), default="", help="Whether month or day comes first.")


def add_importer(parser: CommandParser) -> None:
    parser.add_argument("--by", default="", metavar="NAME", help="Your name, for the log. “The operator” if not given.")


class DuecourseCommand(BaseCommand):
    requires_system_checks = []
    suppressed_base_arguments = {
        "--version",
        "--verbosity",
        "--settings",
        "--pythonpath",
        "--traceback",
        "--no-color",
        "--force-color",
    }

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="Print JSON alone.")

    def handle(self, *args: Any, **options: Any) -> None:
        self.json = options.get("json", False)
        try:
            self.get_ready(**options)
            self.run(**options)
        except (Refusal, RulebookError) as error:
            if self.json:
                self.print_json({"error": str(error)})
            raise CommandError(str(error), returncode=REFUSED) from None
        except OperationalError as error:
            raise CommandError(f"The database cannot be used: {str(error).strip()}", returncode=REFUSED) from None

    def get_ready(self, **options: Any) -> None:
        prepare_database()

    def run(self, **options: Any) -> None:
        raise NotImplementedError

    def print_json(self, result: object) -> None:
        self.stdout.write(json.dumps(result, indent=2))

    def say(self, line: str) -> None:
        """Users' text must not steer the terminal."""
        self.stdout.write("".join(letter if letter.isprintable() else " " for letter in line))
        self.stdout.flush()

    def print_table(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
        for row in (header, ["-" * width for width in widths], *rows):
            self.say("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())

    def print_report(self, report: dict[str, Any]) -> None:
        if self.json:
            self.print_json(report)
            return
        rows = [
            (m["case"], m["party"], m["kind"], m["state"], m["amount"] or "", _pressing(m["deadlines"]))
            for m in report["matters"]
        ]
        if rows:
            self.print_table(("Case", "Party", "Kind", "State", "Amount", "Next deadline"), rows)
        self.say(f"Matters as of {report['as_of']}: {len(rows)}")
        if report["late"]:
            self.say(f"Late filings, by row: {', '.join(map(str, report['late']))}")
        for entry in report["refused"]:
            self.say(f"{'Row ' + str(entry['row']) if entry['row'] else 'The file'} is refused. {entry['message']}")


def _pressing(deadlines: list[dict[str, str]]) -> str:
    first = min((d for d in deadlines if d["status"] == "open"), key=lambda d: d["due"], default=None)
    return f"{first['name']} {first['due']}" if first else ""
