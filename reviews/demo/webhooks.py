"""A webhook that is disabled before anything can be sent. Names under `.example` are reserved, and lead nowhere."""

from django.db import transaction

from cases.demo.exchange import Exchange
from cases.demo.stories import story
from cases.webhooks.managing import add_endpoint, switch
from cases.webhooks.queueing import queue_test


@story("nfx")
@transaction.atomic
def a_disabled_webhook(exchange: Exchange) -> None:
    owner, now = exchange.account("administrator"), exchange.began
    endpoint = add_endpoint(exchange.venue, owner, "Fictional help desk", "https://helpdesk.nfx.example/hook", now)
    queue_test(endpoint, now)
    switch(endpoint, owner, now, enabled=False)
