"""The command that imports one kind of reference data."""

from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils import timezone

from cases.imports.kinds import Kind, Order, refused, written
from cases.management.base import REFUSED, DuecourseCommand, add_importer, add_order_of_dates, rulebook_id
from cases.management.progress import progress_bar
from cases.people.venues import rulebooks
from cases.refusals import Refusal


class ImportCommand(DuecourseCommand):
    kind: Kind

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.epilog = f"{self.kind.help} Columns: {', '.join(column.name for column in self.kind.columns)}."
        parser.add_argument("file", type=Path)
        parser.add_argument("--rulebook", required=True, type=rulebook_id)
        parser.add_argument("--dry-run", action="store_true", help="Check and report, and store nothing.")
        add_order_of_dates(parser)
        add_importer(parser)

    def run(self, **options: Any) -> None:
        book, dry_run = rulebooks().get(options["rulebook"]), options["dry_run"]
        if self.kind.needs and not book.has(self.kind.needs):
            raise Refusal(f"The rulebook {book.id} has no {self.kind.needs}.")
        with progress_bar() as progress:
            how = {"dry_run": dry_run, "dates": options["dates"], "progress": progress, "operator": options["by"]}
            lines = self.kind.run(Order(path=options["file"], rulebook=book.id, now=timezone.now(), **how))
        stored = not dry_run and not refused(lines)
        if self.json:
            rows = [{"row": n.row, "about": n.about, "outcome": n.verdict, "message": n.message} for n in lines]
            self.print_json({"rows": rows, "stored": stored})
        elif lines:
            table = [(str(line.row), line.about, line.verdict, line.message) for line in lines]
            self.print_table(("Row", "About", "Outcome", "Details"), table)
        if refused(lines):
            raise CommandError("Nothing was stored. Correct what was refused, and run it again.", returncode=REFUSED)
        if not self.json:
            self.say(f"Rows {'stored' if stored else 'that would be stored'}: {written(lines)}")
