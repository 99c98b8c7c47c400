from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.db import connection
from django.utils import timezone

from cases.management.base import REFUSED, DuecourseCommand, add_order_of_dates, rulebook_id
from cases.people.venues import Venue, rulebooks
from reviews.ranges.files import COLUMNS, Results, review_file
from reviews.ranges.opening import open_reviews
from reviews.ranges.tables import judge_for
from rulebooks.trades import Judge


def _installed() -> bool:
    name = str(connection.settings_dict["NAME"])
    return connection.vendor != "sqlite" or connection.connection is not None or Path(name).exists()


class Command(DuecourseCommand):
    help = "Applies the venue's price test to each trade in a CSV file. It stores nothing, unless given --open."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path)
        parser.add_argument("--rulebook", required=True, type=rulebook_id)
        add_order_of_dates(parser)
        parser.add_argument("--open", action="store_true", help="Also open a review for each trade that has none.")
        parser.add_argument("--explain", action="store_true", help="Print each trade's arithmetic under the table.")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["open"] or _installed():
            super().handle(*args, **options)
            return
        # With no installation there are no amendments, and making a database would be storing something.
        self.json = options["json"]
        judge = Judge(rulebooks().get(options["rulebook"]))
        self._report(review_file(options["file"], judge, timezone.now(), dates=options["dates"]), options)

    def run(self, **options: Any) -> None:
        now = timezone.now()
        results = review_file(options["file"], judge_for(Venue(id=options["rulebook"])), now, dates=options["dates"])
        if options["open"] and results.trades:
            open_reviews(results, Venue.on(options["rulebook"]), None, now)
        self._report(results, options)

    def _report(self, results: Results, options: dict[str, Any]) -> None:
        if self.json:
            self.print_json(results.plain())
        else:
            self._print(results, opening=options["open"], explain=options["explain"])
        if results.refused:
            raise CommandError("Correct what was refused, and run it again.", returncode=REFUSED)

    def _print(self, results: Results, *, opening: bool, explain: bool) -> None:
        trades = results.trades
        rows = [["" if cell is None else str(cell) for cell in (*t.cells(), *[t.case] * opening)] for t in trades]
        if rows:
            self.print_table((*COLUMNS, *["Case"] * opening), rows)
        for tested in trades if explain else ():
            self.say(f"{tested.name}: {tested.judgement.explanation}")
        self.say(f"Trades tested: {len(trades)}")
        if opening:
            self.say(f"Reviews opened: {sum(tested.opened for tested in trades)}")
        for entry in results.refused:
            self.say(f"{'Row ' + str(entry['row']) if entry['row'] else 'The file'} is refused. {entry['message']}")
