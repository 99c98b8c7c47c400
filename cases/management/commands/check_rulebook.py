from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from cases.management.base import REFUSED, DuecourseCommand
from cases.people.venues import rulebooks
from rulebooks.checking import check
from rulebooks.errors import Faulty


class Command(DuecourseCommand):
    help = "Checks a rulebook file, and names the line and key of each fault."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        """It opens no database."""
        try:
            book = check(options["file"], rulebooks())
        except Faulty as error:
            if options["json"]:
                self.print_json({"ok": False, "faults": [fault._asdict() for fault in error.faults]})
            else:
                for fault in error.faults:
                    self.say(str(fault))
            raise CommandError(f"Faults found: {len(error.faults)}.", returncode=REFUSED) from None
        if options["json"]:
            self.print_json({"ok": True, "id": book.id, "faults": []})
            return
        self.say(f"{options['file'].name} has no faults.")
        counts = len(book.procedures), len(book.versions()[-1].periods), len(book.versions())
        self.print_table(("Id", "Name", "Procedures", "Periods", "Versions"), [(book.id, book.name, *map(str, counts))])
