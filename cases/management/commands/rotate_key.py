from dataclasses import asdict
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from cases.checkpoints.signing import hold_turn, sign_what_moved
from cases.log.administration import log_change
from cases.log.keys import rotate
from cases.management.base import DuecourseCommand
from cases.people.venues import Venue
from cases.refusals import Refusal


class Command(DuecourseCommand):
    help = "Makes a new signing key, and erases the old one. What the old one signed still verifies."

    def run(self, **options: Any) -> None:
        now = timezone.now()
        sign_what_moved(now)
        with transaction.atomic():
            hold_turn()
            try:
                handover = rotate(now)
            except OSError as error:
                raise Refusal(f"A key cannot be written to {settings.HOME / 'keys'} ({error.strerror}).") from None
            keys = {"Old key": handover.old_key, "New key": handover.new_key}
            for venue in Venue.objects.order_by("id"):
                log_change(venue, None, now, "The signing key was changed", values=keys)
        sign_what_moved(now)
        if self.json:
            self.print_json(asdict(handover))
        else:
            self.say(f"The public key is now {handover.new_key}")
            self.say("Take a backup, and give that key to whoever checks your exports.")
