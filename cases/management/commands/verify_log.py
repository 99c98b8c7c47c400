from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from cases.checkpoints.copies import numbers_in
from cases.log.verification import verify
from cases.management.base import REFUSED, DuecourseCommand
from cases.refusals import Refusal


class Command(DuecourseCommand):
    help = "Checks every hash, checkpoint and document, and that each current state equals its replay."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--checkpoints", type=Path, metavar="FOLDER", help="Further copies to hold the log to.")

    def run(self, **options: Any) -> None:
        kept = options["checkpoints"]
        if kept and not numbers_in(kept):
            raise Refusal(f"{kept} holds no checkpoints. Name a folder of files like 000000001.json.")
        verdict = verify(kept)
        if self.json:
            self.print_json({"ok": not verdict.problems, **asdict(verdict)})
        elif verdict.problems:
            rows = [(problem.case, str(problem.event or ""), problem.message) for problem in verdict.problems]
            self.print_table(("Case", "Event", "Problem"), rows)
        else:
            self.say(f"The log is sound. Events checked: {verdict.events:,}")
            self.say(
                f"Checkpoints: {verdict.checkpoints:,}. Chains that have moved since the last: {verdict.unsigned:,}."
            )
        if verdict.problems:
            raise CommandError("The log does not verify.", returncode=REFUSED)
