import gc
import os
import threading
import time
from collections.abc import Iterator
from itertools import islice

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone

from cases.deadlines.sweep import sweep
from cases.demo.stories import install_rulebooks, telling
from cases.management.commands import serve
from cases.notifications.models import Mail
from cases.people.venues import Venue
from cases.refusals import Refusal

TOLD_FIRST = 4  # The site opens on these stories, and the rest follow within seconds.
HEAD_START, PAUSE = 1.5, 0.15  # In seconds. On SQLite, a visitor can write only between two stories.


class Command(serve.Command):
    help = "Serves a separate, fictional exchange, with cases at every stage and a sign-in for each role."

    def prepare(self) -> None:
        if not settings.DEMO:
            raise Refusal("Start the demo as “./run demo”, which keeps it apart from real data.")
        if not Venue.objects.exists():
            install_rulebooks()
            gc.freeze()  # Staging is quicker if what was imported is not searched for garbage.
            staging = _staging()
            list(islice(staging, TOLD_FIRST))
            rest = threading.Timer(HEAD_START, self._finish, [staging])
            rest.start()
            self.say("More cases and venues appear over the next few seconds.")
        self.say(f"The demo keeps its data in {os.path.relpath(settings.HOME)}. Delete that folder to start afresh.")

    def _finish(self, staging: Iterator[None]) -> None:
        """Stopping the server waits for this, so that no demo is left half made."""
        for _ in staging:
            time.sleep(PAUSE)
        sweep(timezone.now())
        connection.close()
        self.say("Every case of the demo is in place.")


def _staging() -> Iterator[None]:
    """Commits each story, less its mail about the past, and then pauses."""
    stories = telling(timezone.now())
    while True:
        with transaction.atomic():
            earlier = list(Mail.objects.values_list("id", flat=True))
            if next(stories, None) is None:
                return
            Mail.objects.exclude(kind="invitation").exclude(id__in=earlier).delete()
        yield
