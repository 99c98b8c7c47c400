import os

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.module_loading import autodiscover_modules

from cases.deadlines.sweep import sweep
from cases.demo.exchange import STORIES, Exchange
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
            autodiscover_modules("demo")
            with transaction.atomic():
                exchange = Exchange(timezone.now())
                for story in STORIES:
                    story(exchange)
                Mail.objects.exclude(kind="invitation").delete()
            sweep(timezone.now())
        self.say(f"The demo keeps its data in {os.path.relpath(settings.HOME)}. Delete that folder to start afresh.")
