import signal
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser
from django.utils import timezone

from cases.backups.encryption import read_passphrase
from cases.backups.folders import digest_at, folders
from cases.backups.restoring import is_empty
from cases.backups.saving import new_file, save
from cases.management.base import REFUSED, DuecourseCommand
from cases.readings.models import What
from cases.readings.noting import note_command
from cases.refusals import Refusal


class Command(DuecourseCommand):
    help = "Writes the database, documents, keys, rulebooks and checkpoints to one file, while the site runs."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, help="The file to write. It must not exist yet.")
        parser.add_argument("--passphrase-file", type=Path, help="Encrypt it with the passphrase in this file.")
        parser.add_argument("--without-keys", action="store_true", help="Leave the keys out, and keep them yourself.")

    def run(self, **options: Any) -> None:
        path, now = options["file"], timezone.now()
        passphrase = read_passphrase(options["passphrase_file"]) if options["passphrase_file"] else ""
        if is_empty():
            raise Refusal(f"There is nothing to back up. Check DUECOURSE_HOME ({settings.HOME}) and DATABASE_URL.")
        if any(path.resolve().is_relative_to(folder.resolve()) for folder in folders().values()):
            raise Refusal(f"{path} is in a folder that is itself backed up. Choose another folder.")
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(REFUSED))  # So that the partial file is removed.
        try:
            with new_file(path) as out:
                note_command(What.BACKUP, now)
                saved = save(out, now, passphrase=passphrase, with_keys=not options["without_keys"])
            digest = digest_at(path)
        except OSError as error:
            where = f": {error.filename}" if error.filename else ""
            raise Refusal(f"No backup was made ({error.strerror or error}{where}). Mend that, and try again.") from None
        if self.json:
            self.print_json({"file": str(path), "sha256": digest, **asdict(saved)})
        else:
            self.say(f"Wrote {path}. Events: {saved.events:,}. Documents: {saved.documents:,}.")
            self.say(f"SHA-256: {digest}")
            if not passphrase and not options["without_keys"]:
                self.say("It holds the signing keys, and is not encrypted. Guard it as you do the server.")
        if saved.missing:
            raise CommandError(
                f"The backup lacks documents that are missing from the store, or altered: {len(saved.missing)}. "
                "Run verify_log.",
                returncode=REFUSED,
            )
