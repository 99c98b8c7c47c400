from typing import Any

from django.core.management import CommandParser
from django.utils import timezone

from cases.management.base import DuecourseCommand
from cases.people.models import Account
from cases.refusals import Refusal
from cases.signin.factors import reset


class Command(DuecourseCommand):
    help = "Removes the second factors of someone who has lost them, and ends their sessions, tokens and feed."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("email", help="The address that they sign in with.")
        parser.add_argument("--reason", required=True, help="Why, and how you checked who asked. It is logged.")

    def run(self, **options: Any) -> None:
        email, reason = options["email"].strip().lower(), " ".join(options["reason"].split())
        if not (reason and reason.isprintable()):
            raise Refusal("Give a reason in plain text: the venue's log keeps it.")
        account = Account.objects.filter(email=email).first() if email.isprintable() else None
        if account is None:
            raise Refusal(f"No account signs in as {email!r}. Check the address on the venue's Accounts page.")
        removed = reset(account, reason, timezone.now())
        if self.json:
            self.print_json({"account": account.email, "removed": removed})
            return
        counts = ", ".join(f"{name.replace('_', ' ')} {count}" for name, count in removed.items())
        self.say(f"{account} is signed out everywhere. Removed: {counts}.")
        self.say("Their password alone now lets someone add a second factor, so have them sign in at once.")
