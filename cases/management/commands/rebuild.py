from typing import Any

from django.core.management import CommandParser

from cases.log.rebuilding import rebuild
from cases.management.base import DuecourseCommand
from cases.search import indexing


class Command(DuecourseCommand):
    help = "Recreates every derived table from the events, and the search index if it is lost. It sends nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--search", action="store_true", help="Recreate the search index too. It reads every file.")

    def run(self, **options: Any) -> None:
        cases = rebuild()
        if options["search"] or indexing.is_lost():
            indexing.recreate()
        if self.json:
            self.print_json({"cases": cases})
        else:
            self.say(f"Cases rebuilt from the log: {cases:,}")
