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
    (settings.HOME / "callers.json").write_text(json.dumps(callers | {"officer": credentials("officer")}))


if __name__ == "__main__":
    django.setup()
    stage(*sys.argv[1:])
