"""Delivery to a real mail server that refuses, is slow, or is down."""

import re
import socket
import threading
from datetime import timedelta

import pytest
import time_machine

from cases import jobs
from cases.notifications.models import Mail
from cases.notifications.outbox import deliver, queue
from cases.notifications.resets import queue_reset
from tests import servers
from tests.cases.web.visitor import Visitor


@pytest.fixture
def inbox(settings, monkeypatch):
    """It gives the reply that is put in `refusals` for an address."""

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    monkeypatch.setattr(servers.Inbox, "handle_RCPT", handle_RCPT, raising=False)
    with servers.smtp_inbox() as inbox:
        inbox.refusals = {}
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", int(inbox.url.rpartition(":")[2])
        yield inbox


def write(exchange, to):
    queue("news", to, {"name": "A. Reader", "link": "/"}, venue=exchange.venue, audience="staff", now=exchange.now)


def test_a_refusal_for_good_is_tried_once_and_one_for_now_again_and_both_are_shown_in_words(exchange, inbox):
    inbox.refusals = {"gone@firm.example": "550 5.1.1 No such user", "full@firm.example": "452 Mailbox full"}
    for to in (*inbox.refusals, "there@firm.example"):
        write(exchange, to)

    assert [deliver(exchange.now + timedelta(hours=hours)) for hours in (0, 1)] == [1, 0]

    tried = Mail.objects.order_by("to").values_list("status", "tries")
    assert list(tried) == [("waiting", 2), ("failed", 1), ("sent", 1)]
    page = Visitor(exchange, "secretary").get("/venues/nfx/mail/")
    assert "refused this address for good (it said “550 5.1.1 No such user”)" in page
    assert "for now (it said “452 Mailbox full”). It will be tried again." in page
    assert "b'" not in page


def test_a_server_that_wants_a_password_fails_no_message_for_good(exchange, inbox):
    inbox.refusals = {"a@firm.example": "530 Authentication required"}
    write(exchange, "a@firm.example")
    deliver(exchange.now)
    assert (Mail.objects.get().status, "check its mail settings" in Mail.objects.get().error) == ("waiting", True)


def test_a_reset_asked_for_during_an_outage_goes_first_once_mail_is_back_and_its_link_works(exchange, inbox, settings):
    account, port = exchange.account("officer"), settings.EMAIL_PORT
    with socket.socket() as down:
        down.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = down.getsockname()[1]
        write(exchange, "earlier@firm.example")
        for _ in range(20):
            exchange.now += timedelta(minutes=15)
            queue_reset(account, exchange.now)
            assert deliver(exchange.now) == 0
    assert Mail.objects.get(to=account.email).body == ""

    settings.EMAIL_PORT = port
    exchange.now += timedelta(minutes=1)
    with time_machine.travel(exchange.now.timestamp()):
        assert deliver(exchange.now) == 2

    reset, _ = inbox.messages
    link = re.search(r"http://[^/]+(\S+)", reset.get_payload(decode=True).decode())[1]
    assert (reset["To"], b"new_password1" in Visitor(exchange).get(link).content) == (account.email, True)


def test_no_reset_goes_to_an_account_that_was_closed_while_it_waited(exchange, inbox):
    queue_reset(account := exchange.account("officer"), exchange.now)
    account.is_active = False
    account.save()
    assert (deliver(exchange.now), inbox.messages, Mail.objects.get().status) == (0, [], "failed")


def test_a_worker_sweeps_while_every_other_job_is_stuck_and_starts_none_of_them_twice(monkeypatch):
    release, ran = threading.Event(), []

    def run(*, job):
        ran.append(job)
        if job != "sweep":
            release.wait(servers.PATIENCE)

    monkeypatch.setattr(jobs, "run", run)
    for job in [*jobs.JOBS] * 3:
        jobs.run_tick(job=job)
    release.set()
    jobs.wait_for_jobs(servers.PATIENCE)

    assert sorted(ran) == sorted([*jobs.JOBS, "sweep", "sweep"])
