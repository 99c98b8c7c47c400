from dataclasses import asdict
from typing import Any

from django.core.management import CommandError

from cases.log.verification import verify
from cases.management.base import REFUSED, DuecourseCommand


class Command(DuecourseCommand):
    help = "Checks every hash and document, and that each current state equals its replay."

    def run(self, **options: Any) -> None:
        verdict = verify()
        if self.json:
            self.print_json({"ok": not verdict.problems, **asdict(verdict)})
        elif verdict.problems:
            rows = [(problem.case, str(problem.event or ""), problem.message) for problem in verdict.problems]
            self.print_table(("Case", "Event", "Problem"), rows)
        else:
            self.say(f"The log is sound. Events checked: {verdict.events:,}")
        if verdict.problems:
            raise CommandError("The log does not verify.", returncode=REFUSED)
