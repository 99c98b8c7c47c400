from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils import timezone

from cases.imports.docket import import_docket
from cases.management.base import (
    REFUSED,
    WRONG_CALL,
    DuecourseCommand,
    add_importer,
    add_order_of_dates,
    iso_date,
    rulebook_id,
)
from cases.management.progress import progress_bar


class Command(DuecourseCommand):
    help = "Brings in a docket from a CSV file or a workbook. It stores every row or, if any is refused, none."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path)
        parser.add_argument("--rulebook", required=True, type=rulebook_id)
        add_order_of_dates(parser)
        add_importer(parser)
        parser.add_argument("--dry-run", action="store_true", help="Check and report, and store nothing.")
        parser.add_argument("--as-of", type=iso_date, help="Report as at noon that day. It needs --dry-run.")

    def run(self, **options: Any) -> None:
        dry_run, as_of = options["dry_run"], options["as_of"]
        if as_of and not dry_run:
            raise CommandError("--as-of ignores later rows, so it needs --dry-run.", returncode=WRONG_CALL)
        with progress_bar() as progress:
            how = {"dry_run": dry_run, "as_of": as_of, "dates": options["dates"], "progress": progress}
            report = import_docket(options["file"], options["rulebook"], timezone.now(), operator=options["by"], **how)
        self.print_report(report)
        if report["refused"]:
            raise CommandError("Nothing was stored. Correct what was refused, and run it again.", returncode=REFUSED)
        if not self.json:
            self.say(f"Rows {'stored' if report['stored'] else 'that would be stored'}: {report['added']}")
