import os

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from cases.deadlines.sweep import sweep
from cases.demo.stories import tell_all
from cases.management.commands import serve
from cases.notifications.models import Mail
from cases.people.venues import Venue
from cases.refusals import Refusal


class Command(serve.Command):
    help = "Serves a separate, fictional exchange, with cases at every stage and a sign-in for each role."

    def prepare(self) -> None:
        if not settings.DEMO:
            raise Refusal("Start the demo as “./run demo”, which keeps it apart from real data.")
        if not Venue.objects.exists():
            with transaction.atomic():
                tell_all(timezone.now())
                Mail.objects.exclude(kind="invitation").delete()
            sweep(timezone.now())
        self.say(f"The demo keeps its data in {os.path.relpath(settings.HOME)}. Delete that folder to start afresh.")
