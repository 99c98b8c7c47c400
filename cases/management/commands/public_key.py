from typing import Any

from cases.log.keys import public_key
from cases.management.base import DuecourseCommand


class Command(DuecourseCommand):
    help = "Prints the public key that checks this site's receipts, records and exports."

    def run(self, **options: Any) -> None:
        if self.json:
            self.print_json({"public_key": public_key()})
        else:
            self.say(public_key())
