"""A script that opens an exchange for clients over HTTP, and leaves their credentials in `callers.json`.

Each firm that it is given has been served with charges, a business day after the one before.
"""

import json
import sys

import django


def stage(*firms):
    from django.conf import settings

    from cases.demo.exchange import Exchange
    from cases.management.base import prepare_database
    from disciplinary.staging import serve
    from tests.cases.web.visitor import Visitor
    from tests.faults.days import DAYS, FIRST, morning

    def credentials(who):
        visitor = Visitor(exchange, who)
        return {"token": visitor.token, "cookies": {name: kept.value for name, kept in visitor.client.cookies.items()}}

    prepare_database()
    exchange = Exchange(morning(0))
    matters = [serve(exchange.on(day), f"{firm} Trading LLC") for day, firm in zip(DAYS, firms, strict=False)]
    exchange.now = morning(FIRST)
    callers = {
        firm: credentials(firm.lower()) | {"matter": str(matter.id)}
        for firm, matter in zip(firms, matters, strict=True)
    }
    staff = {who: credentials(who) for who in ("officer", "secretary")}
    (settings.HOME / "callers.json").write_text(json.dumps(callers | staff))


def queue_mail(messages):
    from cases.notifications.outbox import composed
    from cases.people.venues import Venue
    from cases.rows.writing import insert
    from tests.faults.days import morning

    about = {"venue": Venue.objects.get(), "audience": "staff", "now": morning(0)}
    insert(composed("news", f"{n}@firm.example", {"name": "A. Reader", "link": "/"}, **about) for n in range(messages))


if __name__ == "__main__":
    django.setup()
    stage(*sys.argv[1:])
