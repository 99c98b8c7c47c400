import os
import threading

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone

from cases.deadlines.sweep import sweep
from cases.demo.stories import tell_venue, venues
from cases.management.commands import serve
from cases.notifications.models import Mail
from cases.people.venues import Venue
from cases.refusals import Refusal


class Command(serve.Command):
    help = "Serves a separate, fictional exchange, with cases at every stage and a sign-in for each role."

    def prepare(self) -> None:
        if not settings.DEMO:
            raise Refusal("Start the demo as “./run demo”, which keeps it apart from real data.")
        first, *others = venues()
        _stage(first)
        # The site opens on the first venue, and the others follow within seconds.
        threading.Thread(target=_stage_each, args=(others,), daemon=True).start()
        self.say(f"The demo keeps its data in {os.path.relpath(settings.HOME)}. Delete that folder to start afresh.")


def _stage(venue: str) -> None:
    if not Venue.objects.filter(id=venue).exists():
        with transaction.atomic():
            tell_venue(timezone.now(), venue)
            Mail.objects.filter(venue=venue).exclude(kind="invitation").delete()
        sweep(timezone.now())


def _stage_each(others: list[str]) -> None:
    for venue in others:
        _stage(venue)
    connection.close()
