from typing import Any

from django.utils import timezone

from cases.checkpoints.signing import copy_all, latest, sign_what_moved
from cases.management.base import DuecourseCommand


class Command(DuecourseCommand):
    help = "Signs a checkpoint of whatever has moved, and writes any copy that the checkpoints' folder lacks."

    def run(self, **options: Any) -> None:
        made = sign_what_moved(timezone.now())
        copy_all()
        last = latest()
        if self.json:
            self.print_json({"made": made, "number": last and last.number, "digest": last and last.digest})
        else:
            self.say(f"Checkpoints made: {made}." + (f" The newest is {last.number}: {last.digest}" if last else ""))
