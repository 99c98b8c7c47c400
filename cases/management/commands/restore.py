import hashlib
import signal
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.db import DatabaseError
from django.utils import timezone

from cases.backups.encryption import read_passphrase
from cases.backups.manifest import Damaged
from cases.backups.restoring import Restored, restore
from cases.management.base import REFUSED, DuecourseCommand
from cases.refusals import Refusal


def _restore(path: Path, expected: str | None, **how: Any) -> Restored:
    try:
        with path.open("rb") as source:
            if not source.seekable():
                raise Refusal("A backup is read twice, so it cannot come from a pipe. Save it to a file first.")
            if expected is not None and hashlib.file_digest(source, "sha256").hexdigest() != expected.strip().lower():
                raise Damaged("its SHA-256 is not the one given")
            return restore(source, timezone.now(), **how)
    except OSError as error:
        where = f": {error.filename}" if error.filename else ""
        raise Refusal(f"Nothing was restored ({error.strerror or error}{where}). Mend that, and try again.") from None
    except DatabaseError as error:
        raise Refusal(f"Nothing was restored. The database says: {str(error).strip()}") from None


class Command(DuecourseCommand):
    help = "Fills an empty installation, on either database, from a backup, and verifies it."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, help="What the backup command wrote.")
        parser.add_argument("--passphrase-file", type=Path, help="The file that holds its passphrase.")
        parser.add_argument("--sha256", help="Refuse the file unless it has this digest, which backup printed.")
        parser.add_argument("--new-keys", action="store_true", help="Go on without the keys that it left out.")
        parser.add_argument("--despite-problems", action="store_true", help="Keep it even if the log does not verify.")

    def run(self, **options: Any) -> None:
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(REFUSED))  # So that what was put in place is taken away.
        done = _restore(
            options["file"],
            options["sha256"],
            passphrase=read_passphrase(options["passphrase_file"]) if options["passphrase_file"] else "",
            new_keys=options["new_keys"],
            despite_problems=options["despite_problems"],
        )
        if self.json:
            plain = {"made_at": done.made_at.isoformat(), "set_aside": done.set_aside and str(done.set_aside)}
            self.print_json({"ok": not done.problems, **asdict(done), **plain})
        else:
            self.say(
                f"Restored the backup of {done.made_at:%Y-%m-%d %H:%M %Z}. "
                f"Events: {done.events:,}. Documents: {done.documents:,}."
            )
            if done.set_aside:
                self.say(f"Files that were in the way, such as this folder's own keys, are in {done.set_aside}.")
            if done.password_alone:
                self.say(
                    "Their second factors went with the keys, so have these people sign in and add one at once: "
                    f"{', '.join(done.password_alone)}"
                )
            if not done.problems:
                self.say("The log is sound.")
        if done.problems:
            raise CommandError(
                f"It was kept, but the log does not verify. Problems: {len(done.problems):,}. Run verify_log.",
                returncode=REFUSED,
            )
