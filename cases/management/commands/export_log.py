import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser
from django.utils import timezone

from cases.log.keys import public_key
from cases.log.models import StoredEvent
from cases.management.base import REFUSED, DuecourseCommand, rulebook_id
from cases.readings.models import What
from cases.readings.noting import note_command
from cases.records.export import Exported, write_export
from cases.refusals import Refusal


def _export(path: Path, venue: str | None) -> Exported:
    rows = StoredEvent.objects.filter(venue=venue) if venue else StoredEvent.objects.all()
    # It holds every secret of every case, so only its owner may read it.
    out = os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb")
    try:
        with out:
            note_command(What.EXPORT, timezone.now(), venue)
            return write_export(rows, timezone.now().date(), out)
    except BaseException:
        path.unlink()
        raise


class Command(DuecourseCommand):
    help = "Writes every event and document to a ZIP with a signed manifest, which verify_export can check anywhere."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("file", type=Path, help="The ZIP to write. It must not exist yet.")
        parser.add_argument("--rulebook", type=rulebook_id, help="Export only this venue.")

    def run(self, **options: Any) -> None:
        path = options["file"]
        try:
            done = _export(path, options["rulebook"])
        except OSError as error:
            raise Refusal(f"{path} cannot be written ({error.strerror}). Choose another name or folder.") from None
        if self.json:
            self.print_json({"file": str(path), **asdict(done), "public_key": public_key()})
        else:
            self.say(f"Wrote {path}. Events: {done.events:,}. Documents: {done.documents:,}.")
            self.say(f"Public key: {public_key()}")
        if done.missing:
            raise CommandError(
                f"Documents missing from the store: {len(done.missing)}. Run verify_log.", returncode=REFUSED
            )
