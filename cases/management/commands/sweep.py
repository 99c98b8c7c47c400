from typing import Any

from django.core.management import CommandError
from django.utils import timezone

from cases.checkpoints.signing import sign_what_moved
from cases.deadlines.sweep import recount_pending, sweep
from cases.digests.daily import queue_digests
from cases.documents.shredding import shred
from cases.management.base import REFUSED, DuecourseCommand
from cases.notifications.outbox import deliver
from cases.search.indexing import index_all
from cases.webhooks.delivery import deliver_webhooks


class Command(DuecourseCommand):
    help = "Does once what the scheduled jobs do: expires deadlines, reminds, sends what waits, indexes and signs."

    def run(self, **options: Any) -> None:
        swept = sweep(timezone.now())
        swept.failures += recount_pending(timezone.now()).failures
        queue_digests(timezone.now())
        delivered = deliver(timezone.now()) + deliver_webhooks(timezone.now())
        index_all()
        shred(timezone.now())
        sign_what_moved(timezone.now())
        if self.json:
            self.print_json({"cases": swept.cases, "failures": swept.failures, "delivered": delivered})
        else:
            self.say(f"Cases brought up to date: {swept.cases}. Messages delivered: {delivered}.")
        if swept.failures:
            raise CommandError(f"Cases that could not be swept: {swept.failures}. Run verify_log.", returncode=REFUSED)
