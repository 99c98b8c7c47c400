import textwrap
from typing import Any

from django.core.management import CommandError, CommandParser

from cases.actions.fields import parse_when
from cases.management.base import WRONG_CALL, DuecourseCommand, rulebook_id
from cases.people.venues import Venue
from rulebooks.counting import count
from rulebooks.errors import RulebookError
from rulebooks.schema import METHODS


class Command(DuecourseCommand):
    help = "Counts a rulebook's period from each start, and explains the count."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("rulebook", type=rulebook_id)
        parser.add_argument("period")
        parser.add_argument("start", nargs="+", help="An ISO date, or a time for a period in minutes or hours.")
        parser.add_argument("--method", choices=METHODS, help="How the trigger was served, where that adds days.")

    def run(self, **options: Any) -> None:
        venue = Venue(id=options["rulebook"])
        book, name = venue.rulebook, options["period"]
        try:
            book.versions()[-1].period(name)
        except RulebookError as error:
            raise CommandError(str(error), returncode=WRONG_CALL) from None
        results = []
        for start in options["start"]:
            counted = count(book, name, parse_when(start), method=options["method"], changes=venue.calendar_changes)
            results.append({"start": start, "due": counted.iso, "explanation": counted.explanation})
        if self.json:
            self.print_json(results)
            return
        rows = [
            (result["start"] * (not index), result["due"] * (not index), line)
            for result in results
            for index, line in enumerate(textwrap.wrap(result["explanation"], 76))
        ]
        self.print_table(("Start", "Due", "Why"), rows)
