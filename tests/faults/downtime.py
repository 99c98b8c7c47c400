"""A script that leaves a database as weeks with no worker would: Alder's answer is overdue, and Birch's is near.

A long import waits too and, if an address is given, a webhook.
"""

import sys

import django


def stage(hook=""):
    from django.utils import timezone

    from cases.demo.exchange import Exchange
    from cases.imports import matching
    from cases.imports.kinds import kinds_for
    from cases.imports.models import ImportJob, Stage
    from cases.management.base import prepare_database
    from cases.webhooks.models import Endpoint
    from cases.webhooks.queueing import queue_test
    from disciplinary.staging import serve

    prepare_database()
    now = timezone.now()
    exchange = Exchange(now)
    serve(exchange.on(exchange.business_day(-20)), "Alder Trading LLC")
    serve(exchange.on(exchange.business_day(-12)), "Birch Futures LLC")
    venue, officer = exchange.venue, exchange.reader("officer")
    job = ImportJob(venue=venue, account=officer.account, kind="parties", name="parties.csv", uploaded_at=now)
    table = "\n".join(["name", *(f"Imported Firm {number}" for number in range(120))])
    matching.receive(job, kinds_for(officer, venue)["parties"], [table.encode()])
    job.move([job.stage], Stage.STORING)
    if hook:
        owner = exchange.account("administrator")
        queue_test(Endpoint.objects.create(venue=venue, owner=owner, name="Hook", url=hook, created_at=now), now)


if __name__ == "__main__":
    django.setup()
    stage(*sys.argv[1:])
