from typing import Any

from cases.log.replay import rebuild
from cases.management.base import DuecourseCommand
from cases.search import indexing


class Command(DuecourseCommand):
    help = "Recreates every derived table, and the search index, from the events. It sends nothing."

    def run(self, **options: Any) -> None:
        cases = rebuild()
        indexing.recreate()
        if self.json:
            self.print_json({"cases": cases})
        else:
            self.say(f"Cases rebuilt from the log: {cases:,}")
