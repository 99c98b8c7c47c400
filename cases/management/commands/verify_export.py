"""It runs with no settings, so it cannot share `DuecourseCommand`, which prepares a database."""

import argparse
import base64
import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from django.core.management import BaseCommand, CommandError, CommandParser

from cases.records.checking import Findings, check
from cases.refusals import Refusal


def public_key(given: str) -> Ed25519PublicKey:
    try:
        text = Path(given).read_text(encoding="utf-8-sig") if os.path.isfile(given) else given
        return Ed25519PublicKey.from_public_bytes(base64.b64decode(text.strip(), validate=True))
    except (ValueError, OSError):
        raise argparse.ArgumentTypeError(
            "That is not a public key. Give the 44 characters that public_key prints, or a file that holds them."
        ) from None


class Command(BaseCommand):
    help = "Checks a full export, or the ZIP of a record, with the public key alone. It needs no database."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="The ZIP.")
        parser.add_argument("--key", required=True, type=public_key, help="The public key, or a file that holds it.")
        parser.add_argument("--json", action="store_true", help="Print JSON alone.")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            found = check(options["file"], options["key"])
        except Refusal as refusal:
            found = Findings(problems=[refusal.message])
        if options["json"]:
            self.stdout.write(json.dumps({"ok": not found.problems, **asdict(found)}, indent=2))
        else:
            sound = f"{found.holds} is sound. Events: {found.events:,}. Documents: {found.documents:,}."
            for line in found.problems or [sound]:
                self.stdout.write("".join(letter if letter.isprintable() else " " for letter in line))
        if found.problems:
            raise CommandError("The file does not verify.")
