from typing import Any

from cases.log.replay import rebuild
from cases.management.base import DuecourseCommand


class Command(DuecourseCommand):
    help = "Recreates every derived table from the events. It sends nothing."

    def run(self, **options: Any) -> None:
        cases = rebuild()
        if self.json:
            self.print_json({"cases": cases})
        else:
            self.say(f"Cases rebuilt from the log: {cases:,}")
