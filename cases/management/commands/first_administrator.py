from typing import Any

from django.utils import timezone

from cases.management.base import DuecourseCommand
from cases.people.invitations import first_administrator_link
from cases.refusals import Refusal


class Command(DuecourseCommand):
    help = "Prints a one-time link that creates the first administrator. It replaces any earlier link."

    def run(self, **options: Any) -> None:
        if not (link := first_administrator_link(timezone.now())):
            raise Refusal("This site has accounts already. An administrator invites people from the People page.")
        if self.json:
            self.print_json({"link": link})
        else:
            self.say(f"Create the first administrator with this one-time link: {link}")
